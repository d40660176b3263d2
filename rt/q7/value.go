// Package q7 is the runtime of Microscript II: its values, its stacks, its
// instructions and an evaluator. It is exported for generated code.
//
// An instruction's general meaning is one function here. The evaluator calls it for all
// but arithmetic on numbers, and compiled code does where it does not know the operands' types.
//
// The files, in reading order:
//
//	values         value, buffer, append, queue, cells
//	memory         stack, shared, mark, machine, continuation
//	instructions   arithmetic, number, equal, text, format, io
//	evaluator      load, script, operation, formula, translate, operand, speculate, compute,
//	               control, eval, general, direct, trace, difference
//
// Some small functions take their slow path as a parameter. Go's inliner charges
// little for calling a parameter, so the fast path is inlined where it would
// otherwise be too costly.
package q7

import (
	"math"
	"unsafe"
)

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
	// n is a number's bits or a truth value. For a STRING or a CODE it says which
	// of the object's bytes are meant: the start in its high half, the end in its low half.
	// It is 0 for the empty STRING, so that a STRING is true if n is not 0.
	n   int64
	ref *object // nil for an INT
}

// An object gives a value its kind, and holds what does not fit in a word.
type object struct {
	kind Kind
	// floor is where the room in front of start begins. It is 0 unless other texts lie there.
	floor uint16
	// block is 1 more than the index of a literal code block's routine.
	block int32
	// bytes holds STRINGs, or the sources of CODEs. What is written never changes again.
	// Texts can grow into the room before start and after end.
	bytes      []byte
	start, end uint32
	queue      *Queue
	saved      *snapshot
}

var (
	nullObject  = object{kind: KindNull}
	floatObject = object{kind: KindFloat}
	boolObject  = object{kind: KindBool}
	emptyObject = object{kind: KindString}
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
func String(s string) Value { return fixedText(KindString, 0, s) }

// Code returns a literal code block, which the routine of that index runs.
func Code(routine int32, source string) Value {
	return fixedText(KindCode, routine+1, source)
}

// fixedText returns a text that shares the memory of s. It has no room, so nothing writes there.
func fixedText(kind Kind, block int32, s string) Value {
	bytes := unsafe.Slice(unsafe.StringData(s), len(s))
	return Value{int64(len(s)), &object{kind: kind, block: block, bytes: bytes, end: uint32(len(s))}}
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
	all := v.ref.bytes
	return unsafe.String(unsafe.SliceData(all), len(all))[v.start():v.end()]
}

func (v Value) start() uint32 { return uint32(v.n >> 32) }
func (v Value) end() uint32   { return uint32(v.n) }
func (v Value) length() int   { return int(v.end() - v.start()) }

// Queue returns a QUEUE.
func (v Value) Queue() *Queue { return v.ref.queue }

// Truthy converts any value to a truth value.
func (v Value) Truthy() bool {
	switch {
	case v.ref == nil:
		return v.n != 0
	case v.ref == &floatObject:
		return v.n<<1 != 0
	case v.ref.kind <= KindString:
		return v.n != 0
	}
	return v.ref.queue == nil || v.ref.queue.size > 0
}

func (v Value) isNumber() bool { return v.ref == nil || v.ref == &floatObject }
