package kipple

import (
	"go/token"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// A lowerer turns a planned tree into statements.
type lowerer struct {
	rules   rules
	process *ir.Var
	at      rt.Pos // of the node in hand
	way
}

// A way is one path through the program: its statements so far, and the stacks after them.
type way struct {
	code   ir.Block
	stacks [syntax.Stacks]stack
}

func lower(tree []node, readsInput, large bool, enabled rules) *ir.Func {
	l := &lowerer{rules: enabled, process: &ir.Var{Name: "process", T: ir.Process}}
	for name := range syntax.Stack(syntax.Stacks) {
		s := &l.stacks[name]
		s.slice = &ir.Var{Name: name.String(), T: sliceType}
		if name == syntax.Digits {
			s.slice.Name = "digits"
		}
		if name == syntax.Input && readsInput {
			l.emit(ir.Set(0, s.slice, rtRead.Call(l.process)))
			s.memory = stored
		} else {
			l.emit(ir.Set(0, s.slice, ir.Zero(s.slice.T)))
		}
	}
	if large {
		l.large(tree)
	} else {
		l.block(tree)
	}
	l.print()
	return &ir.Func{Params: []*ir.Var{l.process}, Body: l.code}
}

func (l *lowerer) block(nodes []node) {
	for i := range nodes {
		n := &nodes[i]
		l.at = n.at
		switch n.kind {
		case loop:
			l.loop(n)
		case branch:
			l.branch(n)
		default:
			l.operator(n)
		}
	}
}

func (l *lowerer) operator(n *node) {
	s, from, seen := &l.stacks[n.stack], &l.stacks[n.from], l.rules.seen(n.seen)
	switch n.kind {
	case wipe:
		seen = 0
	case test:
		l.test(s, seen)
	case text:
		l.text(s, n.bytes, seen)
	case pour:
		if seen > 0 {
			l.store(from)
			l.store(s)
			l.emit(l.pushing(s, rtPour, from.slice, l.at))
		}
		from.cut(0)
	default:
		if v := l.result(n); !n.spells() {
			l.push(s, v)
		} else if seen > 0 {
			l.store(s)
			l.emit(l.pushing(s, rtPushDigits, v, l.at))
		}
	}
	s.cut(seen)
	if !l.rules.has(delayPushes) {
		l.store(s)
	}
}

// result pops the operand of a push, add or subtract, and returns what it pushes.
func (l *lowerer) result(n *node) ir.Expr {
	s := &l.stacks[n.stack]
	left, right, op := ir.Expr(zero), constant(n.number), token.ADD
	if n.kind != push {
		left = l.peek(s)
	}
	if n.pops {
		right = l.pop(&l.stacks[n.from])
	}
	if n.kind == subtract {
		op = token.SUB
	}
	// A variable plus a constant stays an expression, so that later steps fold into it.
	sum := ir.Binary(left, op, right)
	if _, isConstant := right.(ir.Const); isConstant || n.kind == push {
		return sum
	}
	return l.bind(s.slice.Name, sum)
}

// seen returns a demand as far as the rules may use it.
func (r rules) seen(d depth) depth {
	if !r.has(unseenValues) {
		return many
	}
	return d
}

// scalars returns how many slots stand for a stack where ways meet, or many if its slice does.
func (r rules) scalars(most, seen depth) depth {
	if !r.has(shallowStacks) {
		most = many
	}
	return min(most, r.seen(seen))
}

func (l *lowerer) emit(s ir.Stmt) { l.code = append(l.code, s) }

func (l *lowerer) do(call ir.Expr) { l.emit(&ir.Assign{At: l.at, From: []ir.Expr{call}}) }

// bind evaluates an expression now, and returns what stands for its value.
func (l *lowerer) bind(name string, e ir.Expr) ir.Expr {
	if _, ok := e.(*ir.Op); !ok {
		return e
	}
	v := &ir.Var{Name: name, T: e.Type()}
	l.emit(ir.Set(l.at, v, e))
	return v
}

// flagName names the variable that says whether a slot of the stack is filled.
func (s *stack) flagName() string {
	return "has" + strings.ToUpper(s.slice.Name[:1]) + s.slice.Name[1:]
}
