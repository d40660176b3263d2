// Package stax is the runtime of Stax: its values, its instructions and an
// evaluator. It is exported only for generated code.
//
// Each meaning of an instruction is a plain function, whose parameters a, b, c
// and d are the operands from the deepest to the top. Before them comes a
// [Site], which says where the instruction stands. [Instructions] lists the
// functions with their operands' kinds; the evaluator dispatches on that list
// and the compiler reads it, so compiled programs call the functions directly
// and carry no others.
//
// As in package num, an operation that Go should inline passes its slow path as
// an argument.
package stax
