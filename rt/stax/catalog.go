package stax

import (
	"math"
	"math/bits"
)

// A catalog numbers distinct values in the order in which it meets them. Numbers
// are the same if they are equal, and arrays if their elements are the same.
type catalog struct {
	site   Site
	items  []Value
	counts []int64 // of each item, if it serves as a bag
	// A short catalog is searched from the start. A longer one has a hash table
	// with linear probing, which is at most half full.
	slots []catalogSlot
}

type catalogSlot struct {
	hash uint32
	next int32 // the item's number plus one, or 0 in a free slot
}

const shortCatalog = 16

func (s Site) catalogOf(a Array) *catalog {
	c := s.newCatalog(a.Len())
	for _, v := range s.each(a) {
		c.add(v)
	}
	return c
}

// newCatalog returns an empty catalog for at most that many values. Unless they are
// many it is the machine's own, so it is good only until the next one is asked for.
func (s Site) newCatalog(most int64) *catalog {
	if most > maxPooledValues {
		return &catalog{site: s}
	}
	c := &s.m.catalog
	clear(c.items)
	c.site, c.items, c.counts, c.slots = s, c.items[:0], c.counts[:0], c.slots[:0]
	if most > shortCatalog {
		size := int64(2) << bits.Len64(uint64(most))
		c.slots = grow(s, c.slots, size, 0)[:size]
		clear(c.slots)
	}
	return c
}

// find returns the number of a value, or -1.
func (c *catalog) find(v Value) int {
	if len(c.slots) > 0 {
		return int(c.probe(v, c.shortHash(v)).next) - 1
	}
	for id, item := range c.items {
		if bothSmall := item.ref == nil && v.ref == nil; bothSmall && item.bits == v.bits || !bothSmall && c.same(item, v) {
			return id
		}
	}
	return -1
}

func (c *catalog) has(v Value) bool { return c.find(v) >= 0 }

func (c *catalog) same(a, b Value) bool {
	if a.ref == nil && b.ref == nil {
		return a.bits == b.bits
	}
	if a.isStored() && b.isStored() {
		if uint32(a.bits) != uint32(b.bits) {
			return false // their lengths differ
		}
		if x, y, ok := bothBytes(a.Array(), b.Array()); ok {
			return x[0] == y[0] && string(x) == string(y)
		}
	}
	return c.site.compare(a, b, bySameness) == 0
}

func (c *catalog) shortHash(v Value) uint32 {
	if v.ref == nil {
		return uint32(mix(0, uint64(v.bits)) >> 32)
	}
	return uint32(mix(0, c.hash(v)) >> 32)
}

// probe returns the slot that has a value, or else the free one where it belongs.
func (c *catalog) probe(v Value, hash uint32) *catalogSlot {
	for i := c.home(hash); ; i = (i + 1) & (len(c.slots) - 1) {
		if slot := &c.slots[i]; slot.next == 0 || slot.hash == hash && c.same(c.items[slot.next-1], v) {
			return slot
		}
	}
}

func (c *catalog) home(hash uint32) int { return int(uint64(hash) * uint64(len(c.slots)) >> 32) }

// add returns the number of a value, and whether it is new.
func (c *catalog) add(v Value) (id int, added bool) {
	if len(c.slots) == 0 && len(c.items) < shortCatalog {
		id = c.find(v)
		if id >= 0 {
			return id, false
		}
	} else {
		if 2*len(c.items) >= len(c.slots) {
			c.rehash()
		}
		hash := c.shortHash(v)
		slot := c.probe(v, hash)
		if slot.next != 0 {
			return int(slot.next) - 1, false
		}
		if v.isStored() && v.Array().IsCompact() || c.same(v, v) { // a NaN or a block is never found again
			*slot = catalogSlot{hash, int32(len(c.items) + 1)}
		}
	}
	c.items = append(grow(c.site, c.items, 1, 0), v)
	return len(c.items) - 1, true
}

// rehash makes the table larger.
func (c *catalog) rehash() {
	old := c.slots
	if len(old) == 0 {
		for id, item := range c.items {
			old = append(old, catalogSlot{c.shortHash(item), int32(id + 1)})
		}
	}
	size := max(2*int64(len(old)), 8*shortCatalog)
	c.slots = allocate[catalogSlot](c.site, size, size)
	for _, slot := range old {
		if slot.next == 0 {
			continue
		}
		i := c.home(slot.hash)
		for c.slots[i].next != 0 {
			i = (i + 1) & (len(c.slots) - 1)
		}
		c.slots[i] = slot
	}
}

// hash is equal for values that are the same.
func (c *catalog) hash(v Value) (hash uint64) {
	switch v.Kind() {
	case KindInt:
		if v.ref == nil {
			return uint64(v.bits)
		}
		for _, word := range v.Int().Big().Bits() {
			hash = mix(hash, uint64(word))
		}
		return hash
	case KindFraction, KindFloat:
		if f := v.Float(); f != math.Floor(f) || math.IsInf(f, 0) {
			return math.Float64bits(f)
		}
		return c.hash(OfInt(Floor(c.site, v)))
	case KindBlock:
		return 0
	}
	if bytes, ok := v.Array().bytes(); ok {
		return hashCompact(bytes)
	}
	if ints, ok := v.Array().ints(); ok {
		return hashCompact(ints)
	}
	c.site.walk(v.Array(), func(step walkStep, v Value) {
		if step == leaf {
			hash = mix(hash, c.hash(v))
		} else {
			hash = mix(hash, uint64(step)<<62)
		}
	})
	return hash
}

// hashCompact gives what walking the array would.
func hashCompact[T compact](elements []T) uint64 {
	hash := mix(0, uint64(opening)<<62)
	for _, e := range elements {
		hash = mix(hash, uint64(e))
	}
	return mix(hash, uint64(closing)<<62)
}

func mix(hash, word uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15 // 2⁶⁴ divided by the golden ratio
	return (bits.RotateLeft64(hash, 29) ^ word + 1) * odd
}

// bagOf returns a catalog that counts how often an array has each value.
func (s Site) bagOf(a Array) *catalog {
	b := s.newCatalog(a.Len())
	for _, v := range s.each(a) {
		id, added := b.add(v)
		if added {
			b.counts = append(grow(s, b.counts, 1, 0), 0)
		}
		b.counts[id]++
	}
	return b
}

// take removes one of a value from a bag, and reports whether there was one.
func (c *catalog) take(v Value) bool {
	id := c.find(v)
	if id < 0 || c.counts[id] == 0 {
		return false
	}
	c.counts[id]--
	return true
}
