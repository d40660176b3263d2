package kipple

import (
	"slices"

	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// loop lowers a loop. The stacks that it touches take one form at its test,
// which the entry and the back edge both deliver.
func (l *lowerer) loop(n *node) {
	entered := l.stacks[n.stack].filled() == yes
	head := l.stacks
	for name := range n.touched.all() {
		head[name] = l.rules.formAtTest(n, name, head[name].slice)
	}
	l.deliver(&head, n.touched)

	statement := &ir.Loop{At: n.at, End: n.end}
	outside := l.code
	l.way = way{stacks: head}.fork(n.touched)
	l.stacks[n.stack].assumeFilled()
	l.do(prim.Poll.Call(l.process))
	l.block(n.body)
	l.at = n.at

	// A flag that only says "this is the first iteration" gives way to a test at the end.
	condition, last := head[n.stack].filled(), l.stacks[n.stack].slots
	_, flagged := condition.(*ir.Var)
	testLast := flagged && entered && len(last) > 0 && last[len(last)-1].tested()
	l.deliver(&head, n.touched)
	if testLast {
		ended := ir.Not(nonzero(l.peek(&head[n.stack])))
		l.emit(&ir.If{At: l.at, Cond: ended, Then: ir.Block{&ir.Jump{Loop: statement}}})
	} else if condition != yes {
		statement.Cond = condition
	}
	statement.Body = l.code
	l.way = way{append(outside, statement), head}
	l.stacks[n.stack].assumeEmpty()
}

// scalarsAtTest returns how many slots stand for a stack at a loop's test, and what is known of it there.
func (r rules) scalarsAtTest(n *node, name syntax.Stack) (depth, shape) {
	known := unknownShape
	if n.shapes != nil {
		known = n.shapes.test.of[name]
	}
	return r.scalars(known.most, n.demand[name]), known
}

// formAtTest returns a stack with a new variable for all that can differ between iterations.
func (r rules) formAtTest(n *node, name syntax.Stack, slice *ir.Var) stack {
	count, known := r.scalarsAtTest(n, name)
	if count == many {
		return stack{slice: slice, memory: stored}
	}
	form := stack{slice: slice, memory: stale}
	for below := range count {
		s := slot{&ir.Var{Name: slice.Name, T: ir.Int32}, &ir.Var{Name: form.flagName(), T: ir.Bool}, n.at}
		if below == 0 && known.known {
			s.value = constant(known.top)
		}
		if below < known.least {
			s.filled = yes
		} else if below == 0 && known.tested {
			s.filled = nonzero(s.value)
		}
		form.slots = slices.Insert(form.slots, 0, s)
	}
	return form
}

// deliver brings some stacks into the given forms, and assigns the forms' variables all at once.
func (l *lowerer) deliver(forms *[syntax.Stacks]stack, stacks stackSet) {
	assign := &ir.Assign{At: l.at}
	set := func(to, from ir.Expr) {
		if v, ok := to.(*ir.Var); ok && to != from {
			assign.To, assign.From = append(assign.To, v), append(assign.From, from)
		}
	}
	for name := range stacks.all() {
		s, form := &l.stacks[name], forms[name]
		l.reshape(s, form.most())
		for i, to := range form.slots {
			set(to.value, s.slots[i].value)
			set(to.filled, s.slots[i].filled)
		}
	}
	if len(assign.To) > 0 {
		l.emit(assign)
	}
}

// reshape leaves a stack as so many slots or, for many, in its slice.
func (l *lowerer) reshape(s *stack, count depth) {
	if count == many {
		l.store(s)
	} else {
		l.load(s, count)
	}
}

// fork returns a way with no statements yet, on which some stacks may change without affecting w.
func (w way) fork(stacks stackSet) way {
	w.code = nil
	for name := range stacks.all() {
		w.stacks[name].slots = slices.Clone(w.stacks[name].slots)
	}
	return w
}

func (l *lowerer) branch(n *node) {
	for name := range n.touched.all() {
		if s := &l.stacks[name]; len(s.slots) > few {
			l.store(s) // here, and not once on each way
		}
	}
	statement := &ir.If{At: n.at, Cond: l.stacks[n.stack].filled()}
	outside := l.way

	taken, skipped := *l, *l
	taken.way, skipped.way = outside.fork(n.touched), outside.fork(n.touched)
	taken.stacks[n.stack].assumeFilled()
	skipped.stacks[n.stack].assumeEmpty()
	taken.block(n.body)
	skipped.block(n.otherwise)

	for name := range n.touched.all() {
		a, b := &taken.stacks[name], &skipped.stacks[name]
		count := l.rules.scalars(max(a.most(), b.most()), n.demand[name])
		taken.reshape(a, count)
		skipped.reshape(b, count)
		l.stacks[name] = merge(a, b)
	}
	taken.deliver(&l.stacks, n.touched)
	skipped.deliver(&l.stacks, n.touched)
	statement.Then, statement.Else = taken.code, skipped.code
	l.emit(statement)
}

// merge returns a stack with a new variable wherever two of one form differ.
func merge(a, b *stack) stack {
	merged := stack{slice: a.slice, memory: max(a.memory, b.memory), slots: slices.Clone(a.slots)}
	for i, other := range b.slots {
		s := &merged.slots[i]
		tested := s.tested() && other.tested()
		if !ir.Equal(s.value, other.value) {
			s.value = &ir.Var{Name: a.slice.Name, T: ir.Int32}
		}
		switch {
		case ir.Equal(s.filled, other.filled):
		case tested:
			s.filled = nonzero(s.value)
		default:
			s.filled = &ir.Var{Name: a.flagName(), T: ir.Bool}
		}
	}
	return merged
}
