package stax

import "cmp"

// Where the compiler can see that the arrays made in an iteration of a loop are
// dead at the next, but for a few that it names, their memory is used again at
// once. That spares the collector, and keeps the memory in the processor's cache.

// A Mark is the start of a region.
type Mark struct {
	byteSlab, intSlab *store
	bytes, ints       int32 // how full those were
	stores            int   // how many the pool had tracked
}

// Mark starts a region.
func (m *Machine) Mark() Mark {
	m.pool.active = true
	bytes, ints := cmp.Or(m.slabs[byteWidth], &nothing), cmp.Or(m.slabs[intWidth], &nothing)
	return Mark{bytes, ints, int32(len(bytes.bytes)), int32(len(ints.ints)), m.pool.tracked}
}

// Release frees the arrays that were made since a mark, but for the live ones,
// which must hold no arrays. Nothing may look at the others afterwards.
func (m *Machine) Release(mark Mark, live ...Array) {
	if slab := m.slabs[byteWidth]; slab != nil && !isAmong(slab, live) {
		slab.bytes = slab.bytes[:mark.bytes*int32(Bit(slab == mark.byteSlab))]
	}
	if slab := m.slabs[intWidth]; slab != nil && !isAmong(slab, live) {
		slab.ints = slab.ints[:mark.ints*int32(Bit(slab == mark.intSlab))]
	}
	if m.pool.tracked > mark.stores {
		m.releaseStores(m.pool.tracked-mark.stores, live)
	}
}

func isAmong(st *store, arrays []Array) bool {
	for _, a := range arrays {
		if a.store == st {
			return true
		}
	}
	return false
}

// releaseStores frees the latest stores of the pool, as far as it still knows them.
func (m *Machine) releaseStores(count int, live []Array) {
	p := &m.pool
	first := max(len(p.recent)-count, 0)
	kept := p.recent[:first]
	for _, st := range p.recent[first:] {
		switch {
		case isAmong(st, live):
			kept = append(kept, st)
		case st.undo == nil:
			if st == m.widened.of.store || st == m.widened.to.store {
				m.widened = widening{}
			}
			p.put(st)
		}
	}
	p.tracked -= len(p.recent) - len(kept)
	p.recent = kept
}

// outsideRegions calls build, whose arrays no Release frees.
func (s Site) outsideRegions(build func()) {
	m := s.m
	slabs, active := m.slabs, m.pool.active
	m.slabs, m.pool.active = m.lastingSlabs, false
	build()
	m.slabs, m.lastingSlabs, m.pool.active = slabs, m.slabs, active
}

// A watchedRegion is a region for a loop that no compiler has seen. It looks at the
// machine after each round, and frees the round's arrays if nothing there can refer to them.
type watchedRegion struct {
	m    *Machine
	mark Mark
	x, y Value // as they were at the mark
}

// maxWatched bounds the stack that is searched for arrays after each round.
const maxWatched = 8

func (m *Machine) watchRegion() watchedRegion {
	if !m.watchesRegions {
		return watchedRegion{}
	}
	return watchedRegion{m, m.Mark(), m.x, m.y}
}

func (r *watchedRegion) endRound() {
	m := r.m
	if m == nil {
		return
	}
	refers := len(m.main) > maxWatched || len(m.input) > 0 && !m.sharesInput
	refers = refers || m.x != r.x && m.x.Is(KindFull) || m.y != r.y && m.y.Is(KindFull)
	for i := 0; i < len(m.main) && !refers; i++ {
		refers = m.main[i].Is(KindFull)
	}
	if refers {
		*r = m.watchRegion()
	} else {
		m.Release(r.mark)
	}
}
