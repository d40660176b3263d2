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
//
// # The files, in reading order
//
// Values, and the state of a run:
//
//	value.go      any value in two words
//	array.go      an array as a window on a store of bytes, int64s or values
//	machine.go    the stacks and the registers; stack.go has their instructions
//	block.go      blocks, and the frames of loops and calls
//	input.go      the input, held once; data.go parses it, and output.go prints
//
// Storage:
//
//	allocate.go   new arrays; the short ones share slabs
//	builder.go    arrays whose length or width is not known in advance
//	update.go     appending and assigning in constant time; cell.go does so in grids
//	region.go     loops that use their memory again, which pool.go keeps
//	view.go       an array's elements as a Go slice
//
// Kernels, which are the meanings. Those on arrays keep bytes and int64s unboxed, with the helpers
// in compact.go and bytes.go:
//
//	numbers       arithmetic, integer, fraction, float, bits, digits, prime, random
//	sequences     range, element, edit, arrange, group, sort, summary, compare
//	sets          set, combinatorics, and catalog, which is their hash table
//	grids         grid, matrix
//	strings       text, search, regex
//	blocks        loop, generator
//
// The table:
//
//	table.go      what a row is; table_*.go have the rows, and constant.go the constants
//	bind.go       how a row's function gets its operands from the stacks
//
// The evaluator:
//
//	eval.go       syntax to steps
//	shortcut.go   the loop over the steps, with the commonest instructions written out
//	formula.go    blocks that only compute, as calls on registers
//	trace.go      observed runs; difference.go reports where the author's interpreter differs
//
// For compiled code alone:
//
//	speculate.go  assumptions, and starting over when one fails
//	thread.go     the threaded code of large programs
//	deprecated.go what only the code of earlier releases calls
package stax
