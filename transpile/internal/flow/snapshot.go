package flow

import "slices"

// A language may save its whole state and restore it later, last saved first. Where the
// builder can tell which snapshot a restore means, that costs no code: the state that it
// kept simply becomes the current one again, with all its variables and types.
//
//	x is n1, the stack holds n2    Save
//	x is n3, the stack is empty    Restore
//	x is n1, the stack holds n2
//
// The builder follows the pending snapshots along each path. It loses track of one where paths
// that disagree about it meet, or where the function that made it returns. It records that in
// the snapshot's [SaveSite], and the language can then keep that site's snapshots at run time.

// A SaveSite is what is learned of one instruction that saves. The language keeps it from pass to pass.
type SaveSite struct {
	// Lost says that the builder loses track of a snapshot that is made here.
	Lost bool
	// Touched lists the stacks whose memory may change while such a snapshot is pending.
	// The builder restores only the held slots, so the language must restore that memory.
	Touched []int
}

// A Snapshot is a saved state, on top of those that were pending when it was made.
type Snapshot struct {
	site  *SaveSite // nil if it stands for any number of lost snapshots
	state *State
	outer *Snapshot
	depth int       // how many lie under it
	cover *Snapshot // see buried
}

// A snapshotEffect is what a call does to the snapshots that are pending in its caller.
type snapshotEffect uint8

const (
	leavesSnapshots snapshotEffect = iota
	buriesSnapshots                // it may leave more on top of them
	losesSnapshots                 // it may take them, or make them impossible to restore
)

// Save makes a snapshot of the current state.
func (b *Builder) Save(site *SaveSite) *Snapshot {
	if !b.saves {
		b.saves, b.dirty = true, true // the effects of calls so far may be too small
	}
	b.limitHeld()
	b.saved = &Snapshot{site: site, state: b.clone(), outer: b.saved, depth: b.saved.count()}
	return b.saved
}

// Latest returns the snapshot that was made last and is still pending, or nil if that is not known.
func (b *Builder) Latest() *Snapshot {
	if b.saved == nil || b.saved.site == nil {
		return nil
	}
	return b.saved
}

// Pending reports whether a snapshot can be restored here.
func (b *Builder) Pending(s *Snapshot) bool { return b.saved.ancestor(s.depth+1) == s }

// Restore goes back to the state of a pending snapshot. If keep is set the
// snapshot stays pending, and so do any later ones, which are then lost.
func (b *Builder) Restore(s *Snapshot, keep bool) {
	saved := s.outer
	if keep {
		saved = s.meet(b.saved)
		b.loseSnapshotsAbove(saved)
	}
	b.State = s.state.clone()
	b.saved = saved
}

// LoseSnapshots gives up all pending snapshots, those of callers too. It comes
// before code that saves or restores at run time, or that moves the stacks.
func (b *Builder) LoseSnapshots() {
	b.loseSnapshotsAbove(nil)
	b.affectCaller(losesSnapshots)
}

// loseSnapshotsAbove makes kept the pending snapshots, and loses those that it lacks.
func (b *Builder) loseSnapshotsAbove(kept *Snapshot) {
	common := b.saved.common(kept)
	for s := b.saved; s != common; s = s.outer {
		if s.site != nil {
			b.spend()
			b.affectCaller(buriesSnapshots)
			b.dirty = b.dirty || !s.site.Lost
			s.site.Lost = s.site.Lost || !b.stale
		}
	}
	b.saved = kept
}

// touch records that the memory of a stack may change.
func (b *Builder) touch(stack int) {
	for s := b.saved; s != nil && !b.stale; s = s.outer {
		b.spend()
		if s.site != nil && !slices.Contains(s.site.Touched, stack) {
			s.site.Touched = append(s.site.Touched, stack)
			b.dirty = true
		}
	}
}

// passSnapshots applies to the pending snapshots what a call does to them.
func (b *Builder) passSnapshots(v *variant) {
	for i, stack := range v.entry.Stacks {
		if !stack.hidden {
			b.touch(i)
		}
	}
	switch v.effect {
	case leavesSnapshots:
	case buriesSnapshots:
		b.saved = b.saved.buried()
		b.affectCaller(buriesSnapshots)
	case losesSnapshots:
		b.LoseSnapshots()
	}
}

func (b *Builder) affectCaller(effect snapshotEffect) {
	if b.variant != nil && b.variant.effect < effect && !b.stale {
		b.variant.effect = effect
		b.dirty = b.dirty || b.saves
	}
}

// meet returns what is known of the pending snapshots where two paths meet:
// those that both have, buried under whatever either has besides.
func (s *Snapshot) meet(other *Snapshot) *Snapshot {
	if s == other {
		return s
	}
	return s.common(other).buried()
}

// buried returns the same snapshots with any number of lost ones on top. It returns one value each time.
func (s *Snapshot) buried() *Snapshot {
	if s == nil || s.site == nil {
		return s
	}
	if s.cover == nil {
		s.cover = &Snapshot{outer: s, depth: s.count()}
	}
	return s.cover
}

// common returns the longest list that two lists of snapshots both rest on.
func (s *Snapshot) common(other *Snapshot) *Snapshot {
	count := min(s.count(), other.count())
	s, other = s.ancestor(count), other.ancestor(count)
	for s != other {
		s, other = s.outer, other.outer
	}
	return s
}

// ancestor returns the list without its latest snapshots, so that at most count are left.
func (s *Snapshot) ancestor(count int) *Snapshot {
	for s.count() > count {
		s = s.outer
	}
	return s
}

func (s *Snapshot) count() int {
	if s == nil {
		return 0
	}
	return s.depth + 1
}
