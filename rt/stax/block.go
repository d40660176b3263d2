package stax

import "github.com/q7go/q7go/rt"

// A Block is code as a value.
type Block struct {
	source string
	run    Routine // nil if there is no code
	// batch, if not nil, may find what the block makes of some items without running it on the stacks.
	batch func(m *Machine, items Array, from int64) []Value
}

// A Routine runs code on the stacks of a machine, as a call of some depth.
type Routine func(p *rt.Process, m *Machine, depth int32) Flow

// NewBlock returns a block.
func NewBlock(source string, run Routine) *Block { return &Block{source: source, run: run} }

// EmptyBlock returns a block without code.
func EmptyBlock(source string) *Block { return &Block{source: source} }

// A Frame is what a block can see of the loops and calls that run it.
type Frame struct {
	// item is what _ pushes, or no value for all of the input. If there is a
	// second, _ pushes that too.
	item, second Value
	index, outer int64
	inLoop       bool
	nesting
}

// nesting says how deep calls go. A block that is written inside the one that
// runs it is no call, so that a level of recursion counts once.
type nesting struct {
	depth  int32
	inner  int32 // how many such blocks are running since the last call
	length int   // of the source of the latest block, or 0 after a call of other code
}

// maxInner bounds the Go stack that one level takes.
const maxInner = 6

// Enter tells the machine of the loops and calls that compiled code is in, and
// returns the frame to go back to. An item or index that is no value is left as it is.
func (m *Machine) Enter(depth int32, item, second, index, outer Value) Frame {
	saved := m.frame
	m.frame.nesting = nesting{depth: depth}
	if item != None() {
		m.frame.item, m.frame.second = item, second
	}
	if index != None() {
		m.frame.index, m.frame.outer, m.frame.inLoop = index.bits, outer.bits, true
	}
	return saved
}

// Leave goes back to a frame.
func (m *Machine) Leave(saved Frame) { m.frame = saved }

// InLoop reports whether the machine is running a loop.
func (m *Machine) InLoop() bool { return m.frame.inLoop }

// Index returns the index of the machine's innermost loop, or 0.
func (m *Machine) Index() int64 { return m.frame.index }

// AddTarget sets the next target of G.
func (m *Machine) AddTarget(target *Block) { m.targets = append(m.targets, target) }

// Goto is G.
func Goto(s Site) {
	s.m.Gotos++
	s.call(s.m.targets[min(s.m.Gotos, len(s.m.targets))-1])
	s.m.Gotos--
}

// enter starts a loop that runs a block, and returns the state to go back to.
// All the rounds of the loop are one call, as far as their depth goes.
func (s Site) enter(b *Block) Frame {
	m := s.m
	outer := m.frame
	m.frame.index, m.frame.outer, m.frame.inLoop = 0, outer.index, true
	m.frame.nesting = outer.calling(b)
	return outer
}

// leave ends a loop, and pushes its result.
func (s Site) leave(outer Frame, result Array) {
	s.m.frame = outer
	s.Push(result.Value())
}

// calling returns the nesting within a block that is called.
func (n nesting) calling(b *Block) nesting {
	// Blocks that get ever shorter cannot recur, wherever they are written.
	length := len(b.source)
	if length > 0 && (length < n.length || n.length == 0) && n.inner < maxInner {
		return nesting{n.depth, n.inner + 1, length}
	}
	return nesting{n.depth + 1, 0, length}
}

// call runs a block, and reports whether it was cancelled.
func (s Site) call(b *Block) (cancelled bool) {
	m := s.m
	outer := m.frame.nesting
	m.frame.nesting = outer.calling(b)
	cancelled = s.round(b, m.frame.index)
	m.frame.nesting = outer
	return cancelled
}

// idle stands for a run of an empty block. An observer sees no step of that, so it
// is charged as memory, and a bound on steps and on memory then bounds every loop.
func (s Site) idle() (cancelled bool) {
	if s.m.observed {
		s.m.Reserve(64, s.at)
	}
	return false
}

// round runs the block of the innermost loop, as a round that has no items.
func (s Site) round(b *Block, index int64) (cancelled bool) {
	m := s.m
	m.frame.index = index
	m.Descend(m.frame.depth, s.at)
	if b.run == nil {
		return s.idle()
	}
	return b.run(m.Process, m, m.frame.depth) == Cancelled
}

