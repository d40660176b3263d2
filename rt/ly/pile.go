package ly

import (
	"math/big"
	"slices"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A pile is a list of values. One of small integers is a plain []int64, and
// only big integers give the collector anything to look at.
//
// It is small, since a program may make millions of stacks.
type pile struct {
	words  []int64
	tagged int // the length of floats: all values past it are small integers
	*extra     // nil until it is needed
}

// extra is what most piles do without.
//
// Each of words, floats and bigs may be shorter than the one before it. What it
// lacks, and its spare room, are zero.
type extra struct {
	floats []bool
	bigs   []*big.Int

	// These belong to the upper pile of a [Stack].
	lower    *pile // the bottom of the stack, upside down
	reversed bool  // in place, since it was last filled
}

func (l *pile) needExtra(p *rt.Process, at rt.Pos) {
	if l.extra == nil {
		p.Reserve(int(unsafe.Sizeof(extra{})), at)
		l.extra = new(extra)
	}
}

func (l *pile) setTags(floats []bool, bigs []*big.Int) {
	l.floats, l.bigs, l.tagged = floats, bigs, len(floats)
}

// lengthen returns s with at least n elements.
func lengthen[T any](p *rt.Process, s []T, n int, at rt.Pos) []T {
	if n > cap(s) {
		s = rt.Grow(p, s, n-len(s), at)
	}
	return s[:max(n, len(s))]
}

// shorten returns s with at most n elements.
func shorten[T any](s []T, n int) []T {
	for len(s) > n {
		var zero T
		s[len(s)-1], s = zero, s[:len(s)-1]
	}
	return s
}

// place returns s with more at the index n, which is not within s.
func place[T any](p *rt.Process, s []T, n int, more []T, at rt.Pos) []T {
	if len(more) > 0 {
		s = lengthen(p, s, n+len(more), at)
		copy(s[n:], more)
	}
	return s
}

// reversed returns s reversed as a list of n elements.
func reversed[T any](p *rt.Process, s []T, n int, at rt.Pos) []T {
	if len(s) > 0 {
		s = lengthen(p, s, n, at)
		slices.Reverse(s)
	}
	return s
}

func (l *pile) get(i int) Value {
	switch {
	case i >= l.tagged:
	case l.floats[i]:
		return Value{l.words[i], &floatTag}
	case i < len(l.bigs):
		return Value{l.words[i], l.bigs[i]}
	}
	return Value{word: l.words[i]}
}

func (l *pile) set(p *rt.Process, i int, v Value, at rt.Pos) {
	if l.words[i] = v.word; i >= l.tagged {
		if v.ref == nil {
			return
		}
		l.needExtra(p, at)
		l.floats, l.tagged = lengthen(p, l.floats, i+1, at), i+1
	}
	if l.floats[i] = v.isFloat(); v.ref != nil && !v.isFloat() {
		l.bigs = lengthen(p, l.bigs, i+1, at)
		l.bigs[i] = v.ref
	} else if i < len(l.bigs) {
		l.bigs[i] = nil
	}
}

func (l *pile) add(p *rt.Process, v Value, at rt.Pos) {
	n := len(l.words)
	if n == cap(l.words) {
		l.words = rt.Grow(p, l.words, 1, at)
	}
	if l.words = append(l.words, v.word); v.isFloat() && l.extra != nil && n < cap(l.floats) {
		l.floats, l.tagged = append(l.floats[:n], true), n+1
	} else {
		l.set(p, n, v, at)
	}
}

// makeRoom makes room for n values, and a few more: a push or two onto a long
// range must not move it all.
func (l *pile) makeRoom(p *rt.Process, n int, at rt.Pos) {
	const spare = 8
	if n > cap(l.words)-len(l.words) {
		l.words = rt.Grow(p, l.words, n+spare, at)
	}
}

// extend adds the values of another pile, or of l itself.
func (l *pile) extend(p *rt.Process, more pile, at rt.Pos) {
	if more.tagged > 0 {
		l.needExtra(p, at)
		l.setTags(place(p, l.floats, len(l.words), more.floats, at), place(p, l.bigs, len(l.words), more.bigs, at))
	}
	l.makeRoom(p, len(more.words), at)
	l.words = append(l.words, more.words...)
}

// truncate keeps n values.
func (l *pile) truncate(n int) {
	if l.words = l.words[:n]; l.tagged > n {
		l.setTags(shorten(l.floats, n), shorten(l.bigs, n))
	}
}

// moveFirst moves the first n values to another pile.
func (l *pile) moveFirst(p *rt.Process, n int, to *pile, at rt.Pos) {
	if l.tagged == 0 {
		to.extend(p, pile{words: l.words[:n]}, at)
	} else {
		floats, bigs := min(n, l.tagged), min(n, len(l.bigs))
		to.extend(p, pile{l.words[:n], floats, &extra{floats: l.floats[:floats], bigs: l.bigs[:bigs]}}, at)
		l.setTags(slices.Delete(l.floats, 0, floats), slices.Delete(l.bigs, 0, bigs))
	}
	l.words = slices.Delete(l.words, 0, n)
}

func (l *pile) reverse(p *rt.Process, at rt.Pos) {
	if l.tagged > 0 {
		l.setTags(reversed(p, l.floats, len(l.words), at), reversed(p, l.bigs, len(l.words), at))
	}
	slices.Reverse(l.words)
}

// trim makes the tags as short as they can be.
func (l *pile) trim() {
	for l.tagged > 0 && l.get(l.tagged-1).ref == nil {
		l.setTags(l.floats[:l.tagged-1], shorten(l.bigs, l.tagged-1))
	}
}
