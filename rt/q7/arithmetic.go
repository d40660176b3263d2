package q7

import (
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// DivisionByZero is the error of / and % with the INT 0.
const DivisionByZero = "division by zero"

// Mismatch fails because an instruction has no meaning for its operands.
func Mismatch(instruction string, at rt.Pos, operands ...Value) Value {
	kinds := make([]string, len(operands))
	for i, v := range operands {
		kinds[i] = v.Kind().String()
	}
	message := instruction + " cannot take " + strings.Join(kinds, " and ")
	if instruction == "+" && operands[len(operands)-1].Kind() == KindNull {
		message += "; with --compat it leaves x as it is"
	}
	panic(rt.Fault{At: at, Message: message})
}

// A binary is an instruction on x and a popped value o.
type binary = func(p *rt.Process, x, o Value, at rt.Pos) Value

// either returns the INT n if both operands are INTs, and otherwise what general does.
func either(p *rt.Process, x, o Value, at rt.Pos, n int64, general binary) Value {
	if x.ref == nil && o.ref == nil {
		return Value{n: n}
	}
	return general(p, x, o, at)
}

// Add is +.
func Add(p *rt.Process, x, o Value, at rt.Pos) Value { return either(p, x, o, at, x.n+o.n, add) }

// AddCompat is + in the author's interpreter, which lets a popped null pass.
func AddCompat(p *rt.Process, x, o Value, at rt.Pos) Value {
	if passesNull(x, o) {
		return x
	}
	return Add(p, x, o, at)
}

// passesNull reports whether o is a null that + has no meaning for.
func passesNull(x, o Value) bool {
	k := x.Kind()
	return o.Kind() == KindNull && k != KindString && k != KindCode && k != KindQueue
}

func add(p *rt.Process, x, o Value, at rt.Pos) Value { return (&texts{p: p}).add(x, o, at) }

// add is + on anything but two INTs.
func (t *texts) add(x, o Value, at rt.Pos) Value {
	switch a, b := x.Kind(), o.Kind(); {
	case a == KindNull:
		return o
	case a == KindBool && b == KindBool:
		return Bool(x.Bool() || o.Bool())
	case x.isNumber() && o.isNumber():
		return Float(x.Float() + o.Float())
	case a == KindInt && b == KindBool, a == KindBool && b == KindInt:
		return Int(x.n + o.n)
	case a == KindQueue:
		x.Queue().Add(t.p, o, at)
		return x
	case a == KindString, a == KindCode:
		return t.appendValue(x, o, at)
	case a == KindInt && b == KindString:
		return t.prependInt(o, x.n, at)
	case b == KindString:
		return t.prepend(o, Format(t.p, x, at), at)
	}
	return Mismatch("+", at, x, o)
}

// Subtract is -.
func Subtract(p *rt.Process, x, o Value, at rt.Pos) Value {
	return either(p, x, o, at, x.n-o.n, subtract)
}

func subtract(p *rt.Process, x, o Value, at rt.Pos) Value {
	switch a, b := x.Kind(), o.Kind(); {
	case x.isNumber() && o.isNumber():
		return Float(x.Float() - o.Float())
	case a == KindString && b == KindString:
		return (&texts{p: p}).remove(x, o.Text(), at)
	case a == KindBool && b == KindBool:
		return Bool(x.n != o.n)
	}
	return Mismatch("-", at, x, o)
}

// Repeats reports whether * runs code with these operands. That is a job for
// [Machine.Run], with what [CodeAndCount] returns.
func Repeats(x, o Value) bool {
	return x.ref == nil && o.Kind() == KindCode || o.ref == nil && x.Kind() == KindCode
}

// CodeAndCount puts the INT of two operands last.
func CodeAndCount(x, o Value) (code Value, count int64) {
	if x.ref == nil {
		return o, x.n
	}
	return x, o.n
}

// Multiply is *, unless that [Repeats].
func Multiply(p *rt.Process, x, o Value, at rt.Pos) Value {
	return either(p, x, o, at, x.n*o.n, multiply)
}

func multiply(p *rt.Process, x, o Value, at rt.Pos) Value {
	repeated, count := CodeAndCount(x, o)
	switch a, b := x.Kind(), o.Kind(); {
	case x.isNumber() && o.isNumber():
		return Float(x.Float() * o.Float())
	case a == KindBool && b == KindBool:
		return Bool(x.Bool() && o.Bool())
	case a != KindInt && b != KindInt:
	case repeated.Kind() == KindString:
		return RepeatText(p, repeated.Text(), count, at)
	case repeated.Kind() == KindQueue:
		return repeated.Queue().Repeat(p, count, at).Value()
	}
	return Mismatch("*", at, x, o)
}

// Divide is /.
func Divide(_ *rt.Process, x, o Value, at rt.Pos) Value {
	switch {
	case x.ref == nil && o.ref == nil:
		return Int(x.n / Divisor(o.n, at))
	case x.isNumber() && o.isNumber():
		return Float(x.Float() / o.Float())
	}
	return Mismatch("/", at, x, o)
}

// Remainder is %.
func Remainder(_ *rt.Process, x, o Value, at rt.Pos) Value {
	switch {
	case x.ref == nil && o.ref == nil:
		return Int(x.n % Divisor(o.n, at))
	case x.isNumber() && o.isNumber():
		return Float(num.ModFloat(x.Float(), o.Float()))
	}
	return Mismatch("%", at, x, o)
}

// Divisor returns n, and fails if it is zero.
func Divisor(n int64, at rt.Pos) int64 {
	if n == 0 {
		rt.Fail(at, DivisionByZero)
	}
	return n
}
