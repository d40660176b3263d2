// Package q7 is the runtime of Microscript II: its values, its stacks, its
// instructions and an evaluator. It is exported for generated code.
//
// An instruction's general meaning is one function here. The evaluator always
// calls it, and compiled code does where it does not know the operands' types.
//
// Some small functions take their slow path as a parameter. Go's inliner charges
// little for calling a parameter, so the fast path is inlined where it would
// otherwise be too costly.
package q7

import "math"

// A Kind is a value's type, numbered as the instruction t reports it.
type Kind int8

// The kinds.
const (
	KindNull Kind = iota - 1
	KindInt
	KindFloat
	KindBool
	KindString
	KindCode
	KindQueue
	KindContinuation
)

// String returns the specification's name for the kind.
func (k Kind) String() string {
	return [...]string{"null", "INT", "FLOAT", "BOOLEAN", "STRING", "CODE", "QUEUE", "CONTINUATION"}[k+1]
}

// A Value is any value, in two words. The zero Value is the INT 0.
type Value struct {
	n   int64   // a number's bits, a truth value, or the length of a text
	ref *object // nil for an INT
}

// An object gives a value its kind, and holds what does not fit in a word.
type object struct {
	kind Kind
	// suffixes says that its values are at the end of text, and not at the start.
	suffixes bool
	// block is 1 more than the index of a literal code block's routine.
	block int32
	// text holds a STRING, or the source of a CODE. Longer values may share it.
	text string
	// buffer, if not nil, holds text. This object alone may fill it.
	buffer *buffer
	queue  *Queue
	saved  *snapshot
}

var (
	nullObject  = object{kind: KindNull}
	floatObject = object{kind: KindFloat}
	boolObject  = object{kind: KindBool}
)

// Null returns the null value.
func Null() Value { return Value{ref: &nullObject} }

// Int returns an INT.
func Int(n int64) Value { return Value{n: n} }

// Float returns a FLOAT.
func Float(f float64) Value { return Value{int64(math.Float64bits(f)), &floatObject} }

// Bool returns a BOOLEAN.
func Bool(b bool) Value { return Value{Bit(b), &boolObject} }

// String returns a STRING.
func String(s string) Value { return Value{int64(len(s)), &object{kind: KindString, text: s}} }

// Code returns a literal code block, which the routine of that index runs.
func Code(routine int32, source string) Value {
	return Value{int64(len(source)), &object{kind: KindCode, block: routine + 1, text: source}}
}

// Bit returns 1 for true and 0 for false.
func Bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// Kind returns the value's type.
func (v Value) Kind() Kind {
	if v.ref == nil {
		return KindInt
	}
	return v.ref.kind
}

// Int returns an INT, or a BOOLEAN as 0 or 1.
func (v Value) Int() int64 { return v.n }

// Float returns an INT or a FLOAT as a float.
func (v Value) Float() float64 {
	if v.ref == nil {
		return float64(v.n)
	}
	return math.Float64frombits(uint64(v.n))
}

// Bool returns the truth value of a BOOLEAN, an INT, a STRING or null.
func (v Value) Bool() bool { return v.n != 0 }

// Text returns a STRING, or the source of a CODE.
func (v Value) Text() string {
	if v.ref.suffixes {
		return v.ref.text[len(v.ref.text)-int(v.n):]
	}
	return v.ref.text[:v.n]
}

// Queue returns a QUEUE.
func (v Value) Queue() *Queue { return v.ref.queue }

// Truthy converts any value to a truth value.
func (v Value) Truthy() bool {
	switch {
	case v.ref == &floatObject:
		return v.n<<1 != 0
	case v.ref == nil || v.ref.kind <= KindString:
		return v.n != 0
	}
	return v.ref.queue == nil || v.ref.queue.size > 0
}

func (v Value) isNumber() bool { return v.ref == nil || v.ref == &floatObject }
