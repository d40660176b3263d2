package stax

import (
	"cmp"
	"slices"
)

// Where the compiler can see that the arrays made in an iteration of a loop are
// dead at the next, but for a few that it names, their memory is used again at
// once. That spares the collector, and keeps the memory in the processor's cache.

const (
	// maxPooled bounds the stores that a pool tracks, and the free ones that it keeps.
	maxPooled = 12
	// maxPooledLen is the length of the longest array whose store is tracked.
	maxPooledLen = 1 << 18
)

// A pool tracks the latest stores that were made for long arrays.
type pool struct {
	active    bool // a region has been entered
	recent    []*store
	forgotten int // how many stores came before those
	free      []*store
}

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
	return Mark{bytes, ints, int32(len(bytes.bytes)), int32(len(ints.ints)), m.pool.forgotten + len(m.pool.recent)}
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
	if first := max(mark.stores-m.pool.forgotten, 0); first < len(m.pool.recent) {
		m.releaseStores(first, live)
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

func (m *Machine) releaseStores(first int, live []Array) {
	p := &m.pool
	kept := p.recent[:first]
	for _, st := range p.recent[first:] {
		switch {
		case isAmong(st, live):
			kept = append(kept, st)
		case st.undo == nil:
			if st == m.widened.of.store || st == m.widened.to.store {
				m.widened = widening{}
			}
			if len(p.free) == maxPooled {
				p.free = slices.Delete(p.free, 0, 1)
			}
			p.free = append(p.free, st)
		}
	}
	p.recent = kept
}

// pooledStore is newStore, but may return one that has been released, with its
// old elements. One that is to grow may have much more room than is asked for.
func (s Site) pooledStore(w width, length, capacity int64, grows bool) *store {
	p := &s.m.pool
	if !p.active || capacity > maxPooledLen {
		return s.newStore(w, length, capacity)
	}
	st := p.take(w, capacity, grows)
	if st == nil {
		st = s.newStore(w, 0, capacity+capacity/4) // the next iteration may well need a little more
	}
	if st.lengthen(length); len(p.recent) == maxPooled {
		p.recent = slices.Delete(p.recent, 0, 1)
		p.forgotten++
	}
	p.recent = append(p.recent, st)
	return st
}

// take returns a free store with no elements and enough room, or nil.
func (p *pool) take(w width, capacity int64, grows bool) *store {
	best, most := -1, int64(0)
	for i, st := range slices.Backward(p.free) {
		room := int64(cap(st.bytes) + cap(st.ints) + cap(st.values))
		if st.width() == w && room >= capacity && room > most && (grows || room <= 4*max(capacity, shortLen)) {
			if best, most = i, room; !grows {
				break
			}
		}
	}
	if best < 0 {
		return nil
	}
	st, last := p.free[best], len(p.free)-1
	p.free[best], p.free = p.free[last], p.free[:last]
	st.bytes, st.ints, st.values = st.bytes[:0], st.ints[:0], st.values[:0]
	st.family, st.front, st.revisions, st.pinned, st.contended = 0, 0, 0, false, false
	return st
}

// outsideRegions calls build, whose arrays no Release frees.
func (s Site) outsideRegions(build func()) {
	m := s.m
	slabs, active := m.slabs, m.pool.active
	m.slabs, m.pool.active = m.lastingSlabs, false
	build()
	m.slabs, m.lastingSlabs, m.pool.active = slabs, m.slabs, active
}
