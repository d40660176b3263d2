package ly

import (
	"maps"
	"slices"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/prim"
)

const (
	// maxLevels is how many frames one Go function holds: its own caller's, its
	// own, and those of the calls that are inlined into it.
	maxLevels = 5
	// A function is inlined if it is tiny, or if all its copies are small together.
	tinyFunction lang.Threshold = 16
	maxInlined   lang.Threshold = 2000
)

// A function is a definition that has calls. None can call itself, since its
// name means something else until its body has ended.
type function struct {
	calls  int
	size   int // with its calls inlined
	levels int // how many frames that takes
	inline bool
	alone  bool // it is inlined, and so is all that it calls
}

// Rule "inline": an inlined call passes its values in variables, and mostly needs no strip.
func findFunctions(code []syntax.Instruction, options lang.Options) map[int]*function {
	functions := map[int]*function{}
	for _, in := range code {
		if define := int(in.Arg); in.Op == syntax.Call {
			if functions[define] == nil {
				functions[define] = &function{levels: 1, alone: true}
			}
			functions[define].calls++
		}
	}
	for _, define := range inOrderOfUse(code, functions) {
		f := functions[define]
		for i := define + 1; i < int(code[define].Arg); i++ {
			f.size++
			switch in := code[i]; in.Op {
			case syntax.Define:
				i = int(in.Arg)
			case syntax.Call:
				callee := functions[int(in.Arg)]
				if f.alone = f.alone && callee.alone; callee.inline {
					f.size, f.levels = f.size+callee.size, max(f.levels, callee.levels+1)
				}
			}
		}
		small := f.size <= options.Limit(tinyFunction) || f.size <= options.Limit(maxInlined)/f.calls
		f.inline = small && f.levels <= maxLevels-2
		f.alone = f.alone && f.inline
	}
	return functions
}

// inOrderOfUse lists the definitions so that each comes after those that it calls.
func inOrderOfUse(code []syntax.Instruction, functions map[int]*function) []int {
	return slices.SortedFunc(maps.Keys(functions), func(a, b int) int { return int(code[a].Arg - code[b].Arg) })
}

// compileFunctions makes a Go function of each one that is not inlined. It takes its caller's stack.
func (c *compiler) compileFunctions() {
	for _, define := range inOrderOfUse(c.Code, c.functions) {
		if c.functions[define].inline && !c.Conservative() {
			continue
		}
		caller := &ir.Var{Name: "caller", T: stackType}
		start, end := c.Code[define], c.Code[c.Code[define].Arg]
		f := c.Entry(flow.Routine{Name: "function", At: start.At, End: end.End, Body: func() {
			c.allocate(&frame{level: 1}, caller)
			if c.run(define); c.Reachable() {
				c.spill(c.caller)
			}
		}})
		f.Params = append(f.Params, caller)
		c.compiled[define] = f
	}
}

// run lowers a function's body in the current frame.
func (c *compiler) run(define int) {
	c.Block(func(exit *flow.Label) {
		c.exit = exit
		end := int(c.Code[define].Arg)
		if c.block(define+1, end); c.Reachable() {
			c.At = c.Code[end].At
			c.copyAll(c.caller, c.current())
			c.endFrame()
		}
	})
}

func (c *compiler) call(operands) {
	define, stack := int(c.argument()), c.current()
	if f := c.compiled[define]; f != nil {
		c.spill(stack)
		c.Do(prim.Descend.Call(c.Process, c.Deeper(), c.Pos()))
		c.Do(ir.Invoke(f, c.Process, c.Deeper(), c.pointers[stack]))
		c.Stacks[stack].Below = c.anything
		return
	}
	outer, cursor := c.frame, c.Cursor
	c.frame, c.Cursor = &frame{level: outer.level + 1, caller: stack, inlined: true}, 0
	c.Inline(func() { c.run(define) })
	if c.frame, c.failure = outer, ""; c.Reachable() {
		c.Cursor = cursor
	}
}

func (c *compiler) end(operands) {
	if c.level == 0 {
		c.Halt()
		return
	}
	c.endFrame()
	c.exit.Jump()
}
