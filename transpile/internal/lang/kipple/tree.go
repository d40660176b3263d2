package kipple

import (
	"iter"
	"math/bits"
	"strconv"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
)

// A kind is what a node does to its stack.
type kind uint8

const (
	push     kind = iota // pushes the operand
	add                  // pushes the top plus the operand
	subtract             // pushes the top minus the operand
	text                 // pushes the bytes, as they are even onto @
	test                 // empties the stack if its top is 0
	loop                 // repeats the body while the stack is filled

	// The rest have no spelling of their own in Kipple.
	wipe   // empties the stack
	pour   // moves all values of from onto the stack
	branch // runs the body if the stack is filled, or else otherwise
)

// A node is one step of the compiler's tree.
type node struct {
	kind  kind
	stack syntax.Stack
	at    rt.Pos

	// The operand is popped from from if pops is set, and otherwise is number.
	pops   bool
	from   syntax.Stack
	number int32
	bytes  string

	seen depth // how much of the stack the program can see after this node

	*control // of a loop or a branch
}

// A control is the part of a node that only loops and branches have.
type control struct {
	body, otherwise []node
	end             rt.Pos
	touched         stackSet // the stacks that it reads or changes

	shapes  *loopShapes // of a loop, once it is found to run
	runaway stackSet    // the stacks that a loop may grow without end
	demand  *demand     // at a loop's test, or after a branch

	candidate flow.Candidate // unless it is excluded, a loop works on locals even in a large program
}

// few is the most values of one stack that are kept as scalars.
const few = 4

// A depth counts values, up to few.
type depth uint8

// many is any depth past few.
const many depth = few + 1

func (d depth) plus(n int) depth { return depth(min(int(d)+n, int(many))) }

// minus is for upper bounds: many may stay many.
func (d depth) minus(n int) depth {
	if d == many {
		return many
	}
	return depth(max(int(d)-n, 0))
}

type stackSet uint32

func setOf(s syntax.Stack) stackSet { return 1 << s }

func (set stackSet) has(s syntax.Stack) bool { return set&setOf(s) != 0 }

func (set stackSet) size() int { return bits.OnesCount32(uint32(set)) }

func (set stackSet) all() iter.Seq[syntax.Stack] {
	return func(yield func(syntax.Stack) bool) {
		for rest := set; rest != 0 && yield(syntax.Stack(bits.TrailingZeros32(uint32(rest)))); {
			rest &= rest - 1
		}
	}
}

// touches returns the stacks that the node reads or changes.
func (n *node) touches() stackSet {
	switch {
	case n.control != nil:
		return n.touched
	case n.pops:
		return setOf(n.stack) | setOf(n.from)
	}
	return setOf(n.stack)
}

// enclosing returns a loop or a branch in n's place.
func (n node) enclosing(k kind, end rt.Pos, body, otherwise []node) node {
	n.kind, n.control = k, &control{body: body, otherwise: otherwise, end: end, touched: setOf(n.stack)}
	for _, block := range [][]node{body, otherwise} {
		for i := range block {
			n.touched |= block[i].touches()
		}
	}
	return n
}

// build returns a node for each operator.
func build(ops []syntax.Op) []node {
	nodes := make([]node, len(ops))
	for i, op := range ops {
		n := node{
			kind: instructionOf(op).kind, stack: op.Stack, at: op.At, pops: op.Pops, from: op.From, number: op.Number,
		}
		switch {
		case n.kind == loop:
			n = n.enclosing(loop, op.Close+1, build(op.Body), nil)
		case n.kind == text:
			n.bytes = op.Pushed()
		case n.kind == push && !n.pops && n.spells():
			n.kind, n.bytes = text, strconv.Itoa(int(n.number))
		}
		nodes[i] = n
	}
	return nodes
}

// spells reports whether a push, add or subtract leaves its result as digits.
func (n *node) spells() bool { return n.stack == syntax.Digits }
