package strip

import (
	"unicode/utf8"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

func (s *Strip) print(method *ir.Routine, what ir.Expr) {
	s.b.Do(method.Call(s.b.Process, what))
}

// PrintNumber lowers u.
func (s *Strip) PrintNumber(o value.Operands) {
	switch {
	case s.InFunction():
		s.b.Push(s.caller, o.X)
	case value.IsInt64(o.X.Type):
		s.print(prim.PrintInt, o.X.Expr)
	default:
		s.b.Do(s.b.Computed(routine.PrintNumber, s.b.Boxed(o.X)))
	}
}

// PrintCharacter lowers o.
func (s *Strip) PrintCharacter(o value.Operands) {
	_, known := value.ConstantOf(o.X)
	character, valid := value.CharacterOf(o.X)
	ascii := value.IntegerIn(o.X.Type, types.Between(0, utf8.RuneSelf-1))
	switch {
	case !value.Overlaps(o.X.Range, value.CodePoints) || known && !valid:
		s.b.Fail("the number is not the code of a character")
	case s.InFunction() && (valid || ascii):
		s.b.Push(s.caller, o.X)
	case s.InFunction():
		s.b.Push(s.caller, s.b.Bounded(value.CodePoints, s.b.Checked(routine.CodePoint, s.b.Boxed(o.X))))
	case ascii:
		s.print(prim.PrintByte, ir.Convert(ir.Byte, o.X.Expr))
	case valid:
		s.print(prim.Print, ir.StringOf(string(character)))
	default:
		s.b.Do(s.b.Computed(routine.PrintCharacter, s.b.Boxed(o.X)))
	}
}

// PrintCharacters lowers &o.
//
// Rule "text": constant characters are printed as one string.
func (s *Strip) PrintCharacters(value.Operands) {
	if s.InMemory() {
		caller, _ := s.input()
		s.do(s.current(), routine.PrintCharacters, caller)
		if s.InFunction() {
			s.stored(s.caller, value.IntegersIn(value.CodePoints))
		}
	}
	held := s.Held()
	s.b.Stacks[s.current()] = flow.Stack{}
	var text []rune
	flush := func() {
		if len(text) > 0 {
			s.print(prim.Print, ir.StringOf(string(text)))
		}
		text = nil
	}
	for _, v := range held {
		if r, ok := value.CharacterOf(v); ok && s.level == 0 {
			text = append(text, r)
			continue
		}
		flush()
		s.PrintCharacter(value.Operands{X: v})
		if !s.b.Reachable() {
			return
		}
	}
	flush()
}

// PrintNumbers lowers &u.
func (s *Strip) PrintNumbers(value.Operands) {
	switch {
	case s.InFunction():
		s.copyAll(s.caller, s.current())
		s.clear(s.current())
	case s.b.Compat:
		s.PrintAll("\n")
	default:
		s.PrintAll(" ")
	}
}

// PrintAll empties the current stack onto standard output.
func (s *Strip) PrintAll(separator string) {
	if s.allHeld() {
		for i, v := range s.Held() {
			if i > 0 {
				s.print(prim.Print, ir.StringOf(separator))
			}
			s.PrintNumber(value.Operands{X: v})
		}
	} else {
		s.pushInMemory(value.Nothing, routine.PrintNumbers, ir.StringOf(separator))
	}
	s.b.Stacks[s.current()] = flow.Stack{}
}
