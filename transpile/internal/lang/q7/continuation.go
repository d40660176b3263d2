package q7

import (
	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/rt/q7/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// Each C is lowered in the cheapest of three ways that the whole program allows.
//
//	The continuation is                         C is                        L is
//	known at each L that loads it               nothing                     going back to the variables of then
//	loaded only by popping it                   a checkpoint in the machine going back to that
//	loaded as a value, or compared              a snapshot in the machine   sharing its stacks
//
// In the first way, a stack whose memory changes between the two gets a mark. In the other
// two, the kinds of all that a class of continuations ever saves flow to the L that may load it.
// If no L pops, a snapshot is not put on the stack of continuations, where it would stay for ever.
//
// Every C starts in the first way, and the program is lowered again when that proves too hopeful.

// continuations is what is learned of a program's C and L, from pass to pass.
type continuations struct {
	sites map[instructionID]*saveSite
	// byValue holds the classes that must exist as values. If there is one, the machine keeps snapshots.
	byValue flow.Fact
	// popped is not empty if an L may pop a continuation that is not known there.
	popped flow.Fact
	// contents is what the machine is ever given to save, for each class.
	contents [continuationClasses]savedKinds
	// cursor is the selected stack after L goes back to a checkpoint. It is
	// what it was at one of them, so that the ring mostly need not turn.
	cursor int
}

// An instructionID names an instruction of the source or of folded code.
type instructionID struct {
	program *syntax.Program
	index   int
}

// A saveSite is one C.
type saveSite struct {
	flow.SaveSite
	class     int
	inMachine bool
}

// savedKinds are the kinds in continuations. The stacks start from the selected one.
type savedKinds struct {
	registers [2]flow.Fact
	stacks    [3]flow.Fact
}

// A knownContinuation is one that exists only while compiling.
type knownContinuation struct {
	snapshot *flow.Snapshot
	marks    [3]ir.Expr // nil for a stack whose memory does not change
}

func (c *compiler) save(x, _ flow.Value) {
	site := c.saveSite()
	class := firstContinuation << site.class
	byValue := c.Recall(&c.byValue)
	switch {
	case byValue&class != 0, site.Lost && c.Recall(&c.popped) != 0:
	case byValue != 0 && len(site.Touched) > 0: // marks do not mix with snapshots
	default:
		c.setX(flow.ValueOf(class, c.saveKnown(site)))
		return
	}

	c.LoseSnapshots()
	saved := &c.contents[site.class]
	for i := range c.Stacks {
		stack := (c.Cursor + i) % len(c.Stacks)
		c.Builder.Spill(stack)
		c.Learn(&saved.stacks[i], c.Stacks[stack].Below.Kinds)
	}
	for i, v := range c.Registers {
		c.Learn(&saved.registers[i], v.Kinds)
	}
	if !site.inMachine {
		site.inMachine, c.cursor = true, c.Cursor
	}
	args := []ir.Expr{c.machine, c.box(x), c.box(c.y()), stackIndex(c.Cursor), c.Pos()}
	switch {
	case byValue == 0:
		c.Do(machineCheckpoint.Call(args...))
		c.set(class, rtToken.Call())
	case c.Recall(&c.popped) == 0:
		c.set(class, machineCapture.Call(args...))
	default:
		c.Do(machineSave.Call(args...))
		c.set(class, machineContinuation.Call(c.machine, c.Pos()))
	}
}

func (c *compiler) saveSite() *saveSite {
	id := instructionID{c.Program, c.index}
	if c.sites[id] == nil {
		c.sites[id] = &saveSite{class: len(c.sites) % continuationClasses}
	}
	return c.sites[id]
}

// saveKnown saves the state in the builder, and returns the atom that stands for it.
func (c *compiler) saveKnown(site *saveSite) ir.Expr {
	known := &knownContinuation{snapshot: c.Save(&site.SaveSite)}
	for _, stack := range site.Touched {
		mark := &ir.Var{Name: "mark", T: stackMark.Result}
		c.Emit(ir.Set(c.At, mark, stackMark.Call(c.stack(stack))))
		known.marks[stack] = mark
	}
	token := &ir.Data{Name: "continuation", Value: rtToken.Call()}
	c.byToken[token], c.bySnapshot[known.snapshot] = known, known
	return token
}

func (c *compiler) load(x, _ flow.Value) {
	held, latest := c.byToken[x.Expr], c.bySnapshot[c.Latest()]
	switch {
	case held != nil && c.Pending(held.snapshot):
		c.loadKnown(held, true)
	case latest != nil && x.Kinds&continuation == 0:
		c.loadKnown(latest, false)
	default:
		c.loadFromMachine(x)
	}
}

// loadKnown goes back to a continuation. If keep is set, that stays on the stack of continuations.
func (c *compiler) loadKnown(known *knownContinuation, keep bool) {
	for stack, mark := range known.marks {
		if mark == nil {
			continue
		}
		c.Do(stackUndo.Call(c.stack(stack), mark))
		if keep {
			c.Do(stackMark.Call(c.stack(stack))) // which is the same mark again
		}
	}
	c.Restore(known.snapshot, keep)
}

func (c *compiler) loadFromMachine(x flow.Value) {
	c.LoseSnapshots()
	classes := x.Kinds & continuation
	c.Learn(&c.byValue, classes)
	if !x.Kinds.Within(continuation) {
		classes = continuation
		c.Learn(&c.popped, classes)
	}
	registers, stacks := c.savedIn(classes)
	if registers[regX] == 0 {
		c.fail(runtime.NoContinuation)
		return
	}

	call, cursor := machineBacktrack.Call(c.machine, stackIndex(c.cursor), c.Pos()), c.cursor
	if c.Recall(&c.byValue) != 0 {
		call, cursor = machineLoad.Call(c.machine, c.box(x), c.Pos()), 0
	}
	c.Cursor = cursor
	for i, kinds := range stacks {
		stack := (cursor + i) % len(c.Stacks)
		c.Expose(stack)
		c.Stacks[stack] = flow.Stack{Below: types.Of(kinds)}
	}
	for i, v := range c.Results(call, valueType, valueType) {
		c.Registers[i] = c.Narrow(flow.ValueOf(anything, v), types.Of(registers[i]))
	}
}

// savedIn returns the kinds that continuations of some classes may restore.
func (c *compiler) savedIn(classes types.Kinds) (registers [2]types.Kinds, stacks [3]types.Kinds) {
	for class := range c.contents {
		if classes&(firstContinuation<<class) == 0 {
			continue
		}
		for i := range registers {
			registers[i] |= c.Recall(&c.contents[class].registers[i])
		}
		for i := range stacks {
			stacks[i] |= c.Recall(&c.contents[class].stacks[i])
		}
	}
	return registers, stacks
}

// learnCompared records that = may compare values of those kinds, which tells continuations apart.
func (c *compiler) learnCompared(x, o types.Kinds) {
	if x&continuation != 0 && o&continuation != 0 {
		c.Learn(&c.byValue, (x|o)&continuation)
	}
	if x&queue != 0 && o&queue != 0 {
		c.Learn(&c.byValue, c.elements(queue)&continuation)
	}
}

// learnAnyContinuation records that the evaluator may save and load anything.
func (c *compiler) learnAnyContinuation() {
	c.Learn(&c.byValue, continuation)
	c.Learn(&c.popped, continuation)
	for class := range c.contents {
		saved := &c.contents[class]
		for i := range saved.registers {
			c.Learn(&saved.registers[i], anything)
		}
		for i := range saved.stacks {
			c.Learn(&saved.stacks[i], anything)
		}
	}
}
