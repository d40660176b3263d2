package flow

import "github.com/q7go/q7go/transpile/internal/types"

// A Fact is a set of kinds gathered from the whole program, whatever the order
// of its parts, such as all that is ever put in a queue. A language keeps it
// from pass to pass. It starts empty, on the guess that nothing is added.
type Fact struct {
	kinds    types.Kinds
	recalled int // the last pass that relied on it
}

// Learn adds kinds to a fact.
func (b *Builder) Learn(f *Fact, kinds types.Kinds) {
	// After a callee has lacked an operand, kinds are wider than the next pass will find them.
	if !b.stale && !kinds.Within(f.kinds) {
		f.kinds |= kinds
		b.dirty = b.dirty || f.recalled == b.pass
	}
}

// Learned reports whether anything has been added to a fact so far. It serves
// at the end of a pass, when that is all.
func (*Builder) Learned(f *Fact) bool { return f.kinds != 0 }

// Recall returns all that is added to a fact, anywhere in the program.
func (b *Builder) Recall(f *Fact) types.Kinds {
	if b.conservative {
		return b.config.Any.Kinds
	}
	f.recalled = b.pass
	return f.kinds
}
