package stax

import (
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// Nothing is known of the input: not its kinds, nor how many values it has. So a
// program with loops is lowered several times. Each speculative version is for
// one shape of input, and assumes what is likely; the general version assumes
// nothing. The executable tries them in turn, and starts over with the next when
// an assumption fails, so no result depends on a guess.

// A version is one lowering of the whole program.
type version struct {
	*ir.Program
	evidence
	shape *shape // nil if the input is not looked at
	// assumes says that it may give up.
	assumes bool
}

// evidence is what lowering a version shows about its fit.
type evidence struct {
	loops    bool   // something repeats
	touched  bool   // input is needed that the compiler does not hold
	firstUse rt.Pos // the node of the main code that needs it first, or -1
	current  rt.Pos // the node of the main code that is being lowered, or -1 after the last

	starved  bool // some instruction is sure to find no operand
	fails    bool // some instruction is sure to have the wrong operands
	gathers  bool // L or |D is reached
	drains   bool // that is while some input is unread, or input goes to memory
	shows    bool // a user could tell that the program has started over
	readsX   bool // the first value of x is needed
	oddities []rt.Pos
}

// odd records an instruction that makes little sense for the shape, or loses its types.
func (e *evidence) odd(at rt.Pos) {
	if !slices.Contains(e.oddities, at) {
		e.oddities = append(e.oddities, at)
	}
}

// touchInput records that the instruction being lowered may need the input.
func (e *evidence) touchInput() {
	if !e.touched {
		e.touched, e.firstUse = true, e.current
	}
}

func (v *version) size() (size int) {
	for _, f := range v.Funcs() {
		size += f.Body.Size()
	}
	return size
}

// assemble returns the program that tries each speculative version, and then runs the general one.
func (u *unit) assemble(speculative []*version, general *version) *ir.Program {
	if len(speculative) > 0 && !speculative[0].assumes {
		speculative, general = nil, speculative[0]
	}
	start := ir.Block{ir.Set(0, u.machine, u.newMachine(general.Main.Params[0]))}
	for _, v := range speculative {
		v.Main.Name, v.Main.Params = "speculative", append(v.Main.Params, u.machine)
		if v.Main.Once = true; v.shape != nil {
			v.Main.Name = "on" + v.shape.name
		}
		start = append(start, &ir.Assign{From: []ir.Expr{ir.Method(ir.Writes, nothing, u.machine, "Speculate", v.Main)}})
		noteFallback(general.Program, v.shape)
	}
	if len(speculative) == 0 {
		general.Main.Body = append(start, general.Main.Body...)
		return general.Program
	}
	main := &ir.Func{Name: general.Main.Name, Params: slices.Clone(general.Main.Params)}
	general.Main.Name, general.Main.Params, general.Main.Once = "onAnyInput", append(general.Main.Params, u.machine), true
	main.Body = slices.Concat(start, ir.Block{&ir.Assign{From: []ir.Expr{ir.Invoke(general.Main, main.Params[0], u.machine)}}})
	return &ir.Program{Main: main}
}
