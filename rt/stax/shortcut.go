package stax

import (
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
)

// A shortcut is a common instruction that the evaluator runs in its own loop when
// the operands are small integers on the main stack. The table's dispatch takes
// about ten calls, and on WebAssembly each costs more than the instruction itself.
type shortcut uint8

// The shortcuts, by what they need of the stack.
const (
	noShortcut shortcut = iota
	pushValues

	// Room for one more value.
	pushValue
	pushX
	pushY
	pushIndex
	pushItem
	popInput
	peekInput

	// Any value on top.
	copyTop
	dropTop
	storeX
	storeY
	swapTop
	copySecond
	moveToInput
	runEither
	runIf

	// A small integer on top.
	cancelIf
	addOne
	subtractOne
	doubleTop
	halveTop
	squareTop
	isZero

	// Two of them.
	addTwo
	subtractTwo
	multiplyTwo
	divideTwo
	moduloTwo
	areEqual
	isLess
	isGreater
	keepLesser
	keepGreater
)

// shortcutFor returns a node's shortcut and, for a number, its value.
func shortcutFor(n *syntax.Node) (shortcut, Value) {
	if n.Kind == syntax.Integer && n.Ints[0].BitLen() < 63 {
		return pushValue, Small(n.Ints[0].Int64())
	}
	if n.Kind != syntax.Instruction || len(n.Text) != 1 {
		return noShortcut, Value{}
	}
	const names = "xyi_,;cdXYsn~?MC^vHhJ!+-*/%=<>tT" // in the order of the constants
	if i := strings.Index(names, n.Text); i >= 0 {
		return pushX + shortcut(i), Value{}
	}
	return noShortcut, Value{}
}

// joinLiterals has the first of a run of literals push them all.
func joinLiterals(steps []step) {
	for from := 0; from < len(steps); from++ {
		var values []Value
		for to := from; to < len(steps) && steps[to].shortcut == pushValue; to++ {
			values = append(values, steps[to].value)
		}
		if len(values) > 2 {
			steps[from].shortcut, steps[from].values = pushValues, values
			from += len(values)
		}
	}
}

// runDirectly runs steps that nobody observes. Each case either does its step and
// continues, or leaves it to the table.
func (m *Machine) runDirectly(steps []step) Flow {
	for i := 0; i < len(steps); i++ {
		st := &steps[i]
		stack, op, s := m.main, st.shortcut, Site{m, st.at}
		n := len(stack)
		switch {
		case op == noShortcut:
		case op == pushValues:
			if len(st.values) <= cap(stack)-n {
				m.main = append(m.main, st.values...)
				i += len(st.values) - 1
				continue
			}
		case op <= peekInput:
			v := st.value
			if op != pushValue {
				v = m.register(op)
			}
			if n < cap(stack) && v != None() {
				m.main = m.main[:n+1]
				m.main[n] = v
				if op == popInput {
					m.input = m.input[:len(m.input)-1]
				}
				continue
			}
		case n == 0:
		case op >= addTwo:
			if n < 2 || stack[n-1].ref != nil || stack[n-2].ref != nil {
				break
			}
			a, b := Small(stack[n-2].bits), Small(stack[n-1].bits)
			switch op {
			case addTwo:
				a = Add(s, a, b)
			case subtractTwo:
				a = Subtract(s, a, b)
			case multiplyTwo:
				a = Multiply(s, a, b)
			case divideTwo:
				a = Divide(s, a, b)
			case moduloTwo:
				a = Modulo(s, a, b)
			case areEqual:
				a.bits = Bit(a.bits == b.bits)
			case isLess:
				a.bits = Bit(a.bits < b.bits)
			case isGreater:
				a.bits = Bit(a.bits > b.bits)
			case keepLesser:
				a.bits = min(a.bits, b.bits)
			default:
				a.bits = max(a.bits, b.bits)
			}
			stack[n-2], m.main = a, m.main[:n-1]
			continue
		case op >= cancelIf:
			if stack[n-1].ref != nil {
				break
			}
			a := Small(stack[n-1].bits)
			switch op {
			case cancelIf:
				m.main = m.main[:n-1]
				if a.bits != 0 {
					return Cancelled
				}
				continue
			case addOne:
				a = Add(s, a, Small(1))
			case subtractOne:
				a = Subtract(s, a, Small(1))
			case doubleTop:
				a = Add(s, a, a)
			case halveTop:
				a = Halve(s, a)
			case squareTop:
				a = Multiply(s, a, a)
			default:
				a.bits = Bit(a.bits == 0)
			}
			stack[n-1] = a
			continue
		case op == copyTop && n < cap(stack):
			m.main = m.main[:n+1]
			m.main[n] = stack[n-1]
			continue
		case op == swapTop && n >= 2:
			stack[n-2], stack[n-1] = stack[n-1], stack[n-2]
			continue
		case op == dropTop:
			m.main = m.main[:n-1]
			continue
		case op == storeX:
			m.x = stack[n-1]
			continue
		case op == storeY:
			m.y = stack[n-1]
			continue
		case op == copySecond && 2 <= n && n < cap(stack):
			m.main = m.main[:n+1]
			m.main[n] = stack[n-2]
			continue
		case op == moveToInput && len(m.input) < cap(m.input) && !m.sharesInput:
			m.input, m.main = append(m.input, stack[n-1]), m.main[:n-1]
			continue
		case op == runEither && n >= 3:
			m.main = m.main[:n-3]
			Either(s, stack[n-3], stack[n-2], stack[n-1])
			continue
		case op == runIf && n >= 2 && stack[n-1].Kind() == KindBlock:
			m.main = m.main[:n-2]
			RunIf(s, stack[n-2], stack[n-1].Block())
			continue
		}
		// A pure function of the top values replaces them where they lie.
		if latest := st.latest; latest != nil && n > 0 && stack[n-1].Kind()&latest.top != 0 {
			if latest.second == 0 {
				stack[n-1] = latest.unary(s, stack[n-1])
				continue
			}
			if n > 1 && stack[n-2].Kind()&latest.second != 0 {
				stack[n-2] = latest.binary(s, stack[n-2], stack[n-1])
				m.main = m.main[:n-1]
				continue
			}
		}
		if flow := st.runByTable(s); flow != Next {
			return flow
		}
	}
	return Next
}

func (st *step) runByTable(s Site) Flow {
	if st.meanings == nil {
		return st.run(s)
	}
	if st.latest == nil || !st.latest.takes(s.m.main) {
		chosen := s.choose(st.node.Text, st.meanings)
		if chosen.rest {
			return st.run(s)
		}
		st.latest = chosen
	}
	return st.latest.run(s)
}

// takes reports whether a stack has all the operands of a meaning.
func (m *meaning) takes(stack []Value) bool {
	for depth, kinds := range m.kinds {
		if depth >= len(stack) || stack[len(stack)-1-depth].Kind()&kinds == 0 {
			return false
		}
	}
	return true
}

// register returns the one value that a shortcut pushes from elsewhere, or else no value.
func (m *Machine) register(op shortcut) Value {
	switch {
	case op == pushX:
		return m.x
	case op == pushY:
		return m.y
	case op >= popInput && len(m.input) > 0:
		return m.input[len(m.input)-1]
	case op == pushIndex && m.frame.inLoop:
		return Small(m.frame.index)
	case op == pushItem && m.frame.second == None():
		return m.frame.item
	}
	return None()
}
