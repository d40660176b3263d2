// Package abi declares what generated code uses of the runtime besides the
// functions of the table, and says in which Go type it holds each value.
//
// A function whose first parameter is a site is called with [gen.Emitter.Call],
// which supplies that. A test holds every declaration against the runtime.
package abi

import (
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// The runtime's types.
var (
	ValueType     = ir.TypeFor[runtime.Value]()
	ArrayType     = ir.TypeFor[runtime.Array]()
	BlockType     = ir.TypeFor[*runtime.Block]()
	KindType      = ir.TypeFor[runtime.Kind]()
	SiteType      = ir.TypeFor[runtime.Site]()
	FlowType      = ir.TypeFor[runtime.Flow]()
	BuilderType   = ir.TypeFor[*runtime.Builder]()
	MachineType   = ir.TypeFor[*runtime.Machine]()
	MarkType      = ir.TypeFor[runtime.Mark]()
	frameType     = ir.TypeFor[runtime.Frame]()
	rowsType      = ir.TypeFor[runtime.Rows]()
	generatorType = ir.TypeFor[*runtime.Generator]()
	optionsType   = ir.TypeFor[runtime.Options]()
)

// Package lists the declarations.
var Package = ir.NewPackage(ValueType.Pkg)

// Short names for the declarations below.
var (
	function, method, field, global = Package.Func, Package.Method, Package.Field, Package.Global

	borrows = prim.Borrows
)

// Values, and their conversions.
var (
	None    = function("None", ir.Pure, ValueType)
	Bit     = function("Bit", ir.Pure, ir.Int64)
	Truthy  = function("Truthy", ir.Pure, ir.Bool)
	Counter = function("Counter", ir.Pure, ValueType)
	Is      = method(ValueType, "Is", ir.Pure, ir.Bool)
	Kind    = method(ValueType, "Kind", ir.Pure, KindType)
	Plus    = function("Plus", ir.Writes, ValueType, ir.Costly)
	Beyond  = function("Beyond", ir.Reads, ValueType, ir.Costly)

	boxers = map[ir.Type]*ir.Routine{
		ir.Int64:   function("Small", ir.Pure, ValueType),
		ir.BigInt:  function("OfInt", ir.Pure, ValueType),
		ir.Float64: function("OfFloat", ir.Pure, ValueType),
		ArrayType:  method(ArrayType, "Value", ir.Pure, ValueType, prim.Wraps),
		BlockType:  method(BlockType, "Value", ir.Pure, ValueType, prim.Wraps),
	}
	unboxers = map[ir.Type]*ir.Routine{
		ir.Int64:   method(ValueType, "Clamp", ir.Pure, ir.Int64),
		ir.BigInt:  method(ValueType, "Int", ir.Pure, ir.BigInt),
		ir.Float64: method(ValueType, "Float", ir.Pure, ir.Float64),
		ArrayType:  method(ValueType, "Array", ir.Pure, ArrayType, prim.Wraps),
		BlockType:  method(ValueType, "Block", ir.Pure, BlockType),
	}
)

// The machine: its start, its stacks and its registers.
var (
	NewMachine = function("NewMachine", ir.Reads, MachineType)
	NoOptions  = ir.Expr(ir.IntOf(ir.Int, 0))
	RawInput   = global("RawInput", optionsType)
	LineInput  = global("LineInput", optionsType)
	At         = method(MachineType, "At", ir.Pure, SiteType)
	Process    = field(MachineType, "Process", ir.Pure, ir.Process)
	Gotos      = field(MachineType, "Gotos", ir.Reads, ir.Int)

	Push      = method(SiteType, "Push", ir.Writes, ir.Void)
	PushAll   = function("PushAll", ir.Writes, ir.Void)
	PushInts  = function("PushInts", ir.Writes, ir.Void, ir.Costly)
	Pop       = method(SiteType, "Pop", ir.Writes, ValueType)
	Take      = method(MachineType, "Take", ir.Writes, ValueType)
	TakeInput = method(MachineType, "TakeInput", ir.Writes, ValueType)
	Peek      = method(MachineType, "Peek", ir.Writes, ValueType)
	SetX      = method(MachineType, "SetX", ir.Writes, ir.Void)
	SetY      = method(MachineType, "SetY", ir.Writes, ir.Void)
	Input     = function("Input", ir.Writes, ArrayType)
)

// Blocks, loops and generators.
var (
	NewBlock   = function("NewBlock", ir.Reads, BlockType)
	EmptyBlock = function("EmptyBlock", ir.Reads, BlockType)
	Next       = global("Next", FlowType)
	Left       = global("Left", FlowType)
	Cancelled  = global("Cancelled", FlowType)

	Enter  = method(MachineType, "Enter", ir.Writes, frameType)
	Leave  = method(MachineType, "Leave", ir.Writes, ir.Void)
	InLoop = method(MachineType, "InLoop", ir.Reads, ir.Bool)
	Index  = method(MachineType, "Index", ir.Reads, ir.Int64)
	Items  = function("Items", ir.Writes, ArrayType)
	Goto   = function("Goto", ir.Writes, ir.Void, ir.Costly)

	SortByKeys     = function("SortByKeys", ir.Writes, ArrayType, ir.Costly)
	LeastByKeys    = function("LeastByKeys", ir.Writes, ArrayType, ir.Costly)
	GreatestByKeys = function("GreatestByKeys", ir.Writes, ArrayType, ir.Costly)

	Generate     = function("Generate", ir.Writes, FlowType, ir.Costly)
	NewGenerator = function("NewGenerator", ir.Writes, generatorType)
	Wants        = method(generatorType, "Wants", ir.Reads, ir.Bool)
	Offer        = method(generatorType, "Offer", ir.Writes, ir.Void, ir.Costly)
	Generated    = method(generatorType, "Result", ir.Writes, ValueType)
)

// Threaded code.
var (
	Follow    = function("Follow", ir.Writes, FlowType, ir.Costly)
	AddBlock  = method(MachineType, "AddBlock", ir.Writes, ir.Void)
	AddOp     = method(MachineType, "AddOp", ir.Writes, ir.Void)
	AddTarget = method(MachineType, "AddTarget", ir.Writes, ir.Void)
)

// Output, and the ends of a program.
var (
	PrintText  = function("PrintText", ir.Writes, ir.Void, ir.Costly)
	PrintLines = function("PrintLines", ir.Writes, ir.Void, ir.Costly)

	Finish          = function("Finish", ir.Exits, ir.Void)
	Stop            = function("Stop", ir.Exits, ir.Void)
	StopWith        = function("StopWith", ir.Exits, ir.Void)
	StopWithText    = function("StopWithText", ir.Exits, ir.Void)
	Exhausted       = function("Exhausted", ir.Exits, ir.Void)
	Mismatch        = function("Mismatch", ir.Exits, ir.Void)
	Unknown         = function("Unknown", ir.Exits, ir.Void)
	NothingToReduce = function("NothingToReduce", ir.Exits, ir.Void)
)

// Speculation. Each of these but the first may give up the version.
var (
	Speculate    = method(MachineType, "Speculate", ir.Writes, ir.Void)
	Deoptimise   = function("Deoptimise", ir.Exits, ir.Void)
	Assume       = function("Assume", ir.Writes, ir.Void)
	Expect       = function("Expect", ir.Writes, ValueType)
	ExpectInputs = method(MachineType, "ExpectInputs", ir.Writes, ir.Void)
	ExpectLines  = function("ExpectLines", ir.Writes, ArrayType)
	ExpectSmall  = function("ExpectSmall", ir.Reads, ArrayType, ir.Repeatable)
	Add64        = function("Add64", ir.Writes, ir.Int64, ir.Repeatable)
	Sub64        = function("Sub64", ir.Writes, ir.Int64, ir.Repeatable)
	Mul64        = function("Mul64", ir.Writes, ir.Int64, ir.Repeatable)
	Int64        = function("Int64", ir.Writes, ir.Int64, borrows, ir.Repeatable)
	ParseInt     = function("ParseInt", ir.Writes, ir.Int64, borrows, ir.Repeatable)
	ParseBytes   = function("ParseBytes", ir.Writes, ir.Int64)
	ParseInts    = function("ParseInts", ir.Writes, ArrayType, borrows, ir.Costly)
)
