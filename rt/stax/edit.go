package stax

import "slices"

// An edit is what & does to each element that it is given: it replaces it with a
// value, or with what a block makes of it.
//
// A block that is cancelled leaves its element as it is. Within a loop it
// cancels the block round the & as well, as published programs expect.
type edit struct {
	site      Site
	with      Value
	cancelled bool // the block round the & is
}

func (e *edit) at(a Array, i int64) Array {
	s, v := e.site, e.with
	if v.Is(KindBlock) {
		outer := s.enter(v.Block())
		result, ok := s.apply(v.Block(), SlotIndex(a, i), Slot(a, i))
		if s.m.frame, v = outer, result; !ok {
			v, e.cancelled = Slot(a, i), outer.inLoop
		}
	}
	return Assign(s, a, i, v)
}

// SlotIndex returns the index that [Assign] would leave the new element at.
func SlotIndex(a Array, i int64) int64 {
	if i < 0 {
		return max(i+a.Len(), 0)
	}
	return i
}

func (e *edit) atEach(a, indices Array) Array {
	owned := false // only this loop has a
	for _, index := range e.site.each(indices) {
		switch {
		case e.cancelled:
		case index.Is(KindArray):
			a, owned = e.atPath(a, index.Array()), false
		case owned:
			a = AssignInPlace(e.site, a, e.site.count(index), e.with)
		default:
			a, owned = e.at(a, e.site.count(index)), !e.with.Is(KindBlock)
		}
	}
	return a
}

func (e *edit) finish(a Array) Flow {
	if e.cancelled {
		return Cancelled
	}
	e.site.Push(a.Value())
	return Next
}

// Mutate replaces the element at index b with what the block makes of it.
func Mutate(s Site, a Array, b int64, c *Block) Flow {
	e := edit{site: s, with: c.Value()}
	return e.finish(e.at(a, b))
}

// AssignAll replaces the element at each index in b with c. An array in b is a path into nested arrays.
func AssignAll(s Site, a, b Array, c Value) Array { return (&edit{site: s, with: c}).atEach(a, b) }

// MutateAll replaces the element at each index or path in b with what the block makes of it.
func MutateAll(s Site, a, b Array, c *Block) Flow {
	e := edit{site: s, with: c.Value()}
	return e.finish(e.atEach(a, b))
}

// AssignPath takes all the integers below c as a path into the array below them, and
// assigns or mutates there.
func AssignPath(s Site, c Value) Flow {
	e := edit{site: s, with: c}
	return e.finish(e.atPath(s.popPath("&")))
}

// popPath pops integers for as long as there are some, and then an array.
func (s Site) popPath(name string) (array, path Array) {
	var depth int
	for s.m.Peek(depth).Is(KindInt) {
		depth++
	}
	Gather(s, int64(depth))
	path = s.Pop().Array()
	v := s.Pop()
	if !v.Is(KindArray) {
		Mismatch(s, name, v.Kind(), KindInt, KindInt)
	}
	return v.Array(), path
}

// atPath edits the element at the end of a path. It makes the arrays that the path needs.
func (e *edit) atPath(a, path Array) Array {
	s := e.site
	if path.bits == 0 {
		s.fail("the path of indices is empty")
	}
	var shallow [4]Array
	outer := shallow[:0]
	last := path.Len() - 1
	for depth, index := range s.each(path) {
		i := s.count(index)
		if i < 0 {
			s.fail("an index in a path is negative")
		}
		if depth == last {
			a = e.at(a, i)
			break
		}
		if i >= a.Len() {
			s.checkLen(i)
			a = Concat(s, a, Repeat(s, Singleton(s, empty().Value()), i+1-a.Len()))
		}
		outer = append(outer, a)
		a = s.asArray(a.At(i))
	}
	for depth, array := range slices.Backward(outer) {
		a = Assign(s, array, path.At(int64(depth)).bits, a.Value())
	}
	return a
}
