package flow

// A Fact is a set of kinds gathered from the whole program, whatever the order
// of its parts, such as all that is ever put in a queue. A language keeps it
// from round to round. It starts empty, on the guess that nothing is added.
type Fact struct {
	kinds    Kinds
	recalled int // the last round that relied on it
}

// Learn adds kinds to a fact.
func (b *Builder) Learn(f *Fact, kinds Kinds) {
	// After a callee has lacked an operand, kinds are wider than the next round will find them.
	if !b.stale && !kinds.Within(f.kinds) {
		f.kinds |= kinds
		b.dirty = b.dirty || f.recalled == b.round
	}
}

// Learned reports whether anything has been added to a fact so far. It serves
// at the end of a round, when that is all.
func (*Builder) Learned(f *Fact) bool { return f.kinds != 0 }

// Recall returns all that is added to a fact, anywhere in the program.
func (b *Builder) Recall(f *Fact) Kinds {
	if b.thrifty {
		return b.config.Any
	}
	f.recalled = b.round
	return f.kinds
}
