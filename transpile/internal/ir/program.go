// Package ir is the typed, structured form that every language lowers to.
//
// It is a small subset of Go: variables, expressions, if, for, break, continue
// and return. It knows nothing of stacks or of any source language. Unlike Go
// it has no declarations, no labels and no constant arithmetic that can fail to
// compile; package emit supplies the first two and the constructors here take
// care of the third.
//
// A variable must be assigned on every path before it is read. Expressions are
// immutable and may be shared; a statement stands in one place only.
package ir

import "github.com/q7go/q7go/rt"

// A Program is a lowered program: Main, and whatever that refers to.
type Program struct {
	// Main has one parameter, of type [Process], and no results.
	Main *Func
}

// A Func is a function of the program. As an expression it is a function
// value, whose signature no pass changes.
type Func struct {
	Name    string // a hint
	At      rt.Pos
	End     rt.Pos // with At, the source to echo above it; 0 for none
	Params  []*Var
	Results []Type
	Body    Block
	// Once says that it is called at most once, like Main, so that only its loops can be hot.
	Once bool
}

// Type returns the zero Type: a function value cannot be kept in a variable.
func (*Func) Type() Type { return Type{} }

// Funcs returns the functions that the program can reach, Main first.
func (p *Program) Funcs() []*Func {
	funcs := []*Func{p.Main}
	seen := map[*Func]bool{p.Main: true}
	for i := 0; i < len(funcs); i++ {
		for e := range funcs[i].Body.Exprs() {
			f, _ := e.(*Func)
			if op, ok := e.(*Op); ok {
				f = op.Func
			}
			if f != nil && !seen[f] {
				seen[f] = true
				funcs = append(funcs, f)
			}
		}
	}
	return funcs
}

// A Note is what the compiler knew at one instruction, for explain and vet. An
// instruction has one for each place that it was lowered to, and none if it
// cannot be reached. It is a statement, so it goes when its code is discarded.
type Note struct {
	At rt.Pos
	// Meaning is what the instruction does here, if the operands' types settle it.
	Meaning string
	// State is what is known after the instruction.
	State string
	// Fails is the error, if the instruction fails whenever it is reached here.
	Fails string
	// Compat says how --compat would change the meaning here, if it may.
	Compat string
	// Dynamic says why a loop works on values of unknown type, if it does.
	Dynamic string
}

// Notes returns the program's notes. The passes of package opt remove them.
func (p *Program) Notes() []Note {
	var notes []Note
	for _, f := range p.Funcs() {
		for s := range f.Body.All() {
			if note, ok := s.(*Note); ok {
				notes = append(notes, *note)
			}
		}
	}
	return notes
}
