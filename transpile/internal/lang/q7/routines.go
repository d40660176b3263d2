package q7

import (
	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// What generated code uses of package rt/q7. A routine that may fail, or run out of memory, takes a position last.

var (
	valueType   = ir.TypeFor[runtime.Value]()
	kindType    = ir.TypeFor[runtime.Kind]()
	queueType   = ir.TypeFor[*runtime.Queue]()
	machineType = ir.TypeFor[*runtime.Machine]()
	stackType   = ir.TypeFor[runtime.Stack]()

	// general declares the routines that look at the kinds of their operands, and typed all others.
	general        = ir.NewPackage(valueType.Pkg)
	typed          = ir.NewPackage(valueType.Pkg)
	strconvPackage = ir.NewPackage("strconv")
	stringsPackage = ir.NewPackage("strings")
)

// The general forms of instructions.
var (
	rtAdd          = general.Func("Add", ir.Writes, valueType)
	rtAddCompat    = general.Func("AddCompat", ir.Writes, valueType)
	rtSubtract     = general.Func("Subtract", ir.Writes, valueType)
	rtMultiply     = general.Func("Multiply", ir.Writes, valueType)
	rtRepeats      = general.Func("Repeats", ir.Pure, ir.Bool)
	rtCodeAndCount = general.Func("CodeAndCount", ir.Pure, ir.Void)
	rtDivide       = general.Func("Divide", ir.Writes, valueType)
	rtRemainder    = general.Func("Remainder", ir.Writes, valueType)
	rtPowerOfTwo   = general.Func("PowerOfTwo", ir.Writes, valueType)
	rtPowerOfTen   = general.Func("PowerOfTen", ir.Writes, valueType)
	rtSquareRoot   = general.Func("SquareRoot", ir.Writes, valueType)
	rtIsPrime      = general.Func("IsPrime", ir.Writes, valueType)
	rtRandom       = general.Func("Random", ir.Writes, valueType)
	rtEqual        = general.Func("Equal", ir.Writes, valueType)
	rtEqualCompat  = general.Func("EqualCompat", ir.Writes, valueType)
	rtToInt        = general.Func("ToInt", ir.Writes, valueType)
	rtPrint        = general.Func("Print", ir.Writes, ir.Void)
	rtPrintQuoted  = general.Func("PrintQuoted", ir.Writes, ir.Void)

	valueKind       = general.Method(valueType, "Kind", ir.Pure, kindType)
	valueTruthy     = general.Method(valueType, "Truthy", ir.Reads, ir.Bool)
	stackTilde      = general.Method(stackType, "Tilde", ir.Writes, valueType)
	stackCodePoints = general.Method(stackType, "CodePoints", ir.Writes, valueType)
)

// Values.
var (
	kindInt   = typed.Global("KindInt", kindType)
	kindCode  = typed.Global("KindCode", kindType)
	kindQueue = typed.Global("KindQueue", kindType)

	rtNull     = typed.Func("Null", ir.Pure, valueType)
	rtInt      = typed.Func("Int", ir.Pure, valueType)
	rtFloat    = typed.Func("Float", ir.Pure, valueType)
	rtBool     = typed.Func("Bool", ir.Pure, valueType)
	rtString   = typed.Func("String", ir.Pure, valueType)
	rtCode     = typed.Func("Code", ir.Pure, valueType)
	rtToken    = typed.Func("Token", ir.Pure, valueType)
	queueValue = typed.Method(queueType, "Value", ir.Pure, valueType)

	valueInt     = typed.Method(valueType, "Int", ir.Pure, ir.Int64)
	valueFloat   = typed.Method(valueType, "Float", ir.Pure, ir.Float64)
	valueBool    = typed.Method(valueType, "Bool", ir.Pure, ir.Bool)
	valueText    = typed.Method(valueType, "Text", ir.Pure, ir.String)
	valueQueue   = typed.Method(valueType, "Queue", ir.Pure, queueType)
	valueRoutine = typed.Method(valueType, "Routine", ir.Pure, ir.Int32)

	rtMismatch = typed.Func("Mismatch", ir.Exits, valueType)
)

// Numbers.
var (
	rtBit         = typed.Func("Bit", ir.Pure, ir.Int64)
	rtDivisor     = typed.Func("Divisor", ir.Writes, ir.Int64)
	rtTruncate    = typed.Func("Truncate", ir.Pure, ir.Int64)
	rtExp2        = typed.Func("Exp2", ir.Pure, ir.Float64)
	rtExp10       = typed.Func("Exp10", ir.Pure, ir.Float64)
	rtPrime       = typed.Func("Prime", ir.Writes, ir.Bool)
	rtSameNumber  = typed.Func("SameNumber", ir.Pure, ir.Bool)
	rtRandomInt   = typed.Func("RandomInt", ir.Writes, ir.Int64)
	rtRandomFloat = typed.Func("RandomFloat", ir.Writes, ir.Float64)
	rtParseInt    = typed.Func("ParseInt", ir.Writes, ir.Int64)
)

// Texts. One that only grows by a bounded piece is not made unless it is used, so its effect is Reads.
var (
	rtCodePoint    = typed.Func("CodePoint", ir.Writes, ir.Int32)
	rtCharacter    = typed.Func("Character", ir.Writes, valueType)
	rtFormat       = typed.Func("Format", ir.Writes, ir.String)
	rtFormatFloat  = typed.Func("FormatFloat", ir.Pure, ir.String)
	formatBool     = strconvPackage.Func("FormatBool", ir.Pure, ir.String)
	stringsRepeat  = stringsPackage.Func("Repeat", ir.Pure, ir.String)
	rtRepeatText   = typed.Func("RepeatText", ir.Writes, valueType)
	rtRepeatFrom   = typed.Func("RepeatFrom", ir.Writes, valueType)
	textRemove     = typed.Method(machineType, "Remove", ir.Writes, valueType)
	textJoin       = typed.Method(machineType, "Join", ir.Writes, valueType)
	textAppend     = typed.Method(machineType, "Append", ir.Reads, valueType)
	textAppendInt  = typed.Method(machineType, "AppendInt", ir.Reads, valueType)
	textAppendRune = typed.Method(machineType, "AppendRune", ir.Reads, valueType)

	textPrepend     = typed.Method(machineType, "Prepend", ir.Reads, valueType)
	textPrependInt  = typed.Method(machineType, "PrependInt", ir.Reads, valueType)
	textPrependRune = typed.Method(machineType, "PrependRune", ir.Reads, valueType)
)

// Queues.
var (
	rtNewQueue    = typed.Func("NewQueue", ir.Writes, queueType)
	rtEqualQueues = typed.Func("EqualQueues", ir.Writes, ir.Bool)
	queueLen      = typed.Method(queueType, "Len", ir.Reads, ir.Int)
	queueAdd      = typed.Method(queueType, "Add", ir.Writes, ir.Void)
	queueAddBoxed = typed.Method(queueType, "AddBoxed", ir.Writes, ir.Void)
	queueTake     = typed.Method(queueType, "Take", ir.Writes, valueType)
	queueRepeat   = typed.Method(queueType, "Repeat", ir.Writes, queueType)
)

// Stacks.
var (
	stackLen            = typed.Method(stackType, "Len", ir.Reads, ir.Int64)
	stackTop            = typed.Method(stackType, "Top", ir.Writes, valueType)
	stackPop            = typed.Method(stackType, "Pop", ir.Writes, valueType)
	stackPush           = typed.Method(stackType, "Push", ir.Writes, ir.Void)
	stackPushAll        = typed.Method(stackType, "PushAll", ir.Writes, ir.Void)
	stackPushInts       = typed.Method(stackType, "PushInts", ir.Writes, ir.Void)
	stackPushDigits     = typed.Method(stackType, "PushDigits", ir.Writes, ir.Void)
	stackPushCodePoints = typed.Method(stackType, "PushCodePoints", ir.Writes, ir.Void)
	stackFill           = typed.Method(stackType, "Fill", ir.Writes, valueType)
	stackPrintAll       = typed.Method(stackType, "PrintAll", ir.Writes, ir.Void)
	stackMark           = typed.Method(stackType, "Mark", ir.Writes, ir.TypeFor[runtime.Mark]())
	stackUndo           = typed.Method(stackType, "Undo", ir.Writes, ir.Void)
)

// The machine.
var (
	rtNewMachine   = typed.Func("NewMachine", ir.Reads, machineType)
	rtUseEvaluator = typed.Func("UseEvaluator", ir.Writes, ir.Void)

	machineStacks    = typed.Field(machineType, "Stacks", ir.Pure, stackType.Slice())
	machineRegisters = [...]*ir.Routine{
		regX: typed.Field(machineType, "X", ir.Reads, valueType),
		regY: typed.Field(machineType, "Y", ir.Reads, valueType),
	}
	machineTurn         = typed.Method(machineType, "Turn", ir.Writes, ir.Void)
	machineRun          = typed.Method(machineType, "Run", ir.Writes, ir.Void)
	machineSetRoutines  = typed.Method(machineType, "SetRoutines", ir.Writes, ir.Void)
	machineCheckpoint   = typed.Method(machineType, "Checkpoint", ir.Writes, ir.Void)
	machineBacktrack    = typed.Method(machineType, "Backtrack", ir.Writes, ir.Void)
	machineSave         = typed.Method(machineType, "Save", ir.Writes, ir.Void)
	machineContinuation = typed.Method(machineType, "Continuation", ir.Reads, valueType)
	machineCapture      = typed.Method(machineType, "Capture", ir.Reads, valueType)
	machineLoad         = typed.Method(machineType, "Load", ir.Writes, ir.Void)
)

// Input, output and the clock.
var (
	machineReadString = typed.Method(machineType, "ReadString", ir.Writes, valueType)
	rtReadInt         = typed.Func("ReadInt", ir.Writes, ir.Int64)
	rtReadFloat       = typed.Func("ReadFloat", ir.Writes, ir.Float64)
	rtPrintCharacter  = typed.Func("PrintCharacter", ir.Writes, ir.Void)
	rtDate            = typed.Func("Date", ir.Writes, ir.Int64)
	machineElapsed    = typed.Method(machineType, "Elapsed", ir.Writes, ir.Int64)
)
