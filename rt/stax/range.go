package stax

import "github.com/q7go/q7go/rt/num"

// OneTo gives the integers from 1 to a.
func OneTo(s Site, a num.Int) Array {
	if a.Fits() {
		return s.progression(1, 1, a.Clamp())
	}
	return StrideRange(s, num.Of(1), s.add(a, num.Of(1)), num.Of(1))
}

// Below gives the integers from 0 to below a.
func Below(s Site, a num.Int) Array {
	if a.Fits() {
		return s.progression(0, 1, a.Clamp())
	}
	return StrideRange(s, num.Int{}, a, num.Of(1))
}

// CenteredRange gives the integers from -|a| to |a|.
func CenteredRange(s Site, a num.Int) Array {
	a = s.abs(a)
	return StrideRange(s, s.neg(a), s.add(a, num.Of(1)), num.Of(1))
}

// Range gives the integers from a to below b; an array stands for its length, negated
// if it is a.
func Range(s Site, a, b Value) Array {
	if a.Is(KindArray) {
		a = Small(-a.Array().Len())
	}
	if b.Is(KindArray) {
		b = Small(b.Array().Len())
	}
	return StrideRange(s, a.Int(), b.Int(), num.Of(1))
}

// StrideRange gives the integers from a to before b, in steps of c.
func StrideRange(s Site, a, b, c num.Int) Array {
	distance := s.sub(b, a)
	count := distance // steps that never get there are as many as if they were 1
	if c.Clamp() > 0 || c.Clamp() < 0 && distance.Clamp() < 0 {
		count = s.neg(s.div(s.neg(distance), c))
	}
	if count.Clamp() <= 0 {
		return empty()
	}
	last := s.add(a, s.mul(c, s.sub(count, num.Of(1))))
	if a.Fits() && last.Fits() && c.Fits() && count.Fits() {
		return s.progression(a.Clamp(), c.Clamp(), count.Clamp())
	}
	return s.tabulate(count.Clamp(), func(i int64) Value { return OfInt(s.add(a, s.mul(c, num.Of(i)))) })
}

// Items returns what a loop goes over: an array itself, or the integers from 1 to
// a number, of which no run gets to more than an int64 can count.
func Items(s Site, v Value) Array {
	switch {
	case v.Is(KindArray):
		return v.Array()
	case v == infinity(1):
		return s.progression(1, 1, 1<<63-1)
	case v.Is(KindFloat):
		s.fail("the only float that a loop can count to is infinity")
	}
	return s.progression(1, 1, v.bits)
}
