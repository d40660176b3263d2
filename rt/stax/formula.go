package stax

import (
	"slices"

	"github.com/q7go/q7go/rt"
)

// Most blocks of a map or a filter only compute something from their item. The evaluator
// finds that out as such a block first runs, and writes down the meanings that it chose.
// `{c*7%` becomes
//
//	r4 = Multiply(item, item)
//	r6 = Modulo(r4, 7)
//
// A register holds a value for each item of a batch, so a call is one tight loop, with no stack
// and no dispatch. What depends on constants alone is computed once.

// batchLen is the most items that a formula takes at once.
const batchLen = 64

// A formula is a block as calls on registers.
type formula struct {
	block     *Block
	steps     []step
	registers [][batchLen]Value // nil until the block has been traced
	reads     [inputRegisters]bool
	calls     []formulaCall
	result    int
}

// The first registers.
const (
	itemRegister = iota
	indexRegister
	xRegister
	yRegister
	inputRegisters
)

// maxFormula bounds the steps of a formula, and so its memory.
const maxFormula = 32

// A formulaCall applies a pure meaning to the registers of its operands.
type formulaCall struct {
	meaning         *meaning
	at              rt.Pos
	second, top, to int
}

// batch returns what the block makes of some items from an index on, until it is called again.
// If it returns none, the block must run as usual, and does so from then on.
func (f *formula) batch(m *Machine, items Array, from int64) []Value {
	if f.registers == nil {
		return f.trace(m, from, items.At(from))
	}
	count := min(items.Len()-from, batchLen)
	column := f.registers[itemRegister][:count]
	if values, ok := items.values(); ok {
		copy(column, values[from:])
	} else {
		for i := range column {
			column[i] = items.At(from + int64(i))
		}
	}
	for i := int64(0); f.reads[indexRegister] && i < count; i++ {
		f.registers[indexRegister][i] = Small(from + i)
	}
	for i := int64(0); (f.reads[xRegister] || f.reads[yRegister]) && i < count; i++ {
		f.registers[xRegister][i], f.registers[yRegister][i] = m.x, m.y
	}
	for i := range f.calls {
		if !f.run(m, &f.calls[i], count) {
			f.block.batch = nil
			return nil
		}
	}
	return f.registers[f.result][:count]
}

// run makes a call for some items, and reports whether all had the kinds that its meaning takes.
func (f *formula) run(m *Machine, c *formulaCall, count int64) bool {
	s, meaning := Site{m, c.at}, c.meaning
	second, to := f.registers[c.second][:count], f.registers[c.to][:count]
	for i, top := range f.registers[c.top][:count] {
		switch {
		case !top.Is(meaning.top):
			return false
		case meaning.second == 0:
			to[i] = meaning.unary(s, top)
		case !second[i].Is(meaning.second):
			return false
		default:
			to[i] = meaning.binary(s, second[i], top)
		}
	}
	return true
}

// A tracer runs a block on a stack of registers.
type tracer struct {
	*formula
	m        *Machine
	values   []Value // of the registers
	constant []bool  // likewise
	stack    []int
	// closed says that no call may follow the last. If that one can fail, its error must be the
	// first in the order of the items. If it makes an array, a batch of those is only worth keeping as the results.
	closed bool
}

// trace is batch for the first item.
func (f *formula) trace(m *Machine, index int64, item Value) []Value {
	t := tracer{
		formula: f, m: m, values: []Value{item, Small(index), m.x, m.y},
		constant: make([]bool, inputRegisters), stack: []int{itemRegister},
	}
	ok := len(f.steps) <= maxFormula
	for i := 0; i < len(f.steps) && ok; i++ {
		ok = t.step(&f.steps[i])
	}
	if !ok || len(t.stack) != 1 {
		f.block.batch = nil
		return nil
	}
	m.At(rt.Here).reserve(int64(len(t.values))*batchLen, valueSize)
	f.registers, f.result = make([][batchLen]Value, len(t.values)), t.stack[0]
	for r, v := range t.values {
		for i := range batchLen {
			f.registers[r][i] = v
		}
	}
	return f.registers[f.result][:1]
}

func (t *tracer) read(register int) {
	t.stack, t.reads[register] = append(t.stack, register), true
}

// step reports whether a step can be part of a formula.
func (t *tracer) step(st *step) bool {
	n := len(t.stack)
	switch op := st.shortcut; {
	case op == pushValue || op == pushValues:
		t.replace(0, true, func() Value { return st.value })
	case op == pushItem:
		t.read(itemRegister)
	case op == pushIndex:
		t.read(indexRegister)
	case op == pushX && t.m.x != None():
		t.read(xRegister)
	case op == pushY && t.m.y != None():
		t.read(yRegister)
	case op == copyTop && n >= 1:
		t.stack = append(t.stack, t.stack[n-1])
	case op == copySecond && n >= 2:
		t.stack = append(t.stack, t.stack[n-2])
	case op == swapTop && n >= 2:
		t.stack[n-2], t.stack[n-1] = t.stack[n-1], t.stack[n-2]
	case op == dropTop && n >= 1:
		t.stack = t.stack[:n-1]
	default:
		return n >= 1 && (t.call(st) || t.gather(st))
	}
	return true
}

// replace puts a new register in place of some on top of the stack.
func (t *tracer) replace(count int, constant bool, compute func() Value) {
	var v Value
	if constant {
		t.m.At(0).outsideRegions(func() { v = compute() })
	} else {
		v = compute()
	}
	t.stack = append(t.stack[:len(t.stack)-count], len(t.values))
	t.values, t.constant = append(t.values, v), append(t.constant, constant)
}

// call traces an instruction whose meaning here is a pure function.
func (t *tracer) call(st *step) bool {
	n := len(t.stack)
	c := formulaCall{at: st.at, second: t.stack[max(n-2, 0)], top: t.stack[n-1], to: len(t.values)}
	s, second, top := Site{t.m, st.at}, t.values[c.second], t.values[c.top]
	i := slices.IndexFunc(st.meanings, func(m meaning) bool {
		return top.Is(m.top) && (m.second == 0 || n >= 2 && second.Is(m.second))
	})
	if i < 0 || t.closed {
		return false
	}
	c.meaning = &st.meanings[i]
	if c.meaning.second == 0 {
		t.replace(1, t.constant[c.top], func() Value { return c.meaning.unary(s, top) })
	} else {
		t.replace(2, t.constant[c.top] && t.constant[c.second], func() Value { return c.meaning.binary(s, second, top) })
	}
	if !t.constant[c.to] {
		t.calls = append(t.calls, c)
		t.closed = c.meaning.effect != Total || t.values[c.to].Is(KindArray)
	}
	return true
}

// gather traces `l` on constants, which is how a list is written out.
func (t *tracer) gather(st *step) bool {
	n := len(t.stack)
	count := t.values[t.stack[n-1]]
	if st.meanings == nil || st.node.Text != "l" || count.ref != nil || count.bits < 0 || count.bits >= int64(n) {
		return false
	}
	var elements []Value
	for _, r := range t.stack[n-1-int(count.bits):] {
		if !t.constant[r] {
			return false
		}
		elements = append(elements, t.values[r])
	}
	t.replace(len(elements), true, func() Value { return t.m.At(st.at).list(elements[:count.bits]...).Value() })
	return true
}
