// Package prim declares the primitives that every language may call: those of
// packages rt and rt/num, and the few that Go itself supplies. Each front end
// declares the routines of its own runtime in the same way.
package prim

import "github.com/q7go/q7go/transpile/internal/ir"

// The packages that the primitives belong to.
var (
	builtin = ir.NewPackage("")
	math    = ir.NewPackage("math")
	rt      = ir.NewPackage(ir.Runtime)
	num     = ir.NewPackage(ir.BigInt.Pkg)
)

// The ownerships that most routines have.
var (
	// Borrows is for a routine that keeps no operand.
	Borrows = ir.Ownership{Borrows: true}
	// Fresh is for one whose result shares no memory.
	Fresh = ir.Ownership{Fresh: true}
	// Copies is for one of which both hold.
	Copies = ir.Ownership{Borrows: true, Fresh: true}
	// Wraps is for one whose result is its operand in another type.
	Wraps = ir.Ownership{Wraps: true}
)

// Go's own functions.
var (
	Append = builtin.Func("append", ir.Reads, ir.Generic)
	Len    = builtin.Func("len", ir.Pure, ir.Int, Borrows)
	Max    = builtin.Func("max", ir.Pure, ir.Generic)
	Min    = builtin.Func("min", ir.Pure, ir.Generic)
	Abs    = math.Func("Abs", ir.Pure, ir.Float64)
	Floor  = math.Func("Floor", ir.Pure, ir.Float64)
	Ceil   = math.Func("Ceil", ir.Pure, ir.Float64)
	Sqrt   = math.Func("Sqrt", ir.Pure, ir.Float64)
)

// Package rt.
var (
	Fail = rt.Func("Fail", ir.Exits, ir.Void)
	Halt = rt.Func("Halt", ir.Exits, ir.Void)
	Grow = rt.Func("Grow", ir.Writes, ir.Generic)

	Poll      = rt.Method(ir.Process, "Poll", ir.Writes, ir.Void, ir.Polls)
	Descend   = rt.Method(ir.Process, "Descend", ir.Writes, ir.Void, ir.Descends)
	Print     = rt.Method(ir.Process, "Print", ir.Writes, ir.Void, ir.Prints)
	PrintByte = rt.Method(ir.Process, "PrintByte", ir.Writes, ir.Void, ir.Prints)
	PrintInt  = rt.Method(ir.Process, "PrintInt", ir.Writes, ir.Void)
	PrintRune = rt.Method(ir.Process, "PrintRune", ir.Writes, ir.Void)
)

// Integers of any size. The arithmetic takes the process, two operands and a position.
var (
	BigOf     = num.Func("Of", ir.Pure, ir.BigInt, Fresh)
	BigClamp  = num.Method(ir.BigInt, "Clamp", ir.Pure, ir.Int64, Borrows)
	BigFits   = num.Method(ir.BigInt, "Fits", ir.Pure, ir.Bool, Borrows)
	BigBitLen = num.Method(ir.BigInt, "BitLen", ir.Reads, ir.Int, Borrows)
	BigFloat  = num.Method(ir.BigInt, "Float", ir.Reads, ir.Float64, Borrows)
	BigEqual  = num.Func("Equal", ir.Reads, ir.Bool, Copies)
	BigLess   = num.Func("Less", ir.Reads, ir.Bool, Copies)

	BigAdd = num.Func("Add", ir.Writes, ir.BigInt, overwriting("AddInPlace", true))
	BigSub = num.Func("Sub", ir.Writes, ir.BigInt, overwriting("SubInPlace", false))
	BigMul = num.Func("Mul", ir.Writes, ir.BigInt, overwriting("MulInPlace", true))
	BigDiv = num.Func("Div", ir.Writes, ir.BigInt, Copies)
	BigMod = num.Func("Mod", ir.Writes, ir.BigInt, Copies)
	BigPow = num.Func("Pow", ir.Writes, ir.BigInt, Copies)
)

// Machine numbers, with the rounding that Go's operators lack.
var (
	Div64     = num.Func("Div64", ir.Pure, ir.Int64)
	Mod64     = num.Func("Mod64", ir.Pure, ir.Int64)
	MulAddMod = num.Func("MulAddMod", ir.Pure, ir.Int64)
	ModFloat  = num.Func("ModFloat", ir.Pure, ir.Float64)
)

// overwriting declares the form of an arithmetic function that overwrites its
// first operand, and returns the ownership of the function itself.
func overwriting(name string, commutes bool) ir.Ownership {
	inPlace := num.Func(name, ir.Writes, ir.BigInt, Copies)
	return ir.Ownership{Borrows: true, Fresh: true, InPlace: inPlace, Commutes: commutes}
}
