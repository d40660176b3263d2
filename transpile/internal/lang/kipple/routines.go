package kipple

import (
	"github.com/q7go/q7go/rt/kipple"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// What generated code uses of package rt/kipple.

var (
	sliceType  = ir.Int32.Slice()
	stacksType = ir.TypeFor[*kipple.Stacks]()
	runtime    = ir.NewPackage(stacksType.Pkg)
)

// The functions on a stack in a local slice. Those that push take the process,
// the slice, what to push and a position, and return the new slice.
var (
	rtTop          = runtime.Func("Top", ir.Reads, ir.Int32)
	rtPop          = runtime.Func("Pop", ir.Reads, ir.Void)
	rtPush         = runtime.Func("Push", ir.Writes, sliceType)
	rtPushAll      = runtime.Func("PushAll", ir.Writes, sliceType)
	rtPushBytes    = runtime.Func("PushBytes", ir.Writes, sliceType)
	rtPushBackward = runtime.Func("PushBackward", ir.Writes, sliceType)
	rtPushDigits   = runtime.Func("PushDigits", ir.Writes, sliceType)
	rtPour         = runtime.Func("Pour", ir.Writes, sliceType)
	rtRead         = runtime.Func("Read", ir.Writes, sliceType)
	rtWrite        = runtime.Func("Write", ir.Writes, ir.Void)
)

// The stacks of a large program. Each method takes a stack's name first.
var (
	rtNewStacks     = runtime.Func("NewStacks", ir.Writes, stacksType)
	stacksGet       = runtime.Method(stacksType, "Get", ir.Writes, sliceType)
	stacksSet       = runtime.Method(stacksType, "Set", ir.Writes, ir.Void)
	stacksFilled    = runtime.Method(stacksType, "Filled", ir.Writes, ir.Bool)
	stacksApply     = runtime.Method(stacksType, "Apply", ir.Writes, ir.Void)
	stacksTake      = runtime.Method(stacksType, "Take", ir.Writes, ir.Void)
	stacksPushBytes = runtime.Method(stacksType, "PushBytes", ir.Writes, ir.Void)
	stacksPour      = runtime.Method(stacksType, "Pour", ir.Writes, ir.Void)
	stacksTest      = runtime.Method(stacksType, "Test", ir.Writes, ir.Void)
	stacksClear     = runtime.Method(stacksType, "Clear", ir.Writes, ir.Void)
)
