// Package kipple is the runtime of Kipple: operations on its stacks, which
// compiled programs and the evaluator share.
//
// A stack is a slice with its top at the end. The operations return the new
// stack, as append does, so that a compiled program can keep it in registers.
//
// Its names are exported only for generated code.
package kipple

import (
	"slices"

	"github.com/q7go/q7go/rt"
)

// Top returns the top value, or 0 if the stack is empty.
func Top(s []int32) int32 {
	if len(s) == 0 {
		return 0
	}
	return s[len(s)-1]
}

// Pop removes and returns the top value, or 0 if the stack is empty.
func Pop(s []int32) (rest []int32, top int32) {
	if len(s) == 0 {
		return s, 0
	}
	return s[:len(s)-1], s[len(s)-1]
}

// Push pushes a value.
func Push(p *rt.Process, s []int32, v int32, at rt.Pos) []int32 {
	return push(p, s, v, at, grow)
}

// push takes grow as a parameter because Go then inlines it, and Push too.
func push(p *rt.Process, s []int32, v int32, at rt.Pos, grow func(*rt.Process, []int32, rt.Pos) []int32) []int32 {
	if len(s) == cap(s) {
		s = grow(p, s, at)
	}
	s = s[:len(s)+1]
	s[len(s)-1] = v
	return s
}

//go:noinline
func grow(p *rt.Process, s []int32, at rt.Pos) []int32 {
	return rt.Grow(p, s, 1, at)
}

// PushAll pushes values, the first one first.
func PushAll(p *rt.Process, s, values []int32, at rt.Pos) []int32 {
	return append(rt.Grow(p, s, len(values), at), values...)
}

// PushBytes pushes the bytes of a text, the first one first.
func PushBytes(p *rt.Process, s []int32, text string, at rt.Pos) []int32 {
	return pushBytes(p, s, text, at)
}

// PushBackward pushes the bytes of a text, the last one first.
func PushBackward(p *rt.Process, s []int32, text string, at rt.Pos) []int32 {
	s = pushBytes(p, s, text, at)
	slices.Reverse(s[len(s)-len(text):])
	return s
}

// PushDigits pushes the characters of a number, as any push onto @ does.
func PushDigits(p *rt.Process, s []int32, v int32, at rt.Pos) []int32 {
	const longest = len("-2147483648")
	if cap(s)-len(s) < longest {
		s = rt.Grow(p, s, longest, at)
	}
	magnitude := uint32(v)
	if v < 0 {
		s, magnitude = append(s, '-'), -magnitude
	}
	count := 1
	for power := uint64(10); power <= uint64(magnitude); power *= 10 {
		count++
	}
	digits := s[len(s) : len(s)+count]
	for i := count - 1; i >= 0; i-- {
		digits[i], magnitude = '0'+int32(magnitude%10), magnitude/10
	}
	return s[:len(s)+count]
}

func pushBytes[T string | []byte](p *rt.Process, s []int32, bytes T, at rt.Pos) []int32 {
	s = rt.Grow(p, s, len(bytes), at)
	for i := range len(bytes) {
		s = append(s, int32(bytes[i]))
	}
	return s
}

// Pour pushes all values of another stack, the top one first.
func Pour(p *rt.Process, s, from []int32, at rt.Pos) []int32 {
	s = rt.Grow(p, s, len(from), at)
	added := s[len(s) : len(s)+len(from)]
	for i, v := range from {
		added[len(added)-1-i] = v
	}
	return s[:len(s)+len(from)]
}

// Read returns stack i as a program finds it: all of the input, the last byte on top.
func Read(p *rt.Process) []int32 {
	return pushBytes(p, nil, p.ReadBytes(0), 0)
}

// Write prints the low byte of each value, the top one first.
func Write(p *rt.Process, s []int32) {
	var buffer [4096]byte
	for len(s) > 0 {
		piece := buffer[:min(len(s), len(buffer))]
		for i := range piece {
			piece[i] = byte(s[len(s)-1-i])
		}
		s = s[:len(s)-len(piece)]
		p.Print(string(piece))
		p.Poll()
	}
}
