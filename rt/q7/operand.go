package q7

import (
	"slices"

	"github.com/q7go/q7go/rt"
)

// anyKind stands for a kind that the translator does not know.
const anyKind = KindNull - 1

// An operand is a value as the translator sees it.
type operand struct {
	place    *Value // which holds a whole value, of the operand's kind
	kind     Kind
	constant bool // so its place holds it already
}

func (v operand) isNumber() bool { return v.kind == KindInt || v.kind == KindFloat }

// is reports whether v is that constant INT.
func (v operand) is(n int64) bool { return v.constant && *v.place == Int(n) }

// A pushedValue is one that is not yet on its stack.
type pushedValue struct {
	operand
	at rt.Pos
}

func (t *translator) constant(v Value) operand {
	place := allocate(t.e.p, &t.s.spareValues, t.s)
	*place = v
	return operand{place, v.Kind(), true}
}

// define adds an operation that stores a whole value, and returns its result.
func (t *translator) define(code opcode, kind Kind, a, b *Value) operand {
	o := t.emit(code, a, b)
	o.to = &t.e.temporaries[t.temporaries]
	t.temporaries++
	return operand{place: o.to, kind: kind}
}

// calculate adds a step to the formula that ends the operations so far, and returns its result.
// That has a place to itself, which keeps its kind.
func (t *translator) calculate(code stepCode, kind Kind, a, b operand) operand {
	zero := Int(0)
	if kind == KindFloat {
		zero = Float(0)
	}
	s := step{code: code, at: t.s.position(t.index), to: t.constant(zero).place, a: a.place, b: b.place, c: &t.e.zero}
	if t.lastStep() == nil {
		t.emit(opFormula, nil, nil)
	} else if t.lastStep().to == a.place {
		s.a = nil
	}
	t.last.formula = append(rt.Grow(t.e.p, t.last.formula, 1, s.at), s)
	return operand{place: s.to, kind: kind}
}

// lastStep returns the step that ends the operations so far, or nil if none does.
func (t *translator) lastStep() *step {
	if t.last == nil || t.last.code != opFormula {
		return nil
	}
	return &t.last.formula[len(t.last.formula)-1]
}

func (t *translator) isPushed(place *Value) bool {
	for _, stack := range t.pushed {
		if slices.ContainsFunc(stack, func(pushed pushedValue) bool { return pushed.place == place }) {
			return true
		}
	}
	return false
}

// setKind records the kind of what a place holds.
func (t *translator) setKind(place *Value, kind Kind) {
	set := func(v *operand) {
		if v.place == place {
			v.kind = kind
		}
	}
	set(&t.x)
	set(&t.y)
	for _, stack := range t.pushed {
		for i := range stack {
			set(&stack[i].operand)
		}
	}
	if place == &t.e.Y {
		t.machineY = kind
	}
}

func (t *translator) readX() operand {
	if t.x.place == nil {
		t.x = t.define(opContinuation, KindContinuation, nil, nil)
	}
	return t.x
}

// copyToY translates v. If the last operation computes x, it mostly can do so straight into y's place.
func (t *translator) copyToY() {
	x, y := t.readX(), &t.e.Y
	t.y = x
	if t.last == nil || t.isPushed(x.place) || t.isPushed(y) {
		return
	}
	switch last := t.lastStep(); {
	case t.last.to == x.place:
		t.last.to = y
	case last != nil && last.to == x.place && t.machineY == x.kind:
		last.to = y
	default:
		return
	}
	t.x.place, t.y.place, t.machineY = y, y, x.kind
}

func (t *translator) push(v operand) {
	t.pushed[t.selected] = append(t.pushed[t.selected], pushedValue{v, t.s.position(t.index)})
}

func (t *translator) pop() operand {
	pushed := t.pushed[t.selected]
	if len(pushed) == 0 {
		return t.define(opPop, anyKind, nil, nil)
	}
	t.pushed[t.selected] = pushed[:len(pushed)-1]
	return pushed[len(pushed)-1].operand
}

func (t *translator) peek() operand {
	pushed := t.pushed[t.selected]
	if len(pushed) == 0 {
		return t.define(opPeek, anyKind, nil, nil)
	}
	return pushed[len(pushed)-1].operand
}

// lift returns the value that the instruction will pop, and takes it out of memory if it is there.
func (t *translator) lift() operand {
	if len(t.pushed[t.selected]) == 0 {
		t.push(t.pop())
	}
	return t.peek()
}

// end brings the machine up to date, and adds an operation. Storing x is left to that operation.
func (t *translator) end(code opcode) *operation {
	t.settle()
	o := t.emit(code, t.x.place, nil)
	t.x = operand{place: &t.e.X, kind: t.x.kind}
	return o
}

// settle puts all values but x in their places.
func (t *translator) settle() {
	t.readX()
	for i := range t.pushed {
		t.spill(uint8(i))
	}
	if y := &t.e.Y; t.y.place != y {
		t.x = t.keep(t.x)
		t.emit(opMove, t.y.place, nil).to = y
		t.y, t.machineY = operand{place: y, kind: t.y.kind}, t.y.kind
	}
}

// keep returns v in a place that [translator.settle] does not overwrite.
func (t *translator) keep(v operand) operand {
	if y := &t.e.Y; v.place == y && t.y.place != y {
		return t.define(opMove, v.kind, y, nil)
	}
	return v
}

// spill puts on a stack what has been pushed on it.
func (t *translator) spill(stack uint8) {
	for _, pushed := range t.pushed[stack] {
		o := t.emit(opPush, pushed.place, nil)
		o.stack, o.at = &t.e.Stacks[stack], pushed.at
	}
	t.pushed[stack] = nil
}
