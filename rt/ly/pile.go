package ly

import (
	"math/big"
	"slices"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// A pile is a list of values. One of small integers is a plain []int64, and
// only big integers give the collector anything to look at. One of bytes may be packed; see packed.go.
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

// size returns how many values l holds.
func (l *pile) size() int {
	if l.isPacked() {
		return l.tagged - packed
	}
	return len(l.words)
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
	case l.isPacked():
		return Value{word: int64(l.bytes()[i])}
	case l.floats[i]:
		return Value{l.words[i], &floatTag}
	case i < len(l.bigs):
		return Value{l.words[i], l.bigs[i]}
	}
	return Value{word: l.words[i]}
}

func (l *pile) set(p *rt.Process, i int, v Value, at rt.Pos) {
	if l.isPacked() && v.isByte() {
		l.needExtra(p, at) // see isPlain
		l.bytes()[i] = byte(v.word)
		return
	}
	l.unpack(p, at)
	l.words[i] = v.word
	if i >= l.tagged {
		if v.ref == nil {
			return
		}
		l.needExtra(p, at)
		l.floats, l.tagged = lengthen(p, l.floats, i+1, at), i+1
	}
	l.floats[i] = v.isFloat()
	if v.ref != nil && !v.isFloat() {
		l.bigs = lengthen(p, l.bigs, i+1, at)
		l.bigs[i] = v.ref
	} else if i < len(l.bigs) {
		l.bigs[i] = nil
	}
}

func (l *pile) add(p *rt.Process, v Value, at rt.Pos) {
	n := l.size()
	if len(l.words) == cap(l.words) {
		if v.isByte() && l.wantsBytes(1) && l.fitsBytes() {
			l.growPacked(p, 1, at)[0] = byte(v.word)
			return
		}
		l.unpack(p, at)
		l.words = rt.Grow(p, l.words, 1, at)
	}
	l.words = append(l.words, v.word)
	if v.isFloat() && l.extra != nil && n < cap(l.floats) {
		l.floats, l.tagged = append(l.floats[:n], true), n+1
	} else {
		l.set(p, n, v, at)
	}
}

// spare is how many more words are made than are needed: a push or two onto a long range must not move it all.
const spare = 8

// makeRoom makes room for n more words.
func (l *pile) makeRoom(p *rt.Process, n int, at rt.Pos) {
	if n > cap(l.words)-len(l.words) {
		l.growWords(p, n, at)
	}
}

func (l *pile) growWords(p *rt.Process, n int, at rt.Pos) {
	l.unpack(p, at)
	if n > cap(l.words)-len(l.words) {
		l.words = rt.Grow(p, l.words, n+spare, at)
	}
}

// addBytes adds a value for each byte.
func (l *pile) addBytes(p *rt.Process, text []byte, at rt.Pos) {
	switch n := len(text); {
	case n == 0:
	case l.wantsBytes(n) && l.fitsBytes():
		copy(l.growPacked(p, n, at), text)
	default:
		l.makeRoom(p, n, at)
		size := len(l.words)
		l.words = l.words[:size+n]
		widen(l.words[size:], text)
	}
}

// extend adds the values of another pile, or of l itself. So it looks at
// more only once it has made room, which may change how l is stored.
func (l *pile) extend(p *rt.Process, more *pile, at rt.Pos) {
	n := more.size()
	if n == 0 {
		return
	}
	if l.wantsBytes(n) && more.fitsBytes() && l.fitsBytes() {
		added := l.growPacked(p, n, at)
		if more.isPacked() {
			copy(added, more.bytes())
		} else {
			narrow(added, more.words)
		}
		return
	}
	l.makeRoom(p, n, at)
	if more.isPacked() {
		l.addBytes(p, more.bytes(), at)
		return
	}
	if more.tagged > 0 {
		l.needExtra(p, at)
		l.setTags(place(p, l.floats, len(l.words), more.floats, at), place(p, l.bigs, len(l.words), more.bigs, at))
	}
	l.words = append(l.words, more.words...)
}

// truncate keeps n values.
func (l *pile) truncate(n int) {
	if l.isPacked() {
		l.setPacked(n)
		return
	}
	l.words = l.words[:n]
	if l.tagged > n {
		l.setTags(shorten(l.floats, n), shorten(l.bigs, n))
	}
}

// moveFirst moves the first n values to another pile.
func (l *pile) moveFirst(p *rt.Process, n int, to *pile, at rt.Pos) {
	if l.isPacked() {
		text := l.bytes()
		to.addBytes(p, text[:n], at)
		l.setPacked(copy(text, text[n:]))
		return
	}
	first := pile{words: l.words[:n]}
	if l.tagged == 0 {
		to.extend(p, &first, at)
	} else {
		floats, bigs := min(n, l.tagged), min(n, len(l.bigs))
		first.tagged, first.extra = floats, &extra{floats: l.floats[:floats], bigs: l.bigs[:bigs]}
		to.extend(p, &first, at)
		l.setTags(slices.Delete(l.floats, 0, floats), slices.Delete(l.bigs, 0, bigs))
	}
	l.words = slices.Delete(l.words, 0, n)
}

func (l *pile) reverse(p *rt.Process, at rt.Pos) {
	if l.isPacked() {
		reverseBytes(l.bytes())
		return
	}
	if l.tagged > 0 {
		l.setTags(reversed(p, l.floats, len(l.words), at), reversed(p, l.bigs, len(l.words), at))
	}
	slices.Reverse(l.words)
}

// trim makes the tags as short as they can be.
func (l *pile) trim() {
	for l.tagged > 0 && !l.isPacked() && l.get(l.tagged-1).ref == nil {
		l.setTags(l.floats[:l.tagged-1], shorten(l.bigs, l.tagged-1))
	}
}
