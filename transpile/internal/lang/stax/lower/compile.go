// Package lower walks the syntax of a Stax program and lowers it to ir.
//
// It runs on package flow. The main and the input stack are flow's stacks; x, y and
// what a block sees of its loop are its registers. Whatever flow does not hold is in
// the runtime's machine. The files, in reading order:
//
//	compile.go    the versions of a program; speculate.go chooses them
//	walk.go       the walk over the nodes of a block
//	stack.go      operands, from variables or from memory; deadpush.go leaves out what nothing pops
//	dispatch.go   from an instruction and the kinds of its operands to one meaning
//	rules_*.go    the meanings that use the stacks, the registers or blocks
//	code.go       blocks, inlined or as Go functions; entry.go has those that the machine runs
//	iterate.go    loops with inlined blocks; generator.go has g, and rules_seek.go the searches
//	guard.go      the check of the input's shape
//	generic.go    an instruction as one call on the machine, for --no-opt
//	thread.go     large programs
package lower

import (
	"slices"
	"sync"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arith"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/shape"
)

var sharedLowerings = sync.OnceValue(newLowerings)

// A unit is a program, with what all its versions share.
type unit struct {
	program        *syntax.Program
	options        lang.Options
	whole, targets traits // of all the program, and of the targets of G in it
	machine        *ir.Var
	none           flow.Value // what an unset register holds
	guardAt        int        // the index of the first node of the main code that needs the input; only for a shape
	chosen         choice     // in a large program
	lowerings      *lowerings
}

// Compile lowers a program.
func Compile(source string, options lang.Options) (*ir.Program, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	var sample *shape.Shape
	if options.Sample != nil {
		if sample, err = shape.OfSample(program, options.Sample); err != nil {
			return nil, err
		}
	}
	u := &unit{
		program: program, options: options, machine: &ir.Var{Name: "m", T: abi.MachineType},
		lowerings: sharedLowerings(),
		none:      flow.ValueOf(lattice.None, &ir.Data{Name: "none", Value: abi.None.Call()}),
	}
	for _, target := range program.Targets {
		u.targets = u.targets.and(traitsOf(target))
	}
	u.whole = traitsOf(program.Main).and(u.targets)
	if u.isLarge() {
		u.chosen = u.chooseCodes()
	}
	return u.assemble(u.lowerVersions(sample)), nil
}

// lowerGeneral returns the version for any input.
func (u *unit) lowerGeneral() *shape.Version {
	c := u.newCompiler(false, nil)
	return c.version(flow.Build(u.config(), c.main))
}

// newCompiler returns the compiler of one version. Several may run at once.
func (u *unit) newCompiler(speculative bool, s *shape.Shape) *compiler {
	e := &gen.Emitter{Options: u.options, Machine: u.machine, Speculative: speculative}
	return &compiler{
		Emitter: arrays.New(arith.New(e)), unit: u, shape: s,
		codes: map[codeKey]*code{}, blocks: map[ir.Expr]*code{},
		arities: arities{bySite: map[rt.Pos]*arity{}}, severalValues: map[rt.Pos]bool{},
	}
}

func (u *unit) config() flow.Config {
	return flow.Config{
		Options: u.options, Any: lattice.AnyOrNone, Registers: registerNames, Stacks: 2,
		Size:  min(u.whole.size, u.options.Limit(maxNodes)),
		Names: map[ir.Type]string{abi.ArrayType: "list"},
	}
}

// version completes what the compiler has lowered, which is nil if that took too much work.
func (c *compiler) version(program *ir.Program) *shape.Version {
	if program == nil {
		return nil
	}
	c.Finish(program)
	assumes := c.Effects.Assumptions+c.Effects.Limits > 0
	return &shape.Version{Program: program, Evidence: c.Evidence, Shape: c.shape, Assumes: assumes}
}

// assemble returns the program that tries each speculative version, and then runs the general one.
func (u *unit) assemble(speculative []*shape.Version, general *shape.Version) *ir.Program {
	if len(speculative) > 0 && !speculative[0].Assumes {
		speculative, general = nil, speculative[0]
	}
	start := ir.Block{ir.Set(0, u.machine, u.newMachine(general.Main.Params[0]))}
	if len(speculative) == 0 {
		general.Main.Body = append(start, general.Main.Body...)
		return general.Program
	}
	main := &ir.Func{Name: general.Main.Name, Params: slices.Clone(general.Main.Params), Body: start}
	subordinate := func(v *shape.Version, name string) *ir.Func {
		v.Main.Name, v.Main.Params, v.Main.Once = name, append(v.Main.Params, u.machine), true
		return v.Main
	}
	for _, v := range speculative {
		name := "speculative"
		if v.Shape != nil {
			name = "on" + v.Shape.Name
		}
		main.Body = append(main.Body, statement(abi.Speculate.Call(u.machine, subordinate(v, name))))
		noteFallback(general.Program, v.Shape)
	}
	main.Body = append(main.Body, statement(ir.Invoke(subordinate(general, "onAnyInput"), main.Params[0], u.machine)))
	return &ir.Program{Main: main}
}

func statement(call *ir.Op) ir.Stmt { return &ir.Assign{From: []ir.Expr{call}} }

func (u *unit) newMachine(process ir.Expr) ir.Expr {
	options := abi.NoOptions
	switch runtime.OptionsOf(u.program) {
	case runtime.RawInput:
		options = abi.RawInput
	case runtime.LineInput:
		options = abi.LineInput
	}
	return abi.NewMachine.Call(process, ir.Source, options)
}
