package kipple

import (
	"math"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

const (
	// shortestRun is the fewest constants that are pushed as data.
	shortestRun = 3
	// longText is the longest string that is taken apart, to join its neighbours in one run.
	longText = 256
)

// constantRun returns the constants with which the slots start, if they are enough for data.
func (l *lowerer) constantRun(slots []slot) (run []int32) {
	if !l.rules.has(constantRuns) {
		return nil
	}
	for _, s := range slots {
		c, ok := s.value.(ir.Const)
		if !ok || s.filled != yes {
			break
		}
		run = append(run, int32(c.N))
	}
	if len(run) < shortestRun {
		return nil
	}
	return run
}

// pushingRun returns the statement that pushes constants: from a string if they are bytes, or else from a table.
func (l *lowerer) pushingRun(s *stack, run []int32, at rt.Pos) ir.Stmt {
	if slices.Min(run) >= 0 && slices.Max(run) <= math.MaxUint8 {
		bytes := make([]byte, len(run))
		for i, v := range run {
			bytes[i] = byte(v)
		}
		return l.pushingBytes(s, string(bytes), at)
	}
	values := make([]ir.Expr, len(run))
	for i, v := range run {
		values[i] = constant(v)
	}
	return l.pushing(s, rtPushAll, &ir.Data{Name: "values", Value: ir.List(s.slice.T, values...)}, at)
}

// pushingBytes returns the statement that pushes bytes. Those for o are written as they will print.
func (l *lowerer) pushingBytes(s *stack, bytes string, at rt.Pos) ir.Stmt {
	if s != &l.stacks[syntax.Output] {
		return l.pushing(s, rtPushBytes, ir.StringOf(bytes), at)
	}
	printed := []byte(bytes)
	slices.Reverse(printed)
	return l.pushing(s, rtPushBackward, ir.StringOf(string(printed)), at)
}

// text pushes a string, of which the program sees so many bytes.
func (l *lowerer) text(s *stack, bytes string, seen depth) {
	if seen != many {
		bytes = bytes[max(len(bytes)-int(seen), 0):]
	}
	if len(bytes) > longText || !l.rules.has(delayPushes) {
		l.store(s)
		l.emit(l.pushingBytes(s, bytes, l.at))
		return
	}
	for _, b := range []byte(bytes) {
		l.push(s, constant(int32(b)))
	}
}

// print writes stack o. Constants on its top need never be stored.
func (l *lowerer) print() {
	o := &l.stacks[syntax.Output]
	var known []byte
	for len(o.slots) > 0 && l.rules.has(constantRuns) {
		c, ok := l.peek(o).(ir.Const)
		if !ok || o.filled() != yes {
			break
		}
		known = append(known, byte(c.N))
		l.pop(o)
	}
	rest := o.most() > 0
	if rest {
		l.store(o) // first, because it may fail
	}
	if len(known) > 0 {
		l.do(prim.Print.Call(l.process, ir.StringOf(string(known))))
	}
	if rest {
		l.do(rtWrite.Call(l.process, o.slice))
	}
}
