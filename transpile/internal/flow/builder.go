package flow

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Builder lowers one pass over a program.
type Builder struct {
	// State is nil where the code cannot be reached. Nothing may be lowered there.
	*State
	*analysis
	frame

	// At is the position of the instruction being lowered.
	At rt.Pos
	// Process is the *rt.Process, in every function.
	Process *ir.Var
	// Main is the program's main function, as far as it has been lowered.
	Main *ir.Func

	domain  Domain
	context []*ir.Var // the first parameters of every function
	fetches []int     // for each stack, how often a slot was wanted that was not held
}

// A frame is the part of a builder that belongs to the function being lowered.
type frame struct {
	block   *ir.Block              // where statements go
	gaps    map[*ir.Block]gapPlace // by their bodies
	cache   *loopCache
	jumps   []*[]edge // the list that each edge so far was added to
	depth   ir.Expr   // of calls
	variant *variant  // nil in main and in an entry
}

// Begin sets the language's domain and the registers' first values. The
// variables of context, which the caller must assign, are passed to every function.
func (b *Builder) Begin(domain Domain, registers []Value, context ...*ir.Var) {
	b.domain, b.Registers, b.context = domain, registers, slices.Concat(b.context, context)
}

// Reachable reports whether control can get to this point.
func (b *Builder) Reachable() bool { return b.State != nil }

// Step starts the instruction at a position. With the optimiser off, it first
// forgets all that is known, so that each instruction takes its general form.
func (b *Builder) Step(at rt.Pos) {
	b.At = at
	b.spend()
	if b.config.NoOpt {
		b.Generalise()
	}
}

// Generalise spills all stacks, recentres, and forgets what the registers hold.
func (b *Builder) Generalise() {
	b.LoseSnapshots()
	b.recentre()
	s := b.general()
	b.enter(s)
	for i := range b.Stacks {
		b.Expose(i)
	}
	b.State = s.State
}

func (b *Builder) recentre() {
	if b.Cursor != 0 {
		b.LoseSnapshots()
		b.domain.Recentre()
	}
}

// Emit adds a statement.
func (b *Builder) Emit(s ir.Stmt) {
	*b.block = append(*b.block, s)
}

// Gap holds a place for code that depends on what is lowered after it.
func (b *Builder) Gap() *ir.Group {
	gap := &ir.Group{}
	b.Emit(gap)
	if b.gaps == nil {
		b.gaps = map[*ir.Block]gapPlace{}
	}
	b.gaps[&gap.Body] = gapPlace{gap, b.block}
	return gap
}

// A gapPlace is a gap with the block in which it was emitted.
type gapPlace struct {
	gap   *ir.Group
	block *ir.Block
}

// Variable returns a new variable with its first value. It may be assigned again,
// so only a copy of it may enter the state.
func (b *Builder) Variable(name string, first ir.Expr) *ir.Var {
	v := &ir.Var{Name: name, T: first.Type()}
	b.Set(v, first)
	return v
}

// Set assigns a variable of [Builder.Variable].
func (b *Builder) Set(v *ir.Var, e ir.Expr) { b.Emit(ir.Set(b.At, v, e)) }

// Note records what is known at an instruction, if notes are wanted.
func (b *Builder) Note(note ir.Note) {
	if b.config.Notes {
		b.Emit(&note)
	}
}

// Let evaluates e here, and returns an atom that holds its value.
func (b *Builder) Let(e ir.Expr) ir.Expr {
	if _, ok := e.(*ir.Op); !ok {
		return e
	}
	v := &ir.Var{Name: b.nameFor(e.Type()), T: e.Type()}
	b.Emit(ir.Set(b.At, v, e))
	return v
}

// Define evaluates e here, as a value of a type.
func (b *Builder) Define(t types.Type, e ir.Expr) Value {
	return Value{t, b.Let(e)}
}

// Results evaluates a call with several results, and returns their variables.
func (b *Builder) Results(call *ir.Op, goTypes ...ir.Type) []*ir.Var {
	vars := make([]*ir.Var, len(goTypes))
	for i, t := range goTypes {
		vars[i] = &ir.Var{Name: b.nameFor(t), T: t}
	}
	b.Emit(&ir.Assign{At: b.At, To: slices.Clone(vars), From: []ir.Expr{call}})
	return vars
}

// nameFor returns the hint for a variable of a type.
func (b *Builder) nameFor(t ir.Type) string {
	switch {
	case t.IsInteger(), t == ir.BigInt:
		return "n"
	case t == ir.Float64:
		return "f"
	case t == ir.Bool:
		return "ok"
	case b.config.Names[t] != "":
		return b.config.Names[t]
	case t.Prefix == "*":
		return string(t.Name[0] | 0x20)
	}
	return "v"
}

// Do evaluates a call for its effect.
func (b *Builder) Do(call *ir.Op) {
	b.Emit(&ir.Assign{At: b.At, From: []ir.Expr{call}})
	if call.Effect == ir.Exits {
		b.State = nil
	}
}

// As returns v in the Go type of another type. If that is narrower, the caller
// must know that v is within it.
func (b *Builder) As(v Value, t types.Type) ir.Expr {
	if b.domain.GoType(t) == v.Expr.Type() {
		return v.Expr
	}
	return b.domain.Convert(v, t)
}

// Narrow returns v as a value of a type that it is known to be within.
func (b *Builder) Narrow(v Value, t types.Type) Value {
	return b.Define(t, b.As(v, t))
}

// Pos returns the current instruction's position, as the runtime takes it.
func (b *Builder) Pos() ir.Expr { return ir.PosOf(b.At) }

// Fail ends the program with a run-time error at the current instruction.
func (b *Builder) Fail(message string) {
	b.Do(prim.Fail.Call(b.Pos(), ir.StringOf(message)))
}

// FailIf fails where cond holds.
func (b *Builder) FailIf(cond ir.Expr, message string) {
	b.If(cond, func() { b.Fail(message) }, nil)
}

// Halt ends the program without an error.
func (b *Builder) Halt() {
	if _, inMain := b.depth.(ir.Const); inMain {
		b.Emit(&ir.Return{At: b.At})
		b.State = nil
	} else {
		b.Do(prim.Halt.Call())
	}
}

// Poll lets a loop be cancelled. Every loop that may run long needs it.
func (b *Builder) Poll() {
	b.Do(prim.Poll.Call(b.Process))
}

// Deeper returns the depth of a call made here, for the runtime.
func (b *Builder) Deeper() ir.Expr {
	return ir.Binary(b.depth, token.ADD, ir.IntOf(ir.Int32, 1))
}
