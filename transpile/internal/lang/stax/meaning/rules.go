package meaning

import "github.com/q7go/q7go/transpile/internal/flow"

// A Lowering emits better code for a meaning than a call of its function, or
// reports that it cannot. E is the layer of the compiler that it emits with.
//
// It gets the operands, popped, in the order in which the function takes them.
// Even where it declines, it may replace them with narrower values.
type Lowering[E any] func(e E, operands []flow.Value) bool

// Always returns a lowering that never declines.
func Always[E any](lower func(e E, operands []flow.Value)) Lowering[E] {
	return func(e E, operands []flow.Value) bool {
		lower(e, operands)
		return true
	}
}

// Rules holds the lowerings of one layer. The zero value has none.
type Rules[E any] struct {
	byFunc map[uintptr][]Lowering[E]
}

// Add gives lowerings to the meanings with a function. They are tried in order.
func (r *Rules[E]) Add(f Func, lowerings ...Lowering[E]) {
	m := Of(f)
	if m == nil {
		panic("a lowering is for a function that no row has")
	}
	if r.byFunc == nil {
		r.byFunc = map[uintptr][]Lowering[E]{}
	}
	r.byFunc[m.id] = append(r.byFunc[m.id], lowerings...)
}

// Has reports whether a meaning has a lowering.
func (r *Rules[E]) Has(m *Meaning) bool { return r.byFunc[m.id] != nil }

// Apply lowers a meaning, and reports whether some lowering could.
func (r *Rules[E]) Apply(e E, m *Meaning, operands []flow.Value) bool {
	for _, lower := range r.byFunc[m.id] {
		if lower(e, operands) {
			return true
		}
	}
	return false
}
