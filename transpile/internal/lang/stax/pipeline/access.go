package pipeline

import (
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/stream"
)

// addAccess adds the meanings that make a short array, or get one element.
func addAccess(r *rules) {
	listing := meaning.Always(func(e *emitter, v operands) { e.PushMain(e.List(v...)) })
	r.Add(runtime.Empty, listing)
	r.Add(runtime.Singleton, listing)
	r.Add(runtime.Pair, listing)
	r.Add(runtime.Ends, meaning.Always(func(e *emitter, v operands) {
		s := e.OpenIndexed(v[0], false)
		e.PushMain(e.List(s.At(zero), lastOf(e, s)))
	}))
	r.Add(runtime.Element, func(e *emitter, v operands) bool {
		v[1] = e.Fit(v[1])
		if !lattice.IsSmall(v[1].Type) {
			return false
		}
		s := e.OpenIndexed(v[0], false)
		e.PushMain(s.At(e.Wrap(v[1], s.Length())))
		return true
	})
	r.Add(runtime.UnconsLeft, meaning.Always(func(e *emitter, v operands) {
		e.PushMain(withoutEnd(e, v[0], 1), e.ElementAt(v[0], zero))
	}))
	r.Add(runtime.UnconsRight, meaning.Always(func(e *emitter, v operands) {
		// The element is read first, so that the array may be cut in place.
		last := e.ElementAt(v[0], e.Streams.FromEnd(e.Length(v[0]), zero))
		e.PushMain(withoutEnd(e, v[0], 0), last)
	}))
	r.Add(runtime.Mode, assumingFull)
}

func lastOf(e *emitter, s *stream.Stream) flow.Value {
	return s.At(e.Streams.FromEnd(s.Length(), zero))
}

// assumingFull only narrows the operand, which gives the result the type of an element.
func assumingFull(e *emitter, v operands) bool {
	v[0] = e.AssumeKinds(v[0], lattice.Full)
	return false
}

// withoutEnd returns an array that is not empty without its first element, if from is 1, or else without its last.
func withoutEnd(e *emitter, a flow.Value, from int64) flow.Value {
	if parts := e.KnownParts(a); parts != nil {
		return e.List(parts[from:][:len(parts)-1]...)
	}
	e.Reuse(a)
	length := e.Streams.Less(e.Length(a), one)
	if from == 0 && e.IsStored(a) {
		return e.Shortened(a, length)
	}
	return e.Part(a, abi.Constant(from), length)
}
