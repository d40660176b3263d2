package pipeline

import (
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/stream"
)

// addJoins adds the meanings that write an array's elements as one string.
func addJoins(r *rules) {
	r.Add(runtime.Stringify, joining(flow.Value{}))
	r.Add(runtime.JoinWords, joining(zero))
	r.Add(runtime.JoinLines, joining(abi.Constant('\n')))
	r.Add(runtime.Join, func(e *emitter, v operands) bool {
		between := e.KnownParts(v[1])
		return len(between) == 1 && lattice.IsSmall(between[0].Type) && joining(between[0])(e, v)
	})
}

// joining returns the lowering of a meaning that writes the elements as text, with a character between them.
// The character is the zero Value for `$`, which has none, and flattens each element all the way.
func joining(between flow.Value) lowering {
	return folding(always, func(e *emitter, s *stream.Stream, v operands) flow.Value {
		out, started := e.NewBuilder(abi.Int(0)), e.Variable("started", ir.BoolOf(false))
		each(e, s, func(item flow.Value, _ func()) {
			if between.Expr != nil {
				e.If(started, func() { e.Add(out, between.Type, between) }, nil)
				e.Set(started, ir.BoolOf(true))
			} else if !lattice.ElemOf(item.Type).Kinds.Within(lattice.Number) {
				item = e.Define(lattice.ListOf(lattice.AnyNumber), e.CallFunc(runtime.Stringify, e.List(item)))
			}
			write(e, out, item)
		})
		return e.Built(out, e.Meaning.ResultType(v...))
	})
}

// write adds to a builder the elements of an array, or the text of a number. A short array is not made for that.
func write(e *emitter, out *ir.Var, item flow.Value) {
	add := func(element flow.Value, _ func()) { e.Add(out, lattice.Zero, element) }
	short := item.Kinds.Within(lattice.Array) && arrays.IsShort(item) && e.IsReusable(item)
	parts := e.KnownParts(item)
	switch {
	case short && parts != nil:
		for _, part := range parts {
			add(part, nil)
		}
	case short:
		e.Open(item).Each(add)
	case lattice.IsFlat(item.Type):
		e.Do(abi.Write.Call(out, e.Box(item)).With(prim.Borrows))
	default:
		e.Escape(lattice.ElemOf(item.Type), out)
		e.Do(abi.Write.Call(out, e.Box(item)))
	}
}
