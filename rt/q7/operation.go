package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// An operation is one step of the evaluator. It reads the values that a, b and c point to,
// and stores its result where to points: in y of the machine, or in a temporary.
type operation struct {
	code        opcode
	op          syntax.Op // of the instruction that it comes from
	selected    uint8     // the index of stack
	kind        Kind      // what a guard expects
	at          rt.Pos
	to, a, b, c *Value
	formula     formula // runs first
	// other is where it leads if its test fails.
	next, other *operation
	stack       *Stack

	script *script
	index  int32       // of its instruction
	resume *translator // for opTranslate
}

type opcode uint8

const (
	opFormula opcode = iota // does nothing after its formula
	opSize                  // a is how many values are not yet on the stack

	opGuard // tests the kind of a
	opTest  // tests whether a is true
	opTestEqual

	opMove
	opPush
	opPop  // also a guard of its result, if it has an other
	opPeek // likewise
	opEnqueue
	opDequeue
	opBinary // an instruction on x and a popped value of any kinds
	opUnary  // any other instruction, with x as a and y as b
	opContinuation
	opTranslate
	opFail
	opHalt

	// These store a in x, after which the machine is up to date.
	opSettle
	opLoop
	opReturn
	opCall    // runs b, c times
	opMayCall // ~ or * on unknown kinds; it goes to other if it has run code
	opSave
	opLoad
	opEnterCompat
	opLoopCompat
	opLeaveCompat
	opBefore
	opAfter
)

// rejects reports whether an operation that may be a guard is one, and expects another kind than v has.
func (o *operation) rejects(v Value) bool { return o.other != nil && v.Kind() != o.kind }
