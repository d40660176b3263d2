package stream

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Yield hands an item on. The code of a source or a stage has at most one place that does.
type Yield func(item flow.Value)

// While returns the stream of a loop that runs step for as long as cond holds.
// The step may stop it too.
func (b Builder) While(count types.Interval, brief bool, cond ir.Expr, step func(yield Yield, stop func())) *Stream {
	s := &Stream{Count: count, Brief: brief, From: b.Flow.At, b: b, code: &ir.Group{}}
	s.begin(cond, step)
	return s
}

// begin adds the loop of a source to the code.
func (s *Stream) begin(cond ir.Expr, step func(yield Yield, stop func())) {
	f := s.b.Flow
	loop := &ir.Loop{At: f.At}
	stop := func() { f.Emit(&ir.Jump{Loop: loop}) }
	s.loop, s.exit = loop, loop
	f.Aside(&s.code.Body, func() {
		s.b.Host.Enclose(s.Brief, func(top func()) {
			f.Emit(loop)
			f.Into(&loop.Body, func() {
				f.Emit(&ir.If{At: f.At, Cond: ir.Not(cond), Then: ir.Block{&ir.Jump{Loop: loop}}})
				top()
				s.yielding(func(yield Yield) { step(yield, stop) })
				f.Emit(&ir.Jump{Loop: loop, Continue: true})
			})
		})
	})
}

// yielding emits code that may hand an item on, and makes that place the hole.
func (s *Stream) yielding(emit func(yield Yield)) {
	// Code that never yields leaves a hole that is nowhere.
	s.hole, s.item = &ir.Group{}, s.b.constant(0)
	emit(func(item flow.Value) { s.hole, s.item = s.b.Flow.Gap(), item })
}

// Once returns the stream of code that runs once, and so yields at most one item.
func (b Builder) Once(count types.Interval, emit func(yield Yield)) *Stream {
	s := &Stream{Count: count, Bound: integer(1), Brief: true, From: b.Flow.At, b: b, code: &ir.Group{}}
	if n, ok := count.Constant(); ok {
		s.Len = integer(n)
	}
	b.Flow.Aside(&s.code.Body, func() { s.yielding(emit) })
	return s
}

// Sequential returns the stream in the form of a loop.
func (s *Stream) Sequential() *Stream {
	if !s.IsIndexed() {
		return s
	}
	loop := &Stream{Count: s.Count, Len: s.Len, Bound: s.Bound, Brief: s.Brief, From: s.From, b: s.b, code: &ir.Group{}}
	next := &ir.Var{Name: "i", T: ir.Int64}
	loop.code.Body = ir.Block{ir.Set(s.b.Flow.At, next, integer(0))}
	loop.begin(ir.Binary(next, token.LSS, s.Len), func(yield Yield, _ func()) {
		if s.Count.High() > 0 {
			loop.index = s.b.Tick(next, s.Count.High())
			yield(s.at(loop.index))
		}
	})
	return loop
}

// Item returns the item of a sequential stream, as the code of the next stage will see it.
func (s *Stream) Item() flow.Value { return s.item }

// Index returns the number of items before the current one, for the code of the next stage.
// The stream must be sequential.
func (s *Stream) Index() flow.Value {
	if s.index.Expr == nil {
		next := s.b.Flow.Variable("index", integer(0))
		s.b.Flow.Aside(&s.hole.Body, func() {
			s.index = s.b.Tick(next, s.Count.High())
			s.hole = s.b.Flow.Gap()
		})
	}
	return s.index
}

// Stage adds a step that yields at most once for each item. It may call stop,
// which skips the rest of the step and all later items. The step must not use the
// state of the lowering; see [Stream.Block] for that.
func (s *Stream) Stage(step func(item flow.Value, yield Yield, stop func())) *Stream {
	s = s.Sequential()
	f, hole, item := s.b.Flow, s.hole, s.item
	stopped := &ir.Var{Name: "done", T: ir.Bool}
	var skip *ir.Loop // encloses the step, if that stops a stream that must run on
	stop := func() {
		if !s.MustRun {
			f.Emit(&ir.Jump{Loop: s.exitLoop()})
			return
		}
		if skip == nil {
			skip = &ir.Loop{At: f.At}
		}
		f.Set(stopped, ir.BoolOf(true))
		f.Emit(&ir.Jump{Loop: skip})
	}
	f.Aside(&hole.Body, func() { s.yielding(func(yield Yield) { step(item, yield, stop) }) })
	if skip != nil {
		f.Set(stopped, ir.BoolOf(false))
		skip.Body = slices.Concat(hole.Body, ir.Block{&ir.Jump{Loop: skip}})
		hole.Body = ir.Block{&ir.If{At: f.At, Cond: ir.Not(stopped), Then: ir.Block{skip}}}
	}
	return s.thinned()
}

// thinned records that some items may have been dropped.
func (s *Stream) thinned() *Stream {
	s.Count, s.Len, s.index = s.Count.Join(types.Exactly(0)), nil, flow.Value{}
	return s
}

// exitLoop returns a loop that encloses all the code so far.
func (s *Stream) exitLoop() *ir.Loop {
	if s.exit == nil {
		s.exit = &ir.Loop{At: s.b.Flow.At}
		s.exit.Body = ir.Block{s.code, &ir.Jump{Loop: s.exit}}
		s.code = &ir.Group{Body: ir.Block{s.exit}}
	}
	return s.exit
}

// Block is [Stream.Stage] for a step of the source program, which may use and change the
// state of the lowering. It is lowered as by [flow.Builder.Repeat], whose result it returns.
// Unless it drops items, it must yield each or end the program. The stream must be sequential.
func (s *Stream) Block(drops bool, step func(item flow.Value, yield Yield, next func())) (carried []*ir.Var) {
	f, item := s.b.Flow, s.item
	entry := f.Gap()
	f.Into(&s.hole.Body, func() {
		carried = f.Repeat(&entry.Body, func(next func()) {
			s.yielding(func(yield Yield) { step(item, yield, next) })
		})
	})
	if drops {
		s.thinned()
	}
	return carried
}

// Each emits the loop, with code for each item that may stop it as a stage does.
func (s *Stream) Each(step func(item flow.Value, stop func())) {
	s.Stage(func(item flow.Value, _ Yield, stop func()) { step(item, stop) }).Run()
}

// Run emits the loop of a sequential stream.
func (s *Stream) Run() { s.b.Flow.Emit(s.code) }

// Echo has the loop show its source in a comment, up to an end.
func (s *Stream) Echo(end rt.Pos) {
	if s.loop != nil && s.From < end {
		s.loop.At, s.loop.End = s.From, end
	}
}
