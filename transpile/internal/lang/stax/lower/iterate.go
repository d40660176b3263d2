package lower

import (
	"go/token"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// maxCopied is the size of the largest block that may stand in several places of one fused loop.
const maxCopied lang.Threshold = 12

// A frame is what a block sees of the loop that runs it: the registers from regItem to regOuter.
type frame struct {
	registers [4]flow.Value
	pushed    []flow.Value
}

// frameFor returns the frame of an iteration of a loop that starts here. Without items, _ stays as it is.
func (c *compiler) frameFor(index flow.Value, items ...flow.Value) frame {
	f := frame{[4]flow.Value{c.Registers[regItem], c.Registers[regSecond], index, c.innermostIndex()}, items}
	if len(items) > 0 {
		copy(f.registers[:], []flow.Value{items[0], c.none})
		copy(f.registers[:], items)
	}
	return f
}

// run lowers an iteration of a loop, which should leave the stack deeper by growth.
// cancelled, if not nil, lowers what happens when it is cancelled.
func (c *compiler) run(b *code, f frame, growth int, cancelled func()) {
	outer := [4]flow.Value(c.Registers[regItem:])
	restore := func() { copy(c.Registers[regItem:], outer[:]) }
	copy(c.Registers[regItem:], f.registers[:])
	if then := cancelled; then != nil {
		cancelled = func() {
			restore()
			then()
		}
	}
	c.balanced(growth, func() {
		c.PushMain(f.pushed...)
		c.body(b, cancelled)
	})
	if c.Reachable() {
		restore()
	}
}

// applyTo is run, and then pops the result. If no run gets that far, ok is false.
func (c *compiler) applyTo(b *code, f frame, cancelled func()) (result flow.Value, ok bool) {
	c.run(b, f, 1, cancelled)
	if !c.Reachable() {
		return result, false
	}
	return c.pop()
}

// echo has the current instruction's loops show it in a comment, with the block that stands beside it.
func (c *compiler) echo(body *code) {
	switch in := c.here; {
	case body.role == restRole && len(body.nodes) > 0:
		c.Echo = gen.Span{At: in.At, End: body.nodes[len(body.nodes)-1].End}
	case body.end == in.At:
		c.Echo = gen.Span{At: body.at, End: in.End}
	}
}

// countTo returns the integers from first on, count of them if that is positive.
func (c *compiler) countTo(count flow.Value, first int64) *stream.Stream {
	count = c.AtLeastZero(c.Bounded(count.Range.Clamp(), abi.AsInt(count)))
	return c.Streams.Indexed(count, func(i flow.Value) flow.Value { return c.Streams.Plus(i, abi.Constant(first)) })
}

// asSource returns what a loop goes over as an array, unless it is sure to be an integer.
func (c *compiler) asSource(source flow.Value) flow.Value {
	if source.Kinds.Within(lattice.Integer) || source.Kinds.Within(lattice.Array) {
		return source
	}
	c.Effects.Writes++
	counted := lattice.ArrayOf(lattice.IntIn(types.AtLeast(1).Clamp()), types.Naturals)
	return c.Define(lattice.Restrict(source.Type, lattice.Array).Join(counted), c.Call(abi.Items, c.Box(source)))
}

// A source is what a loop with a block goes over.
type source struct {
	*stream.Stream
	copies int    // see [arrays.Emitter.Copies]
	shows  func() // see [arrays.Emitter.OpenForBlock]
}

// open returns the elements of an array, or the integers from 1 to a number, for a loop with a body.
func (c *compiler) open(items flow.Value, body *code) source {
	if items.Kinds.Within(lattice.Integer) {
		return source{c.countTo(items, 1), 0, func() {}}
	}
	if c.Copies(items) > 0 && (body.loops || body.jumps || body.size > c.Options.Limit(maxCopied)) {
		c.Reuse(items)
	}
	copies := c.Copies(items)
	s, shows := c.OpenForBlock(items)
	return source{s, copies, shows}
}

// over lowers a loop with a body. If that is an innermost loop, and the elements
// may or may not be integers, it gets a second copy for small ones.
func (c *compiler) over(items flow.Value, body *code, lower func(source)) {
	items = c.asSource(items)
	elem := lattice.ElemOf(items.Type)
	known := elem.Kinds&lattice.Integer == 0 || elem.Kinds.Within(lattice.Integer)
	if known || !c.IsStored(items) || body.loops || body.size > c.Options.Limit(inlineBudget) {
		lower(c.open(items, body))
		return
	}
	general := items
	c.Guard(abi.IsCompact.Call(items.Expr), func() {
		items.Type = lattice.ArrayOf(lattice.IntIn(elem.Range.Clamp()), lattice.LenOf(items.Type))
	}, func() {
		lower(c.open(items, body))
		items = general
	})
}

// An iteration lowers the code for one item. It may call next to go on with the next one.
type iteration func(item, index flow.Value, next func())

// each lowers a loop that runs here, and gives no array.
func (c *compiler) each(s source, use iteration) {
	if s.IsIndexed() {
		c.eachIndex(s.Stream, func(item, index flow.Value, l *flow.Loop) { use(item, index, l.Continue) })
		return
	}
	c.extend(s, false, func(item, index flow.Value, _ stream.Yield, next func()) { use(item, index, next) })
	s.Echo(c.EchoEnd())
	s.Run()
}

// eachIndex is each for an indexed stream. Its loop is flow's own, so the first
// iteration may be peeled, and the body may break out.
func (c *compiler) eachIndex(s *stream.Stream, use func(item, index flow.Value, l *flow.Loop)) {
	if s.Count.High() <= 0 {
		c.Evidence.Loops = true
		return
	}
	next := c.Variable("i", abi.Int(0))
	c.Loop(s.Brief, func(l *flow.Loop, top func()) {
		l.While(ir.Binary(next, token.LSS, s.Len)) // the test comes first, to be the loop's condition
		top()
		index := c.Streams.Tick(next, s.Count.High())
		use(gen.NamedItem(s.At(index)), index, l)
	})
}

// A step is an iteration that may hand an item on.
type step func(item, index flow.Value, yield stream.Yield, next func())

// extend adds a block to the loop of a sequential stream, and records what that may do.
// It returns the variables of the state that the block changes.
func (c *compiler) extend(s source, drops bool, lower step) (carried []*ir.Var) {
	before, reads, index := c.Effects, len(c.guard.reads), s.Index()
	if c.Echo.End != 0 {
		s.From = min(s.From, c.Echo.At)
	}
	c.LoopDepth++
	carried = s.Block(drops, func(item flow.Value, yield stream.Yield, next func()) {
		c.NoteFlatArrays()
		lower(gen.NamedItem(item), index, yield, next)
	})
	c.LoopDepth--
	shows := c.Effects.Writes != before.Writes
	if shows {
		s.shows()
	}
	s.MustRun = s.MustRun || shows || c.Effects.Assumptions != before.Assumptions
	// Dropping the code would drop its notes, and its claims on the first values of x and y.
	s.Keep = s.Keep || c.Options.Notes || len(c.guard.reads) != reads
	return carried
}

// produce returns the lazy array of what a block yields for each item.
func (c *compiler) produce(s source, drops bool, lower step) flow.Value {
	s.Stream = s.Sequential()
	carried := c.extend(s, drops, lower)
	return c.Defer(s.Stream, carried, s.copies)
}

// mapping returns the step of a map with a block, or of a filter.
func (c *compiler) mapping(body *code, filter bool) step {
	return func(item, index flow.Value, yield stream.Yield, next func()) {
		result, ok := c.applyTo(body, c.frameFor(index, item), next)
		if ok && filter {
			c.If(ir.Not(c.TruthOf(result)), next, nil)
			result = item
		}
		if ok && c.Reachable() {
			if result.Kinds&lattice.Block != 0 {
				c.BlocksBecomeValues()
			}
			yield(result)
		}
	}
}
