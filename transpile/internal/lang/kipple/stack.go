package kipple

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// A stack is one of the program's stacks during lowering: the values in a
// slice, and above them slots, which exist only as expressions.
type stack struct {
	slice  *ir.Var
	memory memory
	slots  []slot // from the bottom up
}

// memory says what a stack's slice holds.
type memory uint8

const (
	blank  memory = iota // nothing
	stale                // values that are no longer on the stack
	stored               // the bottom of the stack
)

// A slot is a place on a stack that may hold a value. If it does not, its value
// is 0, and the stack has nothing below it.
type slot struct {
	value, filled ir.Expr
	at            rt.Pos // the operator to blame if memory runs out
}

var (
	zero = ir.Zero(ir.Int32)
	yes  = ir.BoolOf(true)
	no   = ir.BoolOf(false)
)

func constant(v int32) ir.Expr  { return ir.IntOf(ir.Int32, int64(v)) }
func nonzero(v ir.Expr) ir.Expr { return ir.Binary(v, token.NEQ, zero) }

// tested reports whether the slot is filled exactly if its value is not 0.
func (s slot) tested() bool { return ir.Equal(s.filled, nonzero(s.value)) }

// most returns how many values the stack can hold.
func (s *stack) most() depth {
	if s.memory == stored {
		return many
	}
	return depth(0).plus(len(s.slots))
}

// filled returns the condition that the stack holds a value.
func (s *stack) filled() ir.Expr {
	switch {
	case len(s.slots) > 0:
		return s.slots[len(s.slots)-1].filled
	case s.memory == stored:
		return ir.Binary(prim.Len.Call(s.slice), token.GTR, ir.Zero(ir.Int))
	}
	return no
}

// assumeFilled records that a test found a value on the stack.
func (s *stack) assumeFilled() {
	if len(s.slots) > 0 {
		s.slots[len(s.slots)-1].filled = yes
	}
}

// assumeEmpty records that a test found none.
func (s *stack) assumeEmpty() {
	if s.memory == stored {
		s.memory = blank
	}
	s.slots = nil
}

// cut forgets all but the top n values, if those are all in slots.
func (s *stack) cut(n depth) {
	if n == many || int(n) > len(s.slots) {
		return
	}
	s.slots = s.slots[len(s.slots)-int(n):]
	if s.memory == stored {
		s.memory = stale
	}
}

func (l *lowerer) peek(s *stack) ir.Expr {
	switch {
	case len(s.slots) > 0:
		return s.slots[len(s.slots)-1].value
	case s.memory == stored:
		return l.bind("top", rtTop.Call(s.slice))
	}
	return zero
}

func (l *lowerer) pop(s *stack) ir.Expr {
	switch {
	case len(s.slots) > 0:
		v := l.peek(s)
		s.slots = s.slots[:len(s.slots)-1]
		return v
	case s.memory == stored:
		v := &ir.Var{Name: "v", T: ir.Int32}
		l.emit(&ir.Assign{At: l.at, To: []*ir.Var{s.slice, v}, From: []ir.Expr{rtPop.Call(s.slice)}})
		return v
	}
	return zero
}

// push adds a slot. Constants may pile up, to become data; other values would each tie up a variable.
func (l *lowerer) push(s *stack, v ir.Expr) {
	if _, isConstant := v.(ir.Const); !isConstant && len(s.slots) > few {
		l.store(s)
	}
	s.slots = append(s.slots, slot{v, yes, l.at})
}

// load leaves the stack as exactly n slots, which hold its top values.
func (l *lowerer) load(s *stack, n depth) {
	below := stack{slice: s.slice, memory: s.memory}
	for len(s.slots) < int(n) {
		filled := l.bind(s.flagName(), below.filled())
		s.slots = slices.Insert(s.slots, 0, slot{l.pop(&below), filled, l.at})
	}
	s.cut(n)
}

// store leaves the whole stack in its slice.
func (l *lowerer) store(s *stack) {
	if s.memory == stale {
		l.emit(l.clearing(s))
	}
	for slots := s.slots; len(slots) > 0; {
		if run := l.constantRun(slots); len(run) > 0 {
			l.emit(l.pushingRun(s, run, slots[0].at))
			slots = slots[len(run):]
			continue
		}
		push := l.pushing(s, rtPush, slots[0].value, slots[0].at)
		l.emit(&ir.If{At: l.at, Cond: slots[0].filled, Then: ir.Block{push}})
		slots = slots[1:]
	}
	s.memory, s.slots = stored, nil
}

// test applies ? to a stack of which the program sees so many values.
func (l *lowerer) test(s *stack, seen depth) {
	n := min(seen, s.most())
	if n == many {
		top := l.peek(s)
		l.store(s)
		l.emit(&ir.If{At: l.at, Cond: ir.Not(nonzero(top)), Then: ir.Block{l.clearing(s)}})
		return
	}
	l.load(s, n)
	if n == 0 {
		return
	}
	top := &s.slots[n-1]
	top.filled = nonzero(top.value)
	for i, lower := range s.slots[:n-1] {
		value := &ir.Var{Name: s.slice.Name, T: ir.Int32}
		kept, cleared := ir.Set(l.at, value, lower.value), ir.Set(l.at, value, zero)
		l.emit(&ir.If{At: l.at, Cond: top.filled, Then: ir.Block{kept}, Else: ir.Block{cleared}})
		s.slots[i] = slot{value, l.bind(s.flagName(), ir.Binary(lower.filled, token.LAND, top.filled)), lower.at}
	}
}

// clearing returns the statement that empties the stack's slice.
func (l *lowerer) clearing(s *stack) ir.Stmt {
	return ir.Set(l.at, s.slice, ir.Slice(s.slice, ir.Zero(ir.Int), ir.Zero(ir.Int)))
}

// pushing returns the statement that adds to the stack's slice with a function of the runtime.
func (l *lowerer) pushing(s *stack, function *ir.Routine, what ir.Expr, at rt.Pos) ir.Stmt {
	return ir.Set(at, s.slice, function.Call(l.process, s.slice, what, ir.PosOf(at)))
}
