// Package routine declares what generated code uses of package rt/ly, under the same names.
package routine

import (
	"github.com/q7go/q7go/rt/ly"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// The runtime's types.
var (
	ValueType = ir.TypeFor[ly.Value]()
	StackType = ir.TypeFor[*ly.Stack]()
)

// Runtime holds all the declarations.
var Runtime = ir.NewPackage(ValueType.Pkg)

// Making values, and reading them.
var (
	None       = Runtime.Func("None", ir.Pure, ValueType)
	Saved      = Runtime.Func("Saved", ir.Pure, ValueType)
	OfSmall    = Runtime.Func("OfSmall", ir.Pure, ValueType)
	OfInt      = Runtime.Func("OfInt", ir.Pure, ValueType)
	OfFloat    = Runtime.Func("OfFloat", ir.Pure, ValueType)
	Constant   = Runtime.Func("Constant", ir.Pure, ir.BigInt)
	Bit        = Runtime.Func("Bit", ir.Pure, ir.Int64)
	Equal      = Runtime.Func("Equal", ir.Pure, ir.Bool)
	Less       = Runtime.Func("Less", ir.Pure, ir.Bool)
	Divides    = Runtime.Func("Divides", ir.Pure, ir.Bool)
	FitsUint31 = Runtime.Func("FitsUint31", ir.Pure, ir.Bool)

	Small = Runtime.Method(ValueType, "Small", ir.Pure, ir.Int64)
	Int   = Runtime.Method(ValueType, "Int", ir.Pure, ir.BigInt)
	Float = Runtime.Method(ValueType, "Float", ir.Pure, ir.Float64)
	True  = Runtime.Method(ValueType, "True", ir.Pure, ir.Bool)
)

// Functions that may fail, and so take a position last.
var (
	Backup    = Runtime.Func("Backup", ir.Writes, ValueType)
	CodePoint = Runtime.Func("CodePoint", ir.Writes, ir.Int64)
	Div       = Runtime.Func("Div", ir.Writes, ir.Float64)
	Divisor   = Runtime.Func("Divisor", ir.Writes, ir.Float64)
	Integer   = Runtime.Func("Integer", ir.Writes, ir.BigInt)
	ModFloat  = Runtime.Func("ModFloat", ir.Writes, ir.Float64)
	PowFloat  = Runtime.Func("PowFloat", ir.Writes, ir.Float64)
	Present   = Runtime.Func("Present", ir.Writes, ValueType)
	ToFloat   = Runtime.Func("ToFloat", ir.Writes, ir.Float64)
)

// Functions that take the process first and a position last.
var (
	Add             = Runtime.Func("Add", ir.Writes, ValueType)
	Sub             = Runtime.Func("Sub", ir.Writes, ValueType)
	Mul             = Runtime.Func("Mul", ir.Writes, ValueType)
	Mod             = Runtime.Func("Mod", ir.Writes, ValueType)
	Pow             = Runtime.Func("Pow", ir.Writes, ValueType)
	Neg             = Runtime.Func("Neg", ir.Writes, ValueType)
	Random          = Runtime.Func("Random", ir.Writes, ir.BigInt)
	Literal         = Runtime.Func("Literal", ir.Writes, ir.BigInt)
	CountDigits     = Runtime.Func("CountDigits", ir.Writes, ir.Int64)
	CountCharacters = Runtime.Func("CountCharacters", ir.Writes, ir.Int64)
	Implicit        = Runtime.Func("Implicit", ir.Writes, ValueType)
	ReadNumber      = Runtime.Func("ReadNumber", ir.Writes, ir.BigInt)
	PrintNumber     = Runtime.Func("PrintNumber", ir.Writes, ir.Void)
	PrintCharacter  = Runtime.Func("PrintCharacter", ir.Writes, ir.Void)
	Sleep           = Runtime.Func("Sleep", ir.Writes, ir.Void)
)

// The strip.
var (
	NewStrip = Runtime.Func("NewStrip", ir.Reads, StackType)
	Left     = Runtime.Method(StackType, "Left", ir.Reads, StackType)
	Right    = Runtime.Method(StackType, "Right", ir.Reads, StackType)
)

// Methods that leave a stack as long as it was, and so leave its Table valid.
var (
	Len      = Runtime.Method(StackType, "Len", ir.Reads, ir.Int64, ir.KeepsLength)
	Top      = Runtime.Method(StackType, "Top", ir.Reads, ValueType, ir.KeepsLength)
	Contains = Runtime.Method(StackType, "Contains", ir.Reads, ir.Bool, ir.KeepsLength)
	Index    = Runtime.Method(StackType, "Index", ir.Writes, ValueType, ir.KeepsLength)
	Swap     = Runtime.Method(StackType, "Swap", ir.Writes, ir.Void, ir.KeepsLength)
	Exchange = Runtime.Method(StackType, "Exchange", ir.Writes, ir.Int64, ir.KeepsLength)
)

// The other methods of a stack. All but Clear take the process first and a position last.
var (
	Clear           = Runtime.Method(StackType, "Clear", ir.Writes, ir.Void)
	Push            = Runtime.Method(StackType, "Push", ir.Writes, ir.Void)
	PushAll         = Runtime.Method(StackType, "PushAll", ir.Writes, ir.Void)
	PushText        = Runtime.Method(StackType, "PushText", ir.Writes, ir.Void)
	PushRange       = Runtime.Method(StackType, "PushRange", ir.Writes, ir.Void)
	PushDigits      = Runtime.Method(StackType, "PushDigits", ir.Writes, ir.Void)
	Append          = Runtime.Method(StackType, "Append", ir.Writes, ir.Void)
	Duplicate       = Runtime.Method(StackType, "Duplicate", ir.Writes, ir.Void)
	Load            = Runtime.Method(StackType, "Load", ir.Writes, ir.Void)
	Pop             = Runtime.Method(StackType, "Pop", ir.Writes, ValueType)
	PopUnder        = Runtime.Method(StackType, "PopUnder", ir.Writes, ir.Void)
	Take            = Runtime.Method(StackType, "Take", ir.Writes, ValueType)
	TakeNonzero     = Runtime.Method(StackType, "TakeNonzero", ir.Writes, ir.Int64)
	Reverse         = Runtime.Method(StackType, "Reverse", ir.Writes, ir.Void)
	Sort            = Runtime.Method(StackType, "Sort", ir.Writes, ir.Void)
	Sum             = Runtime.Method(StackType, "Sum", ir.Writes, ValueType)
	Join            = Runtime.Method(StackType, "Join", ir.Writes, ir.BigInt)
	ReadLine        = Runtime.Method(StackType, "ReadLine", ir.Writes, ir.Void)
	ReadLines       = Runtime.Method(StackType, "ReadLines", ir.Writes, ir.Void)
	ReadText        = Runtime.Method(StackType, "ReadText", ir.Writes, ir.Void)
	ReadWords       = Runtime.Method(StackType, "ReadWords", ir.Writes, ir.Void)
	PrintCharacters = Runtime.Method(StackType, "PrintCharacters", ir.Writes, ir.Void)
	PrintNumbers    = Runtime.Method(StackType, "PrintNumbers", ir.Writes, ir.Void)
)

// TakeCharacter is [TakeNonzero] on a stack whose type says that it holds text.
var TakeCharacter = Runtime.Method(StackType, "TakeNonzero", ir.Writes, ir.Int64)

// Methods for a loop that holds a stack's values in a local slice.
var (
	Drain      = Runtime.Method(StackType, "Drain", ir.Writes, ir.Void)
	TakeText   = Runtime.Method(StackType, "TakeText", ir.Writes, ir.Void)
	Table      = Runtime.Method(StackType, "Table", ir.Reads, ir.Int64.Slice(), ir.KeepsLength)
	IndexIn    = Runtime.Method(StackType, "IndexIn", ir.Writes, ValueType, ir.KeepsLength)
	ExchangeIn = Runtime.Method(StackType, "ExchangeIn", ir.Writes, ir.Int64, ir.KeepsLength)
)

// Large programs.
var (
	LoopAt   = Runtime.Func("LoopAt", ir.Pure, ir.TypeFor[ly.Loop]())
	RunLarge = Runtime.Func("RunLarge", ir.Writes, ir.Void)
)
