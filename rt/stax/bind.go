package stax

import "github.com/q7go/q7go/rt/num"

// A binding is how the evaluator calls the function of a row.
type binding struct {
	// run pops the operands, calls the function and pushes the results.
	run func(Site) Flow
	// A function of one or two operands with one result can also be called without the stacks.
	unary  func(s Site, a Value) Value
	binary func(s Site, a, b Value) Value
}

// The Go types in which functions take and give values. An int64 operand is
// clamped, and a float64 one may be any number.
type (
	operand interface {
		Value | Array | *Block | num.Int | int64 | float64
	}
	result interface {
		Value | Array | num.Int | int64 | float64 | bool | Flow
	}
)

func asValue(v Value) Value { return v }

// only returns the one of some functions that has the type F. A row chooses its conversions
// this way when it is made, since a type switch at each call would cost more than most calls.
func only[F any](functions ...any) (f F) {
	for _, candidate := range functions {
		if f, ok := candidate.(F); ok {
			return f
		}
	}
	return f
}

func unboxer[T operand]() func(Value) T {
	return only[func(Value) T](asValue, Value.Array, Value.Block, Value.Int, Value.Clamp, Value.Float)
}

// boxer returns nil for a Flow, which is no value.
func boxer[T result]() func(T) Value {
	return only[func(T) Value](asValue, Array.Value, OfInt, Small, OfFloat, func(b bool) Value { return Small(Bit(b)) })
}

// taker returns a function that pops an operand.
func taker[T operand]() func(Site) T {
	unbox := unboxer[T]()
	return func(s Site) T { return unbox(s.m.Take()) }
}

// giver returns a function that pushes a result, or passes a Flow on.
func giver[T result]() func(Site, T) Flow {
	box := boxer[T]()
	if box == nil {
		return only[func(Site, T) Flow](func(_ Site, flow Flow) Flow { return flow })
	}
	return func(s Site, t T) Flow { return give(s, box(t)) }
}

func give(s Site, v Value) Flow {
	s.Push(v)
	return Next
}

func bound(f any, run func(Site) Flow) Instruction {
	return Instruction{Func: f, binding: binding{run: run}}
}

// The functions below bind a function to the stacks. The digit counts its
// operands; fn has one result, two has two, and do has none.

func fn0[R result](f func(Site) R) Instruction {
	giveR := giver[R]()
	return bound(f, func(s Site) Flow { return giveR(s, f(s)) })
}

func fn1[A operand, R result](f func(Site, A) R) Instruction {
	asA, box, giveR := unboxer[A](), boxer[R](), giver[R]()
	in := bound(f, func(s Site) Flow { return giveR(s, f(s, asA(s.m.Take()))) })
	switch direct := in.Func.(type) { // the commonest signatures save the calls that convert
	case func(Site, Value) Value:
		in.unary = direct
	case func(Site, Array) Value:
		in.unary = func(s Site, a Value) Value { return direct(s, a.Array()) }
	case func(Site, Array) Array:
		in.unary = func(s Site, a Value) Value { return direct(s, a.Array()).Value() }
	case func(Site, A) Flow:
	default:
		in.unary = func(s Site, a Value) Value { return box(f(s, asA(a))) }
	}
	return in
}

func fn2[A, B operand, R result](f func(Site, A, B) R) Instruction {
	asA, asB, box, giveR := unboxer[A](), unboxer[B](), boxer[R](), giver[R]()
	in := bound(f, func(s Site) Flow {
		b := asB(s.m.Take())
		return giveR(s, f(s, asA(s.m.Take()), b))
	})
	switch direct := in.Func.(type) {
	case func(Site, Value, Value) Value:
		in.binary = direct
	case func(Site, Array, Value) Value:
		in.binary = func(s Site, a, b Value) Value { return direct(s, a.Array(), b) }
	case func(Site, A, B) Flow:
	default:
		in.binary = func(s Site, a, b Value) Value { return box(f(s, asA(a), asB(b))) }
	}
	return in
}

func fn3[A, B, C operand, R result](f func(Site, A, B, C) R) Instruction {
	takeA, takeB, takeC, giveR := taker[A](), taker[B](), taker[C](), giver[R]()
	return bound(f, func(s Site) Flow {
		c, b := takeC(s), takeB(s)
		return giveR(s, f(s, takeA(s), b, c))
	})
}

func fn4[A, B, C, D operand, R result](f func(Site, A, B, C, D) R) Instruction {
	takeA, takeB, takeC, takeD, giveR := taker[A](), taker[B](), taker[C](), taker[D](), giver[R]()
	return bound(f, func(s Site) Flow {
		d, c, b := takeD(s), takeC(s), takeB(s)
		return giveR(s, f(s, takeA(s), b, c, d))
	})
}

func two1[A operand, Q, R result](f func(Site, A) (Q, R)) Instruction {
	takeA, giveQ, giveR := taker[A](), giver[Q](), giver[R]()
	return bound(f, func(s Site) Flow {
		q, r := f(s, takeA(s))
		giveQ(s, q)
		return giveR(s, r)
	})
}

func two2[A, B operand, Q, R result](f func(Site, A, B) (Q, R)) Instruction {
	takeA, takeB, giveQ, giveR := taker[A](), taker[B](), giver[Q](), giver[R]()
	return bound(f, func(s Site) Flow {
		b := takeB(s)
		q, r := f(s, takeA(s), b)
		giveQ(s, q)
		return giveR(s, r)
	})
}

func do0(f func(Site)) Instruction {
	return bound(f, func(s Site) Flow {
		f(s)
		return Next
	})
}

func do1[A operand](f func(Site, A)) Instruction {
	asA := unboxer[A]()
	return bound(f, func(s Site) Flow {
		f(s, asA(s.m.Take()))
		return Next
	})
}

func do2[A, B operand](f func(Site, A, B)) Instruction {
	asA, asB := unboxer[A](), unboxer[B]()
	return bound(f, func(s Site) Flow {
		b := asB(s.m.Take())
		f(s, asA(s.m.Take()), b)
		return Next
	})
}

func do3[A, B, C operand](f func(Site, A, B, C)) Instruction {
	takeA, takeB, takeC := taker[A](), taker[B](), taker[C]()
	return bound(f, func(s Site) Flow {
		c, b := takeC(s), takeB(s)
		f(s, takeA(s), b, c)
		return Next
	})
}

func swapped(in Instruction) Instruction {
	straight := in.binding
	in.Swapped = true
	in.run = func(s Site) Flow {
		s.push(s.m.Take(), s.m.Take())
		return straight.run(s)
	}
	if straight.binary != nil {
		in.binary = func(s Site, a, b Value) Value { return straight.binary(s, b, a) }
	}
	return in
}
