package regex

import (
	"slices"
	"unicode"
)

// An instruction is a step of the machine in match.go.
type instruction struct {
	op       opcode
	negated  bool
	step     int32 // 1, or -1 in a look-behind
	register int32
	target   int32 // an instruction; for opClear, the register to stop before
	min, max int32
	set      *set
}

type opcode uint8

const (
	opMatch     opcode = iota
	opChar             // takes a character of the set
	opRun              // takes from min to max characters of the set, as many as it can
	opLazyRun          // the same, as few as it can
	opSplit            // goes on, and failing that to the target
	opJump             // goes to the target
	opSave             // puts the position in the register
	opClear            // unsets registers
	opLoop             // goes on or to the target, by the count in the register; prefers to go on
	opLazyLoop         // the same, but prefers the target
	opRepeat           // counts an iteration, which must advance past register+1 once min are done, and goes to the target
	opLook             // opens a look-around, which the target follows
	opLookEnd          // closes it
	opReference        // takes what the register and the next one enclose
	opStart
	opEnd
	opBoundary
)

// emit appends an instruction and returns its index.
func (re *Regexp) emit(in instruction) int32 {
	re.code = append(re.code, in)
	return int32(len(re.code) - 1)
}

// patch makes the next instruction the target of an earlier one.
func (re *Regexp) patch(from int32) { re.code[from].target = int32(len(re.code)) }

// registerPair allocates two registers and returns the first.
func (re *Regexp) registerPair() int32 {
	re.registers = append(re.registers, unset, unset)
	return int32(len(re.registers) - 2)
}

func newSet(c class) *set {
	s := &set{}
	s.add(c)
	return s
}

// compile emits the code for a node, which reads in the direction of step.
func (re *Regexp) compile(n *node, step int32) {
	switch n.kind {
	case kindChar:
		re.emit(instruction{op: opChar, step: step, set: newSet(n.class)})
	case kindSequence:
		for i := range n.parts {
			if step < 0 {
				i = len(n.parts) - 1 - i
			}
			re.compile(n.parts[i], step)
		}
	case kindAlternatives:
		re.compileAlternatives(n.parts, step)
	case kindRepetition:
		re.compileRepetition(n, step)
	case kindCapture:
		first := (1 - step) / 2 // backwards, a group's end comes first
		re.emit(instruction{op: opSave, register: 2*n.group + first})
		re.compile(n.parts[0], step)
		re.emit(instruction{op: opSave, register: 2*n.group + 1 - first})
	case kindLookAround:
		step = 1
		if n.behind {
			step = -1
		}
		state := re.registerPair()
		look := re.emit(instruction{op: opLook, negated: n.negated, register: state})
		re.compile(n.parts[0], step)
		re.emit(instruction{op: opLookEnd, negated: n.negated, register: state})
		re.patch(look)
	case kindReference:
		re.emit(instruction{op: opReference, step: step, register: 2 * n.group})
	case kindStart:
		re.emit(instruction{op: opStart})
	case kindEnd:
		re.emit(instruction{op: opEnd})
	case kindBoundary:
		re.emit(instruction{op: opBoundary, negated: n.negated})
	}
}

func (re *Regexp) compileAlternatives(parts []*node, step int32) {
	var exits []int32
	for _, part := range parts[:len(parts)-1] {
		split := re.emit(instruction{op: opSplit})
		re.compile(part, step)
		exits = append(exits, re.emit(instruction{op: opJump}))
		re.patch(split)
	}
	re.compile(parts[len(parts)-1], step)
	for _, exit := range exits {
		re.patch(exit)
	}
}

// compileRepetition follows the standard's RepeatMatcher: each iteration forgets
// what the last one captured, and an optional iteration must not be empty.
func (re *Regexp) compileRepetition(n *node, step int32) {
	body, run, loop := n.parts[0], opRun, opLoop
	if n.lazy {
		run, loop = opLazyRun, opLazyLoop
	}
	if body.kind == kindChar {
		re.emit(instruction{op: run, step: step, min: n.min, max: n.max, set: newSet(body.class)})
		return
	}
	count := re.registerPair()
	re.emit(instruction{op: opClear, register: count, target: count + 1})
	head := re.emit(instruction{op: loop, register: count, min: n.min, max: n.max})
	re.emit(instruction{op: opSave, register: count + 1})
	if n.group < n.groupEnd {
		re.emit(instruction{op: opClear, register: 2 * n.group, target: 2 * n.groupEnd})
	}
	re.compile(body, step)
	re.emit(instruction{op: opRepeat, register: count, min: n.min, target: head})
	re.patch(head)
}

// addFirst adds to s the characters that a match of n may start with, and
// reports whether it may also be empty.
func (n *node) addFirst(s *set) (mayBeEmpty bool) {
	switch n.kind {
	case kindChar:
		s.add(n.class)
		return false
	case kindSequence, kindCapture:
		return !slices.ContainsFunc(n.parts, func(part *node) bool { return !part.addFirst(s) })
	case kindAlternatives:
		for _, part := range n.parts {
			mayBeEmpty = part.addFirst(s) || mayBeEmpty
		}
		return mayBeEmpty
	case kindRepetition:
		return n.parts[0].addFirst(s) || n.min == 0
	case kindReference:
		s.add(class{{0, unicode.MaxRune}})
	}
	return true
}

// planSearch works out at which positions a match need not be tried.
func (re *Regexp) planSearch(tree *node) {
	if first := (&set{}); !tree.addFirst(first) {
		re.first = first
	}
	lead := re.code[slices.IndexFunc(re.code, func(in instruction) bool { return in.op != opSave })]
	hasReference := slices.ContainsFunc(re.code, func(in instruction) bool { return in.op == opReference })
	re.anchored = lead.op == opStart
	if (lead.op == opRun || lead.op == opLazyRun) && lead.max == unbounded && !hasReference {
		re.leadingRun = lead.set
	}
	if re.first != nil && re.first.wide == nil {
		for c := range rune(256) {
			if re.first.has(c) {
				re.firstBytes = append(re.firstBytes, byte(c))
			}
		}
	}
}
