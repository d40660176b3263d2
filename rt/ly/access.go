package ly

import "github.com/q7go/q7go/rt"

// Push pushes v.
func (s *Stack) Push(p *rt.Process, v Value, at rt.Pos) { s.push(p, v, at, (*Stack).pushSlow) }

func (s *Stack) push(p *rt.Process, v Value, at rt.Pos, slow func(*Stack, *rt.Process, Value, rt.Pos)) {
	if v.ref != nil || len(s.words) == cap(s.words) {
		slow(s, p, v, at)
		return
	}
	s.words = append(s.words, v.word)
}

func (s *Stack) pushSlow(p *rt.Process, v Value, at rt.Pos) {
	if n := s.tagged - packed; s.staysPacked() && n < 8*len(s.words) && s.takesByte(v) {
		s.tagged++
		s.bytes()[n] = byte(v.word)
		return
	}
	s.add(p, v, at)
}

// Top returns the top value, or [None].
func (s *Stack) Top() Value { return s.top((*Stack).topSlow) }

// Here and below, one comparison tells a small integer from both a larger value and none.
func (s *Stack) top(slow func(*Stack) Value) Value {
	if uint(len(s.words)) <= uint(s.tagged) {
		return slow(s)
	}
	return Value{word: s.words[len(s.words)-1]}
}

func (s *Stack) topSlow() Value {
	switch {
	case s.isPacked():
		return OfSmall(int64(s.bytes()[s.size()-1]))
	case len(s.words) > 0:
		return s.get(len(s.words) - 1)
	case s.Len() > 0:
		return s.lower.get(0)
	}
	return None()
}

// Pop pops a value. From an empty stack it reads a number, or gives 0.
func (s *Stack) Pop(p *rt.Process, caller *Stack, at rt.Pos) Value {
	return s.pop(p, caller, at, (*Stack).popSlow)
}

// Take pops a value, and fails if there is none.
func (s *Stack) Take(p *rt.Process, at rt.Pos) Value { return s.pop(p, nil, at, (*Stack).takeSlow) }

type popFunc = func(s *Stack, p *rt.Process, caller *Stack, at rt.Pos) Value

func (s *Stack) pop(p *rt.Process, caller *Stack, at rt.Pos, slow popFunc) (v Value) {
	n := len(s.words) - 1
	if n < s.tagged {
		return slow(s, p, caller, at)
	}
	v.word, s.words = s.words[n], s.words[:n]
	return v
}

func (s *Stack) popSlow(p *rt.Process, caller *Stack, at rt.Pos) Value {
	if s.Len() == 0 {
		v, _ := implicit(p, caller, at)
		return v
	}
	return s.takeSlow(p, nil, at)
}

func (s *Stack) takeSlow(p *rt.Process, _ *Stack, at rt.Pos) Value {
	if n := s.tagged - packed; s.staysPacked() {
		top := s.bytes()[n-1]
		s.tagged--
		return Value{word: int64(top)}
	}
	s.unpackIfFree()
	if s.size() == 0 && !s.refill(p, at) {
		rt.Fail(at, "pop from an empty stack")
	}
	last := s.size() - 1
	v := s.get(last)
	s.truncate(last)
	return v
}

// TakeNonzero pops the top of a stack of int64s, unless it is 0 or missing: then it returns 0.
func (s *Stack) TakeNonzero(p *rt.Process, at rt.Pos) int64 {
	return s.takeNonzero(p, at, (*Stack).takeNonzeroSlow)
}

func (s *Stack) takeNonzero(p *rt.Process, at rt.Pos, slow func(*Stack, *rt.Process, rt.Pos) int64) int64 {
	w := s.words
	if uint(len(w)) > uint(s.tagged) {
		if top := w[len(w)-1]; top != 0 {
			s.words = s.words[:len(w)-1]
			return top
		}
	}
	return slow(s, p, at)
}

func (s *Stack) takeNonzeroSlow(p *rt.Process, at rt.Pos) int64 {
	if n := s.tagged - packed; s.staysPacked() {
		top := s.bytes()[n-1]
		if top != 0 {
			s.tagged--
		}
		return int64(top)
	}
	if s.Len() == 0 || s.Top().word == 0 {
		return 0
	}
	return s.Take(p, at).word
}

// PopUnder completes the operands of - / ^ or ?, of which top is already popped.
// A number that it must read becomes the right operand, so that input keeps its order.
func (s *Stack) PopUnder(p *rt.Process, caller *Stack, top Value, at rt.Pos) (y, x Value) {
	if n := len(s.words) - 1; n >= s.tagged {
		y.word, s.words = s.words[n], s.words[:n]
		return y, top
	}
	if s.Len() > 0 {
		return s.takeSlow(p, nil, at), top
	}
	if v, read := implicit(p, caller, at); read {
		return top, v
	}
	return Value{}, top
}

