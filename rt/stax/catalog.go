package stax

import (
	"math"
	"math/bits"
)

// A catalog numbers distinct values in the order in which it meets them. Numbers
// are the same if they are equal, and arrays if their elements are the same.
type catalog struct {
	site  Site
	items []Value
	// A short catalog is searched from the start. A longer one has chains of the
	// items with one hash, by number plus one.
	chains map[uint64]int32
	next   []int32
}

const shortCatalog = 8

func (s Site) catalogOf(a Array) *catalog {
	c := &catalog{site: s}
	for _, v := range s.each(a) {
		c.add(v)
	}
	return c
}

// find returns the number of a value, or -1.
func (c *catalog) find(v Value) int {
	if c.chains != nil {
		return c.findHashed(v, c.hash(v))
	}
	for id, item := range c.items {
		if c.same(item, v) {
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
	return c.site.compare(a, b, bySameness) == 0
}

func (c *catalog) findHashed(v Value, hash uint64) int {
	id := int(c.chains[hash]) - 1
	for id >= 0 && !c.same(c.items[id], v) {
		id = int(c.next[id]) - 1
	}
	return id
}

// add returns the number of a value, and whether it is new.
func (c *catalog) add(v Value) (id int, added bool) {
	if c.chains == nil && len(c.items) < shortCatalog {
		if id = c.find(v); id >= 0 {
			return id, false
		}
		c.items = append(grow(c.site, c.items, 1, 0), v)
		return len(c.items) - 1, true
	}
	if c.chains == nil {
		c.chains = map[uint64]int32{}
		for _, item := range c.items {
			c.link(c.hash(item))
		}
	}
	hash := c.hash(v)
	if id = c.findHashed(v, hash); id >= 0 {
		return id, false
	}
	c.items = append(grow(c.site, c.items, 1, 0), v)
	if !c.same(v, v) {
		hash = uint64(len(c.items)) << 32 // NaNs and blocks would make one long chain
	}
	c.link(hash)
	return len(c.items) - 1, true
}

// link puts the next item at the head of its chain.
func (c *catalog) link(hash uint64) {
	const mapEntry = 32
	c.site.reserve(1, mapEntry)
	c.next = append(grow(c.site, c.next, 1, 0), c.chains[hash])
	c.chains[hash] = int32(len(c.next))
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
	c.site.walk(v.Array(), func(step walkStep, v Value) {
		if step == leaf {
			hash = mix(hash, c.hash(v))
		} else {
			hash = mix(hash, uint64(step)<<62)
		}
	})
	return hash
}

func mix(hash, word uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15 // 2⁶⁴ divided by the golden ratio
	return (bits.RotateLeft64(hash, 29) ^ word + 1) * odd
}

// A bag counts how often it holds each value.
type bag struct {
	catalog
	counts []int64
}

func (s Site) bagOf(a Array) *bag {
	b := &bag{catalog: catalog{site: s}}
	for _, v := range s.each(a) {
		id, added := b.add(v)
		if added {
			b.counts = append(grow(s, b.counts, 1, 0), 0)
		}
		b.counts[id]++
	}
	return b
}

// take removes one of a value, and reports whether there was one.
func (b *bag) take(v Value) bool {
	id := b.find(v)
	if id < 0 || b.counts[id] == 0 {
		return false
	}
	b.counts[id]--
	return true
}
