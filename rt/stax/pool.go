package stax

import "slices"

const (
	// maxPooled bounds the stores that a pool tracks, and the free ones of each width that it keeps.
	maxPooled = 16
	// maxPooledLen is the length of the longest array of small integers whose store is tracked.
	maxPooledLen = 1 << 18
	// maxPooledValues is that of the longest array of values. A tracked one keeps its rows alive.
	maxPooledValues = 1 << 10
)

// A pool tracks the latest stores that are no slabs, so that a region can free them.
type pool struct {
	active  bool // a region has been entered
	recent  []*store
	tracked int // how many those are, with the older ones that have been forgotten
	free    [valueWidth + 1][]*store
}

func (p *pool) accepts(w width, capacity int64) bool {
	return p.active && capacity <= maxPooledLen && (w != valueWidth || capacity <= maxPooledValues)
}

// pooledStore is newStore, but may return one that has been released, with its old integers.
// One that is to grow may have much more room than is asked for.
func (s Site) pooledStore(w width, length, capacity int64, grows bool) *store {
	if !s.m.pool.accepts(w, capacity) {
		return s.newStore(w, length, capacity)
	}
	st := s.untrackedStore(w, capacity, grows)
	st.lengthen(length)
	s.m.pool.track(st)
	return st
}

// untrackedStore is pooledStore for a store with no elements, which no region frees until it is tracked.
func (s Site) untrackedStore(w width, capacity int64, grows bool) *store {
	p := &s.m.pool
	if !p.accepts(w, capacity) {
		return s.newStore(w, 0, capacity)
	}
	if st := p.take(w, capacity, grows); st != nil {
		return st
	}
	return s.newStore(w, 0, capacity+capacity/5) // the next iteration may well need a little more
}

func (p *pool) track(st *store) {
	if len(p.recent) == maxPooled {
		p.recent = slices.Delete(p.recent, 0, maxPooled/4)
	}
	p.recent = append(p.recent, st)
	p.tracked++
}

// put keeps a store that nothing refers to any more.
func (p *pool) put(st *store) {
	free := &p.free[st.width()]
	if len(*free) == maxPooled {
		*free = slices.Delete(*free, 0, 1)
	}
	st.truncate(0)
	*free = append(*free, st)
}

// take returns a free store with no elements and enough room, or nil.
func (p *pool) take(w width, capacity int64, grows bool) *store {
	free := p.free[w]
	best, most := -1, int64(0)
	for i := len(free) - 1; i >= 0 && (grows || best < 0); i-- {
		room := free[i].capacity()
		if room >= capacity && room > most && (grows || room <= 4*max(capacity, shortLen)) {
			best, most = i, room
		}
	}
	if best < 0 {
		return nil
	}
	st, last := free[best], len(free)-1
	free[best], p.free[w] = free[last], free[:last]
	st.family, st.front, st.revisions, st.pinned, st.contended = 0, 0, 0, false, false
	return st
}
