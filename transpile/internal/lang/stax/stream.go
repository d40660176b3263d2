package stax

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// loops lowers the loops whose blocks are inlined.
type loops struct{ *compiler }

// A stream is the items that a loop goes over, with its place in them: the
// elements of an array or the integers of a counter, put through some stages.
type stream struct {
	read   reader // or else
	cursor cursor
	count  flow.Value // of the source; with a cursor, it has only a type
	next   *ir.Var
	// brief says that the source is in memory, or short, so that going over it needs no poll.
	brief  bool
	stages []*stage
}

// A stage is a map or a filter.
type stage struct {
	*instruction
	body      *code
	filter    bool
	next      *ir.Var   // its index, unless that is the stream's
	footprint footprint // of all the ways in which it was lowered
}

// maxBrief bounds the count of a loop that needs no poll, whatever it goes over.
const maxBrief = 1 << 12

// countTo returns the integers from first on, count of them if that is positive.
func (c loops) countTo(count flow.Value, first int64) *stream {
	count = c.bounded(count.Range.Clamp(), asInt(count))
	read := func(i flow.Value) flow.Value { return c.index(i, token.ADD, constantOf(first)) }
	return &stream{read: read, count: count, next: c.variable("i", intOf(0)), brief: count.Range.High() <= maxBrief}
}

// streamOf returns the elements of an array, or the integers from 1 to a number.
func (c loops) streamOf(source flow.Value) *stream {
	if source.Kinds.Within(integer) {
		return c.countTo(source, 1)
	}
	if v := c.virtuals[source.Expr]; v != nil && v.cursor != nil {
		return &stream{cursor: v.cursor(), count: flow.Value{Type: intIn(types.Between(lenOf(source.Type).Low(), maxCount))}, next: c.variable("i", intOf(0))}
	}
	views := c.effects.views
	s := &stream{read: c.readerOf(source, true), count: c.lengthOf(source), next: c.variable("i", intOf(0))}
	s.brief = c.effects.views > views || s.count.Range.High() <= maxBrief
	return s
}

// asArray returns what a loop goes over as an array, unless it is sure to be an integer.
func (c loops) asArray(source flow.Value) flow.Value {
	if source.Kinds.Within(integer) || source.Kinds.Within(array) {
		return source
	}
	c.effects.writes++
	t := restrict(source.Type, array).Join(arrayOf(intIn(types.AtLeast(1).Clamp()), types.Naturals))
	return c.Define(t, c.runtimeCall(ir.Writes, arrayType, "Items", c.box(source)))
}

// over lowers a loop with a body over a source. If that is an innermost loop and
// the elements may or may not be integers, it gets a copy for small ones.
func (c loops) over(source flow.Value, body *code, lower func(*stream)) {
	source = c.asArray(source)
	elem := elemOf(source.Type)
	if elem.Kinds&integer == 0 || elem.Kinds.Within(integer) || c.virtuals[source.Expr] != nil || body.loops || body.size > c.options.Limit(inlineBudget) {
		lower(c.streamOf(source))
		return
	}
	general := source
	c.Guard(ir.Method(ir.Reads, ir.Bool, source.Expr, "IsCompact").With(borrowing), func() {
		source.Type = arrayOf(intIn(elem.Range.Clamp()), lenOf(source.Type))
	}, func() {
		lower(c.streamOf(source))
		source = general
	})
}

// each lowers a loop that gives each item of a stream to use, with its index in the source.
func (c loops) each(s *stream, use func(item, index flow.Value, l *flow.Loop)) {
	c.loopReleasing(func(l *flow.Loop, release func()) {
		work := c.effects.work
		if s.cursor == nil { // the test comes first, to be the loop's condition
			if c.If(s.ended(), l.Break, nil); !c.Reachable() {
				return
			}
		}
		release()
		poll, item, index, ok := c.advance(s, l.Break, l.Continue)
		if ok {
			use(item, index, l)
		}
		if poll != nil && s.brief && c.effects.work == work {
			poll.Body = nil
		}
	})
}

// ended returns the test of whether a stream without a cursor has no more items.
func (s *stream) ended() ir.Expr {
	if s.count.Range.High() <= 0 {
		return ir.BoolOf(true)
	}
	return ir.Binary(s.next, token.GEQ, s.count.Expr)
}

// advance gets the next item of a stream that has not ended, or lowers what
// happens when its cursor finds none or a stage drops it.
func (c loops) advance(s *stream, done, skip func()) (poll *ir.Group, item, index flow.Value, ok bool) {
	if s.cursor != nil {
		item = s.cursor(done)
	}
	if !c.Reachable() {
		return nil, item, index, false
	}
	poll = c.gap()
	c.fill(poll, c.Poll)
	if index = c.tick(s.next, s.count.Range.High()); s.cursor == nil {
		item = s.read(index)
	}
	named(itemName(item.Type), item)
	for _, st := range s.stages {
		if item, ok = c.through(st, item, index, skip); !ok {
			return poll, item, index, false
		}
	}
	return poll, item, index, true
}

// tick returns a counter's value, which is below a limit, and adds 1 to it.
func (c loops) tick(next *ir.Var, limit int64) flow.Value {
	index := c.snapshot(types.Between(0, max(min(limit, maxCount)-1, 0)), next)
	c.set(next, ir.Binary(next, token.ADD, intOf(1)))
	return index
}

// through puts an item through a stage, and records what that may do.
func (c loops) through(st *stage, item, index flow.Value, skip func()) (_ flow.Value, ok bool) {
	here, at := c.here, c.At
	c.here, c.At = st.instruction, st.At
	defer func() { c.here, c.At = here, at }()
	if st.next != nil {
		index = c.tick(st.next, index.Range.High()+1)
	}
	record := c.observe(&st.footprint)
	result, ok := c.applyTo(st.body, c.frameFor(index, item), func() {
		record()
		skip()
	})
	if record(); !ok || !st.filter {
		return result, ok
	}
	c.If(ir.Not(c.truthOf(result)), skip, nil)
	return item, c.Reachable()
}

// complete reports whether each item of the source comes out of the stages.
func (s *stream) complete() bool {
	return !slices.ContainsFunc(s.stages, func(st *stage) bool { return st.filter || st.body.cancels })
}

// counted reports whether the number of items is known before the loop.
func (s *stream) counted() bool { return s.cursor == nil && s.complete() }

// yield returns how many items may come out of the stages.
func (s *stream) yield() types.Interval {
	count := s.count.Range.Max(types.Exactly(0))
	if !s.complete() {
		return count.Join(types.Exactly(0))
	}
	return count
}
