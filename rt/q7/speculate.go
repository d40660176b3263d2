package q7

import (
	"unsafe"

	"github.com/q7go/q7go/rt/q7/syntax"
)

// Where an instruction depends on something unknown, the translator waits until the program gets there.
//
// For a kind, it then looks at the value, adds a guard, and goes on with that kind. A guard that fails leads
// to a copy of the translator, which does the same for the kind that it finds.
//
// For a truth value, the segment forks. Each side knows the answer, and keeps the pushed values out of memory.
// So a comparison and the ( that tests it are one branch.
//
// Either way the instruction is translated again from its start. Paths do not meet until the segment ends,
// so each instruction has a limit to its guards and forks, which keeps the operations linear in the code.

const (
	// Past maxGuards, an instruction gets the operation that takes any kinds.
	maxGuards = 16
	// Past maxForks, both sides of a fork end their segment after the instruction.
	maxForks = 4

	translatorSize = int(unsafe.Sizeof(translator{}))
)

// A speculation is what a translator knows from having waited for the program.
type speculation struct {
	// current is set while no operation that has yet to run changes a value, so that every place holds its operand.
	current bool
	ran     *operation // the one before the wait, until another is added
	answer  answer     // to the test of the current instruction
}

type answer uint8

const (
	unasked answer = iota
	yes
	no
)

func answerOf(truth bool) answer {
	if truth {
		return yes
	}
	return no
}

// prepare finds out what an instruction depends on. It returns false if that is left to later translators.
func (t *translator) prepare(op syntax.Op) (ready bool) {
	switch op {
	case '+', '-', '*', '/', '%':
		t.readX()
		return t.learnKind(t.lift()) && t.learnKind(t.x)
	case '~', 'K':
		return t.learnKind(t.readX())
	case '(', '?', '!', '|', '&':
		x := t.readX()
		if x.constant {
			t.answer = answerOf(x.place.Truthy())
		}
		return t.ask(opTest, x.place, nil)
	case '=':
		x, o := t.readX(), t.lift()
		if x.constant && o.constant {
			t.answer = answerOf(equal(t.e.p, *x.place, *o.place, t.e.compat, t.s.position(t.index)))
		}
		return t.ask(opTestEqual, x.place, o.place)
	}
	return true
}

// learnKind finds the kind of v, if it may. It returns false if it must wait for that.
func (t *translator) learnKind(v operand) (ready bool) {
	site := &t.s.sites[t.index]
	if v.kind != anyKind || site.guards == maxGuards || t.e.observe != nil {
		return true
	}
	later := t.later()
	if !t.current {
		t.last.next, later.ran = later.first, t.last
		return false
	}
	site.guards++
	guard := t.ran
	if guard == nil || guard.to != v.place || guard.code != opPop && guard.code != opPeek {
		guard = t.emit(opGuard, v.place, nil)
	}
	guard.kind, guard.other, t.ran = v.place.Kind(), later.first, nil
	t.setKind(v.place, guard.kind)
	return true
}

// ask forks on a test, unless its answer is known. It reports whether that is.
func (t *translator) ask(test opcode, a, b *Value) (ready bool) {
	if t.answer != unasked {
		return true
	}
	if site := &t.s.sites[t.index]; site.forks < maxForks {
		site.forks++
	} else {
		t.length = maxSegment - 1
	}
	o, passed, failed := t.emit(test, a, b), t.later(), t.later()
	passed.answer, failed.answer = yes, no
	o.next, o.other = passed.first, failed.first
	return false
}