// run runs the block of the innermost loop on an item.
func (s Site) run(b *Block, index int64, item Value) (cancelled bool) {
	m := s.m
	m.frame.item, m.frame.second, m.frame.index = item, None(), index
	s.Push(item)
	m.Descend(m.frame.depth, s.at)
	if b.run == nil {
		return s.idle()
	}
	return b.run(m.Process, m, m.frame.depth) == Cancelled
}

// apply returns what a block makes of an item, unless it is cancelled.
func (s Site) apply(b *Block, index int64, item Value) (result Value, ok bool) {
	if s.run(b, index, item) {
		return result, false
	}
	return s.Pop(), true
}

// applyPair is apply for two items.
func (s Site) applyPair(b *Block, index int64, first, second Value) (result Value, ok bool) {
	s.m.frame.item, s.m.frame.second = first, second
	s.push(first, second)
	if s.round(b, index) {
		return result, false
	}
	return s.Pop(), true
}

// passes reports whether a block makes something truthy of an item.
func (s Site) passes(b *Block, index int64, item Value) bool {
	result, ok := s.apply(b, index, item)
	return ok && Truthy(result)
}

// A Flow says how a block goes on after an instruction.
type Flow uint8

// The flows.
const (
	Next      Flow = iota
	Left           // the block ends
	Cancelled      // the block ends, and its loop is told
)

// Cancel cancels the block if a is truthy.
func Cancel(_ Site, a Value) Flow { return Cancelled * Flow(Bit(Truthy(a))) }

// Contend keeps a if it is truthy, or else drops it and cancels the block.
func Contend(s Site, a Value) Flow {
	if !Truthy(a) {
		return Cancelled
	}
	s.Push(a)
	return Next
}

// Leave ends the block, as there is no first element.
func Leave(Site, Value) Flow { return Left }

// Item pushes the item of the innermost loop, or both of a pair; outside of loops, all
// of the input.
func Item(s Site) {
	switch loop := s.m.frame; {
	case loop.item == None():
		s.Push(Input(s).Value())
	case loop.second == None():
		s.Push(loop.item)
	default:
		s.push(loop.item, loop.second)
	}
}

// LoopIndex pushes the index of the innermost loop, from 0; outside of loops it does
// nothing.
func LoopIndex(s Site) {
	if s.m.frame.inLoop {
		s.Push(Small(s.m.frame.index))
	}
}

// OuterIndex pushes the index of the loop around the innermost one.
func OuterIndex(s Site) int64 { return s.m.frame.outer }

// IndexParity tests whether the index of the innermost loop is odd.
func IndexParity(s Site) bool { return s.m.frame.index&1 != 0 }

// Run runs the block.
func Run(s Site, a *Block) { s.call(a) }

// RunTwice runs the block twice.
func RunTwice(s Site, a *Block) {
	s.call(a)
	s.call(a)
}

// RunThrice runs the block three times.
func RunThrice(s Site, a *Block) {
	RunTwice(s, a)
	s.call(a)
}

// RunIf runs the block if a is truthy.
func RunIf(s Site, a Value, b *Block) {
	if Truthy(a) {
		s.call(b)
	}
}

// Either chooses b if a is truthy, or else c; a block that is chosen runs.
func Either(s Site, a, b, c Value) {
	if !Truthy(a) {
		b = c
	}
	if b.Is(KindBlock) {
		s.call(b.Block())
	} else {
		s.Push(b)
	}
}

// Times runs the block a times.
func Times(s Site, a int64, b *Block) {
	outer := s.enter(b)
	for i := range a {
		s.round(b, i)
	}
	s.m.frame = outer
}

// TimesFromInput pops a count from the input stack, and runs the block that many
// times.
func TimesFromInput(s Site, a *Block) {
	PopInput(s)
	count := s.Pop()
	if !count.Is(KindInt) {
		Mismatch(s, "N", KindBlock, count.Kind())
	}
	Times(s, count.bits, a)
}

// TimesRest runs the rest of the block a times, with _ counting from 1.
func TimesRest(s Site, a int64, rest *Block) {
	outer := s.enter(rest)
	for i := range a {
		s.m.frame.item, s.m.frame.second = Small(i+1), None()
		s.round(rest, i)
	}
	s.m.frame = outer
}

// While runs the block, and again for as long as it leaves something truthy.
func While(s Site, a *Block) {
	outer := s.enter(a)
	for i := int64(0); !s.round(a, i) && Truthy(s.Pop()); {
		i++
	}
	s.m.frame = outer
}

// Forever runs the block until it is cancelled.
func Forever(s Site, a *Block) {
	outer := s.enter(a)
	for i := int64(0); !s.round(a, i); {
		i++
	}
	s.m.frame = outer
}
