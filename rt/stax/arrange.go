package stax

import (
	"github.com/q7go/q7go/rt/num"
)

// Reverse reverses the array.
func Reverse(s Site, a Array) Array {
	if bytes, ok := a.bytes(); ok {
		return reversed(s, bytes, MakeBytes)
	}
	if a.bits == rangeBits {
		return s.progression(a.At(a.Len()-1).bits, -a.store.span.step, a.Len())
	}
	switch from, to := a.bounds(); a.store.width() {
	case byteWidth:
		return reversed(s, a.store.bytes[from:to], MakeBytes)
	case intWidth:
		return reversed(s, a.store.ints[from:to], MakeInts)
	default:
		return reversed(s, a.store.values[from:to], MakeValues)
	}
}

func reversed[T element](s Site, elements []T, create maker[T]) Array {
	a, to := create(s, int64(len(elements)))
	for i, e := range elements {
		to[len(to)-1-i] = e
	}
	return a
}

// oriented returns a and n, or for a negative n, a reversed and -n.
func (s Site) oriented(a Array, n int64) (Array, int64) {
	if n < 0 {
		return Reverse(s, a), -max(n, -1<<62)
	}
	return a, min(n, 1<<62)
}

// scale multiplies counts that are not negative, and saturates.
func scale(a, b int64) int64 {
	if product, fits := num.Mul64(a, b); fits {
		return product
	}
	return 1<<63 - 1
}

// Repeat repeats a b times; a negative b reverses it too.
func Repeat(s Site, a Array, b int64) Array {
	switch {
	case b == 0:
		return empty()
	case b == 1 || a.bits == 0:
		return a
	}
	a, b = s.oriented(a, b)
	return RepeatTo(s, a, scale(a.Len(), b))
}

// Filled returns an array of copies of a value, which [AssignInPlace] may be given.
func Filled(s Site, v Value, count int64) Array {
	if count <= 0 {
		return empty()
	}
	s.checkLen(count)
	a := s.newArray(v.width(), count)
	if a.store.pinned { // it is a slab
		Share(a)
	}
	// Memory that is new holds zeros already, and the system provides it only when it is used.
	if v == Small(0) && count > maxPooledLen {
		return a
	}
	if bytes, ok := a.bytes(); ok {
		fill(s, bytes, byte(v.bits))
	} else if ints, ok := a.ints(); ok {
		fill(s, ints, v.bits)
	} else {
		fill(s, a.store.values, v)
	}
	return a
}

func fill[T element](s Site, elements []T, with T) {
	elements[0] = with
	cycle(s, elements, 1)
}

// RepeatTo repeats a up to length b.
func RepeatTo(s Site, a Array, b int64) Array {
	switch {
	case b <= a.Len():
		return s.slice(a, 0, b)
	case a.bits == 0:
		s.fail("the empty array cannot be repeated up to a length")
	}
	if bytes, ok := a.bytes(); ok {
		return cycled(s, bytes, b, MakeBytes)
	}
	if ints, ok := s.smallInts(a); ok {
		return cycled(s, ints, b, MakeInts)
	}
	values, _ := a.values()
	return cycled(s, values, b, MakeValues)
}

func cycled[T element](s Site, elements []T, count int64, create maker[T]) Array {
	a, to := create(s, count)
	cycle(s, to, copy(to, elements))
	return a
}

// cycle repeats the first elements of a slice over the rest.
func cycle[T element](s Site, elements []T, first int) {
	for done := first; done < len(elements); done += copy(elements[done:], elements[:done]) {
		s.m.Poll()
	}
}

// RepeatEach repeats each element |b| times.
func RepeatEach(s Site, a Array, b int64) Array {
	_, b = s.oriented(empty(), b)
	if bytes, ok := a.bytes(); ok {
		return stuttered(s, bytes, MakeBytes, b)
	}
	if ints, ok := a.ints(); ok {
		return stuttered(s, ints, MakeInts, b)
	}
	result := s.builder(scale(a.Len(), b))
	for i := int64(0); b > 0 && i < a.Len(); i++ {
		result.repeat(a.At(i), b)
	}
	return result.Array()
}

// RepeatBy repeats each element as often as the next number in b says, which starts
// over.
func RepeatBy(s Site, a, b Array) Array {
	if b.bits == 0 && a.bits != 0 {
		s.fail("there are no counts to repeat the elements by")
	}
	result := s.builder(0)
	for i, v := range s.each(a) {
		_, times := s.oriented(empty(), s.count(b.At(i%b.Len())))
		result.repeat(v, times)
	}
	return result.Array()
}

// Mirror appends the reverse.
func Mirror(s Site, a Array) Array { return s.joined(a, Reverse(s, a)) }

// Palindromize appends the reverse, without repeating the last element.
func Palindromize(s Site, a Array) Array { return s.joined(a, DropFirst(s, Reverse(s, a))) }

// Surround puts b before and after a.
func Surround(s Site, a, b Value) Array { return s.joined(s.asArray(b), s.asArray(a), s.asArray(b)) }

// RotateLeftBy moves b elements from the start to the end.
func RotateLeftBy(s Site, a Array, b num.Int) Array {
	if a.bits == 0 {
		return a
	}
	start, end := SplitAt(s, a, s.mod(b, num.Of(a.Len())).Clamp())
	if a.Len() <= shortLen {
		return s.joined(end, start)
	}
	return Concat(s, end, start)
}

// RotateRightBy moves b elements from the end to the start.
func RotateRightBy(s Site, a Array, b num.Int) Array { return RotateLeftBy(s, a, s.neg(b)) }

// RotateLeft moves the first element to the end.
func RotateLeft(s Site, a Array) Array {
	if a.bits == 0 {
		return a
	}
	return Append(s, DropFirst(s, a), First(s, a))
}

// RotateRight moves the last element to the start.
func RotateRight(s Site, a Array) Array { return RotateLeftBy(s, a, num.Of(-1)) }

// LeftRotations lists all rotations to the left, a itself first.
func LeftRotations(s Site, a Array) Array {
	twice := s.joined(a, a)
	return s.rows(a.Len(), func(i int64) Array { return s.slice(twice, i, i+a.Len()) })
}

// RightRotations lists all rotations to the right, a itself first.
func RightRotations(s Site, a Array) Array {
	return RotateRight(s, Reverse(s, LeftRotations(s, a)))
}