// Duplicate pushes the top value again, if there is one.
func (s *Stack) Duplicate(p *rt.Process, at rt.Pos) { s.duplicate(p, at, (*Stack).duplicateSlow) }

func (s *Stack) duplicate(p *rt.Process, at rt.Pos, slow func(*Stack, *rt.Process, rt.Pos)) {
	if n := len(s.words); n > s.tagged && n < cap(s.words) {
		s.words = append(s.words, s.words[n-1])
	} else {
		slow(s, p, at)
	}
}

func (s *Stack) duplicateSlow(p *rt.Process, at rt.Pos) {
	if s.Len() > 0 {
		s.Push(p, s.Top(), at)
	}
}

// Index returns the value at an index, which counts from the top if it is negative.
func (s *Stack) Index(i int64, at rt.Pos) Value { return s.index(i, at, (*Stack).indexSlow) }

func (s *Stack) index(i int64, at rt.Pos, slow func(*Stack, int64, rt.Pos) Value) Value {
	if uint64(i) < uint64(len(s.words)) && i >= int64(s.tagged) && (s.extra == nil || s.lower == nil) {
		return Value{word: s.words[i]}
	}
	return slow(s, i, at)
}

func (s *Stack) indexSlow(i int64, at rt.Pos) Value {
	s.unpackIfFree()
	if s.isPacked() && uint64(i) < uint64(s.size()) && !s.inTwoPiles() {
		return Value{word: int64(s.bytes()[i])}
	}
	l, place := s.locate(i, at)
	return l.get(place)
}

func fromBottom(i, size int64, at rt.Pos) int64 {
	if i < 0 {
		i += size
	}
	if i < 0 || i >= size {
		rt.Fail(at, "the index is outside the stack")
	}
	return i
}

// locate returns the pile that holds an index, and the place in it.
func (s *Stack) locate(i int64, at rt.Pos) (*pile, int) {
	size := s.Len()
	place := int(fromBottom(i, size, at)-size) + s.size()
	if place < 0 {
		return s.lower, ^place
	}
	return &s.pile, place
}

// Swap exchanges the values at two indices.
func (s *Stack) Swap(p *rt.Process, i, j int64, at rt.Pos) {
	if w, size := s.words, int64(len(s.words)); s.tagged == 0 && !s.inTwoPiles() {
		if m, n := uint64(i+i>>63&size), uint64(j+j>>63&size); m < uint64(size) && n < uint64(size) {
			w[m], w[n] = w[n], w[m]
			return
		}
	}
	s.unpackIfFree()
	first, m := s.locate(i, at)
	second, n := s.locate(j, at)
	v := first.get(m)
	first.set(p, m, second.get(n), at)
	second.set(p, n, v, at)
}

// Exchange is [Stack.Swap] on a stack of int64s with top pushed on it for that
// moment. It returns the new top. Swapping the top, j, is how a program stores in an array.
func (s *Stack) Exchange(p *rt.Process, top, i, j int64, at rt.Pos) int64 {
	return s.exchange(p, top, i, j, at, (*Stack).exchangeSlow)
}

type exchangeFunc = func(s *Stack, p *rt.Process, top, i, j int64, at rt.Pos) int64

func (s *Stack) exchange(p *rt.Process, top, i, j int64, at rt.Pos, slow exchangeFunc) int64 {
	if w := s.words; uint64(i) < uint64(len(w)) && (j == -1 || j == int64(len(w))) && s.tagged == 0 && s.extra == nil {
		w[i], top = top, w[i]
		return top
	}
	return slow(s, p, top, i, j, at)
}

// exchangeSlow pushes nothing, since that could move the words from under a [Stack.Table].
func (s *Stack) exchangeSlow(p *rt.Process, top, i, j int64, at rt.Pos) int64 {
	size := s.Len()
	takesByte := s.isPacked() && !s.isPlain() && !s.inTwoPiles() && OfSmall(top).isByte()
	if takesByte && uint64(i) < uint64(size) && (j == -1 || j == size) {
		text := s.bytes()
		text[i], top = byte(top), int64(text[i])
		return top
	}
	i, j = fromBottom(i, size+1, at), fromBottom(j, size+1, at)
	i, j = min(i, j), max(i, j)
	if j < size {
		s.Swap(p, i, j, at)
	} else if i < size {
		s.unpackIfFree()
		l, place := s.locate(i, at)
		old := l.get(place)
		l.set(p, place, OfSmall(top), at)
		return old.word
	}
	return top
}

// Load pushes what the backup cell holds. If that is [Saved], saved has the values.
func (s *Stack) Load(p *rt.Process, backup Value, saved *Stack, at rt.Pos) {
	if backup == Saved() {
		s.Append(p, saved, at)
	} else {
		s.Push(p, Backup(backup, at), at)
	}
}

// Backup returns the value of the backup cell, and fails if the cell is empty.
func Backup(v Value, at rt.Pos) Value {
	if v.ref == &noneTag {
		rt.Fail(at, "the backup cell is empty")
	}
	return v
}
