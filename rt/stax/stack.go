package stax

import "slices"

// Rotate3 moves the third value to the top.
func Rotate3(s Site, a, b, c Value) { s.push(b, c, a) }

func (s Site) push(values ...Value) {
	s.m.main = append(grow(s, s.m.main, int64(len(values)), 0), values...)
}

// CopyTwo copies the top two values.
func CopyTwo(s Site) {
	b := s.m.Take()
	s.push(b, s.top(), b)
}

// Copy copies the top value.
func Copy(s Site) { s.push(s.top()) }

// Drop drops the top value.
func Drop(Site, Value) {}

// CopySecond copies the second value to the top.
func CopySecond(s Site) {
	b := s.m.Take()
	s.push(b, s.top())
}

// CopyUnder copies the second value, under the top one.
func CopyUnder(s Site) {
	b := s.m.Take()
	s.push(s.top(), b)
}

// Swap swaps the top two values.
func Swap(s Site, a, b Value) { s.push(b, a) }

// TuckOne puts 1 under the top value.
func TuckOne(s Site, a Value) { s.push(Small(1), a) }

// TuckZero puts 0 under the top value.
func TuckZero(s Site, a Value) { s.push(Small(0), a) }

// PushInput moves the top value to the input stack.
func PushInput(s Site, a Value) {
	s.growInput(1)
	s.m.input = append(s.m.input, a)
}

// PopInput moves the top of the input stack to the main stack, or ends the program if
// there is none.
func PopInput(s Site) {
	v := s.m.TakeInput()
	if v == None() {
		Stop(s)
	}
	s.push(v)
}

// PeekInput copies the top of the input stack to the main stack, or ends the program
// if there is none.
func PeekInput(s Site) {
	PopInput(s)
	s.m.input = s.m.input[:len(s.m.input)+1]
}

// GatherAll gathers both stacks in one array, the top value first.
func GatherAll(s Site) Array {
	s.m.load()
	if all, ok := s.m.gatherGiven(); ok {
		return all
	}
	s.growInput(int64(len(s.m.main)))
	s.m.input = append(s.m.input, s.m.main...)
	slices.Reverse(s.m.input)
	all := s.list(s.m.input...)
	s.m.main, s.m.input = s.m.main[:0], nil
	return all
}

// Gather gathers the next a values in an array, the top one last.
func Gather(s Site, a int64) {
	if kept := int64(len(s.m.main)) - max(a, 0); kept >= 0 {
		gathered := s.list(s.m.main[kept:]...)
		s.m.main = s.m.main[:kept]
		s.Push(gathered.Value())
		return
	}
	b := NewBuilder(s, 0)
	for range a {
		b.Add(s.Pop())
	}
	s.push(Reverse(s, b.Array()).Value())
}

// List returns the array that [Gather] makes of these values.
func List(s Site, values ...Value) Array { return s.list(values...) }

// Explode pushes each element.
func Explode(s Site, a Array) {
	s.m.main = grow(s, s.m.main, a.Len(), 0)
	for _, v := range s.each(a) {
		s.Push(v)
	}
}

// MainDepth pushes the size of the main stack.
func MainDepth(s Site) int64 {
	if s.m.options&LineInput != 0 {
		s.m.load()
	}
	return int64(len(s.m.main))
}

// InputDepth pushes the size of the input stack.
func InputDepth(s Site) int64 {
	s.m.load()
	return int64(len(s.m.input))
}

// Keep leaves a value that is alone on the stacks.
func Keep(_ Site, a Value) Value { return a }

// X pushes register x, which starts as the first value of an evaluated input, or as 0.
func X(s Site) Value {
	if s.m.x == None() {
		s.m.load()
	}
	return s.m.x
}

// Y pushes register y, which starts as the first line of the input.
func Y(s Site) Value {
	if s.m.y == None() {
		s.m.load()
	}
	return s.m.y
}

// SetX stores a value in register x, unless it is no value.
func (m *Machine) SetX(v Value) {
	if v != None() {
		m.x = v
	}
}

// SetY stores a value in register y, unless it is no value.
func (m *Machine) SetY(v Value) {
	if v != None() {
		m.y = v
	}
}

// PushAll pushes values, the last on top. Code that runs seldom calls it, since
// Go takes long to compile an inlined [Site.Push].
func PushAll(s Site, values ...Value) {
	s.m.main = grow(s, s.m.main, int64(len(values)), 0)
	for _, v := range values {
		s.Push(v)
	}
}

// PushInts pushes integers, the last on top.
func PushInts(s Site, ints []int64) {
	for _, n := range ints {
		s.Push(Small(n))
	}
}

// StoreX copies the top value to register x.
func StoreX(s Site) { s.m.x = s.top() }

// StoreY copies the top value to register y.
func StoreY(s Site) { s.m.y = s.top() }

// Counter returns what a register counts from: its value if that is an integer, or else 0.
func Counter(v Value) Value {
	if v.Is(KindInt) {
		return v
	}
	return Value{}
}

// IncrementX adds 1 to register x, which counts as 0 unless it is an integer, and
// pushes it.
func IncrementX(s Site) Value {
	s.m.x = Increment(s, Counter(X(s)))
	return s.m.x
}

// DecrementX takes 1 from register x, which counts as 0 unless it is an integer, and
// pushes it.
func DecrementX(s Site) Value {
	s.m.x = Decrement(s, Counter(X(s)))
	return s.m.x
}

// IncrementY adds 1 to register y, which counts as 0 unless it is an integer, and
// pushes it.
func IncrementY(s Site) Value {
	s.m.y = Increment(s, Counter(s.m.y))
	return s.m.y
}

// DecrementY takes 1 from register y, which counts as 0 unless it is an integer, and
// pushes it.
func DecrementY(s Site) Value {
	s.m.y = Decrement(s, Counter(s.m.y))
	return s.m.y
}
