package stax

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A stream is the items that a loop goes over, with its place in them: the
// elements of an array, lazy rows or the integers of a counter, put through some stages.
type stream struct {
	array    flow.Value // unless it counts, or has rows
	rows     *lazyRows
	first    int64
	count    flow.Value
	next     *ir.Var
	backward bool
	stages   []*stage
}

// A stage is a map or a filter.
type stage struct {
	*instruction
	body   *code
	filter bool
	next   *ir.Var // its index, unless that is the stream's
	manner manner  // the worst with which it was lowered
}

func (c *compiler) countTo(count flow.Value, first int64) *stream {
	return &stream{first: first, count: c.snapshot(count), next: c.variable("i", intOf(0))}
}

// streamOf returns the elements of an array, or the integers from 1 to a number.
func (c *compiler) streamOf(source flow.Value) *stream {
	if r, ok := c.ranges[source.Expr]; ok {
		return c.countTo(r.count, r.first)
	}
	if r, ok := c.rows[source.Expr]; ok {
		return &stream{rows: &r, count: r.count, next: c.variable("i", intOf(0))}
	}
	if source.Kinds.Within(integer) {
		return c.countTo(source, 1)
	}
	return &stream{array: source, count: c.lengthOf(source), next: c.variable("i", intOf(0))}
}

// asArray returns what a loop goes over as an array, unless it is sure to be an integer.
func (c *compiler) asArray(source flow.Value) flow.Value {
	if source.Kinds.Within(integer) || source.Kinds.Within(array) {
		return source
	}
	c.watch.noise++
	return c.Define(types.Of(source.Kinds&array|text), c.runtimeCall(ir.Writes, arrayType, "Items", c.box(source)))
}

// over lowers a loop with a body over a source. If that is an innermost loop and
// little is known of the elements, it gets a copy for small integers.
func (c *compiler) over(source flow.Value, body *code, lower func(*stream)) {
	source = c.asArray(source)
	r, lazy := c.rows[source.Expr]
	arrays := []flow.Value{source}
	if lazy {
		arrays = slices.Clone(r.sources)
	}
	compact := narrowToCompact(arrays)
	if compact == nil || body.loops || body.size > inlineBudget {
		lower(c.streamOf(source))
		return
	}
	c.If(compact, func() {
		c.Instance("compact", func() {
			if !lazy {
				lower(c.streamOf(arrays[0]))
				return
			}
			s := c.streamOf(source)
			s.rows.sources = arrays
			lower(s)
		})
	}, func() { lower(c.streamOf(source)) })
}

// narrowToCompact narrows the arrays that may or may not be of small integers to
// those. It returns the test of whether they are, or nil if it narrowed none.
func narrowToCompact(arrays []flow.Value) (test ir.Expr) {
	for i, a := range arrays {
		if held := elements(a.Kinds); held&small == 0 || held.Within(integer) {
			continue
		}
		arrays[i].Kinds &= text
		if compact := ir.Method(ir.Reads, ir.Bool, a.Expr, "IsCompact"); test == nil {
			test = compact
		} else {
			test = ir.Binary(test, token.LAND, compact)
		}
	}
	return test
}

// each lowers a loop that gives each item of a stream to use, with its index in the source.
func (c *compiler) each(s *stream, use func(item, index flow.Value, l *flow.Loop)) {
	c.loop(func(l *flow.Loop) {
		if item, index, ok := c.advance(s, l.Break, l.Continue); ok {
			use(item, index, l)
		}
	})
}

// advance gets the next item, or lowers what happens when there is none or a stage drops it.
func (c *compiler) advance(s *stream, done, skip func()) (item, index flow.Value, ok bool) {
	more := ir.Binary(s.next, token.LSS, s.count.Expr)
	if s.array.Kinds == empty {
		more = ir.BoolOf(false)
	}
	if c.If(ir.Not(more), done, nil); !c.Reachable() {
		return item, index, false
	}
	c.Poll()
	index = c.tick(s.next, c.boundsOf(s.count).high)
	switch {
	case s.rows != nil:
		item = s.rows.at(s.rows.sources, index.Expr)
	case s.array.Expr == nil:
		item = c.arithmetic(index, token.ADD, constantOf(s.first))
	case s.backward:
		item = c.elementAt(s.array, ir.Binary(s.count.Expr, token.SUB, s.next))
	default:
		item = c.elementAt(s.array, index.Expr)
	}
	for _, st := range s.stages {
		if item, ok = c.through(st, item, index, skip); !ok {
			return item, index, false
		}
	}
	return item, index, true
}

// tick returns a counter's value, which is below a limit, and adds 1 to it.
func (c *compiler) tick(next *ir.Var, limit int64) flow.Value {
	index := c.variable("i", next)
	c.set(next, ir.Binary(next, token.ADD, intOf(1)))
	c.bounds[index] = interval{0, max(min(limit, maxCount)-1, 0)}
	return flow.ValueOf(c.bounds[index].kinds(), index)
}

// through puts an item through a stage, and watches how that behaves.
func (c *compiler) through(st *stage, item, index flow.Value, skip func()) (_ flow.Value, ok bool) {
	here, at := c.here, c.At
	c.here, c.At = st.instruction, st.At
	defer func() { c.here, c.At = here, at }()
	if st.next != nil {
		index = c.tick(st.next, c.boundsOf(index).high+1)
	}
	judge := c.observe(&st.manner)
	result, ok := c.applyTo(st.body, c.frameFor(index, item), func() {
		judge()
		skip()
	})
	if judge(); !ok || !st.filter {
		return result, ok
	}
	c.If(ir.Not(c.truthOf(result)), skip, nil)
	return item, c.Reachable()
}

// complete reports whether each item of the source comes out of the stages.
func (s *stream) complete() bool {
	return !slices.ContainsFunc(s.stages, func(st *stage) bool { return st.filter || st.body.cancels })
}

// expected returns about how many items there are.
func (s *stream) expected() ir.Expr {
	if s.complete() {
		return s.count.Expr
	}
	return intOf(0)
}

// emptiness returns the kind of the empty array if there may be no items, or else no kind.
func (c *compiler) emptiness(s *stream) types.Kinds {
	if s.complete() && c.boundsOf(s.count).low > 0 {
		return 0
	}
	return empty
}
