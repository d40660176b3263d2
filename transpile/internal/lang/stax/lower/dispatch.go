package lower

import (
	"slices"
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arith"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arrays"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/lang/stax/pipeline"
	"github.com/q7go/q7go/transpile/internal/types"
)

type (
	lowering = meaning.Lowering[*compiler]
	rules    = meaning.Rules[*compiler]
)

// lowerings holds those of this layer.
type lowerings struct {
	rules
	// looking has the instructions that leave an operand where it is, which may be on the input stack.
	looking map[string]func(*compiler)
}

func newLowerings() *lowerings {
	l := &lowerings{looking: lookingLowerings()}
	addStacks(&l.rules)
	addBlocks(&l.rules)
	addLoops(&l.rules)
	addKeyed(&l.rules)
	addSeeks(&l.rules)
	addArrays(&l.rules)
	return l
}

// dispatch lowers an instruction of the table.
func (c *compiler) dispatch(name string) {
	meanings := meaning.Named(name)
	if lower := c.lowerings.looking[name]; lower != nil {
		c.here.mayPass = true
		if len(meanings) == 1 {
			c.noteMeaning(meanings[0])
		}
		lower(c)
		return
	}
	c.choose(meanings, nil)
}

// choose pops one more operand and branches on its kind, until one meaning is
// left. operands holds those so far, from the top down.
func (c *compiler) choose(meanings []*meaning.Meaning, operands []flow.Value) {
	depth := len(operands)
	if len(meanings[0].Kinds) == depth {
		slices.Reverse(operands)
		c.apply(meanings[0], operands)
		return
	}
	v, ok := c.fetch(slices.ContainsFunc(meanings, func(m *meaning.Meaning) bool {
		return m.Kinds[depth]&lattice.None != 0
	}))
	if !ok {
		return
	}
	cases := casesOf(meanings, depth, v.Kinds)
	if len(cases) > 1 && c.Speculative {
		v = c.assumeLikely(v, cases)
		cases = casesOf(meanings, depth, v.Kinds)
	}
	if len(cases) == 1 && cases[0].meanings == nil {
		c.Evidence.Fails = c.Evidence.Fails || !c.here.branched
	}
	if len(cases) > 1 {
		c.noteOperand(v)
		c.here.branched = true
		c.here.restIsDynamic = c.here.restIsDynamic || depth == 0 && cases[1].meanings != nil
	}
	var branch func(v flow.Value, cases []operandCase)
	branch = func(v flow.Value, cases []operandCase) {
		c.Split(v, cases[0].kinds, func(v flow.Value) {
			if known := append(slices.Clone(operands), v); cases[0].meanings == nil {
				c.mismatch(meanings[0].Name, known)
			} else {
				c.choose(cases[0].meanings, known)
			}
		}, func(v flow.Value) { branch(v, cases[1:]) })
	}
	if last := len(cases) - 1; last > 0 && cases[last].meanings == nil {
		// As a guard, the failure leaves the main path unindented.
		c.Split(v, v.Kinds&^cases[last].kinds, func(rest flow.Value) { v = rest }, func(v flow.Value) {
			branch(v, cases[last:])
		})
		cases = cases[:last]
	}
	branch(v, cases)
}

// assumeLikely narrows an operand of speculative code to the kinds that are no
// corner case: an array is not empty, and the input has not run out.
func (c *compiler) assumeLikely(v flow.Value, cases []operandCase) flow.Value {
	if c.Stacks[gen.MainStack].Below == lattice.Bottom {
		v = c.AssumeKinds(v, lattice.Anything)
	}
	if slices.ContainsFunc(cases, func(o operandCase) bool { return o.kinds&lattice.Array == lattice.Full }) {
		v = c.AssumeKinds(v, ^lattice.Empty)
	}
	return v
}

// An operandCase is some kinds of an operand, with the meanings that take them.
type operandCase struct {
	kinds    types.Kinds
	meanings []*meaning.Meaning
}

// casesOf sorts the kinds of an operand by the meanings that take them. Those that none takes come last.
func casesOf(meanings []*meaning.Meaning, depth int, kinds types.Kinds) (cases []operandCase) {
	var wrong types.Kinds
	for _, k := range lattice.Distinguishable {
		k &= kinds
		if k == 0 {
			continue
		}
		refuses := func(m *meaning.Meaning) bool { return m.Kinds[depth]&k == 0 }
		takers := slices.DeleteFunc(slices.Clone(meanings), refuses)
		i := slices.IndexFunc(cases, func(other operandCase) bool { return slices.Equal(other.meanings, takers) })
		switch {
		case len(takers) == 0:
			wrong |= k
		case i < 0:
			cases = append(cases, operandCase{k, takers})
		default:
			cases[i].kinds |= k
		}
	}
	if wrong != 0 {
		cases = append(cases, operandCase{kinds: wrong})
	}
	return cases
}

// mismatch lowers an instruction that has no meaning for its operands, from the top down.
func (c *compiler) mismatch(name string, operands []flow.Value) {
	args, names := []ir.Expr{ir.StringOf(name)}, []string(nil)
	for _, v := range slices.Backward(operands) {
		args, names = append(args, abi.KindOf(v)), append(names, lattice.Name(v.Type))
		c.here.mayPass = c.here.mayPass || v.Kinds&lattice.None != 0
	}
	c.here.note.Fails = "`" + name + "` cannot take " + strings.Join(names, " and ")
	c.Exit(abi.Mismatch, args...)
}

// apply lowers one meaning, for operands that fit it.
func (c *compiler) apply(m *meaning.Meaning, operands []flow.Value) {
	if c.alwaysFails(m, operands) {
		c.call(m, operands)
		c.Exit(abi.Exhausted) // not reached
		return
	}
	c.here.mayPass = true
	c.noteMeaning(m)
	c.noteOddity(m, operands)
	// Outside a loop, a lone operand means that an input is missing.
	if c.LoopDepth == 0 && len(operands) > 0 && operands[0].Kinds == lattice.None {
		c.Evidence.Starved = true
	}
	if m.Swapped {
		slices.Reverse(operands)
	}
	if m.Results == meaning.TakesRest {
		operands = append(operands, c.restOfBlock())
	}
	c.lowerMeaning(m, operands)
	if c.Reachable() && c.held(1) != nil {
		c.NoteResult(m, operands, c.held(1)[0])
	}
	if m.Results == meaning.TakesRest && c.Reachable() {
		c.leave()
	}
}

// noteOddity records how well a meaning suits the shape of the input. A program that starts by going
// over lines is likely to read text, so it counts only once, and little, that it computes with characters.
func (c *compiler) noteOddity(m *meaning.Meaning, operands []flow.Value) {
	const allCharacters = -2 // stands for the positions of those instructions
	oddity := m.OddityOn(operands, c.IsLiteral)
	if c.program.Lines && len(operands) > 0 && lattice.IsChar(operands[0].Type) {
		c.Evidence.Odd(allCharacters, min(oddity, meaning.Unusual))
	} else {
		c.Evidence.Odd(c.At, oddity)
	}
}

// lowerMeaning asks each layer in turn for better code than a call. The operands are in the function's order.
func (c *compiler) lowerMeaning(m *meaning.Meaning, operands []flow.Value) {
	c.Meaning = m
	c.MaterialiseShared(operands)
	lowered := c.lowerings.Apply(c, m, operands) ||
		c.Fold(operands) ||
		pipeline.Rules().Apply(c.Emitter, m, operands) ||
		arith.Rules().Apply(c.Emitter.Emitter, m, operands) ||
		c.Tabulate(operands)
	if lowered {
		return
	}
	for i, v := range operands {
		operands[i] = c.Materialise(v)
	}
	c.call(m, operands)
}

// alwaysFails notes the error of a meaning that is sure to fail on these operands.
func (c *compiler) alwaysFails(m *meaning.Meaning, operands []flow.Value) bool {
	byZero := len(operands) > 0 && operands[len(operands)-1].Expr == abi.Int(0)
	if byZero && m.Is(runtime.Invert, runtime.DivMod, runtime.NextMultiple) {
		c.here.note.Fails = "division by zero"
		return true
	}
	return false
}

// call lowers a meaning as a call of its function.
func (c *compiler) call(m *meaning.Meaning, operands []flow.Value) {
	left := len(operands) - len(m.Params) // the function pops these itself
	c.PushMain(operands[:left]...)
	call := c.CallMeaning(m, operands[left:]...)

	onStacks := m.Results == meaning.OnStacks || m.Results == meaning.TakesRest
	runsCode := m.Effect == runtime.Reflective || onStacks && lattice.JoinOf(operands[left:]).Kinds&lattice.Block != 0
	c.Evidence.Shows = c.Evidence.Shows || m.Effect == runtime.Timed || m.Effect == runtime.Reflective
	c.here.restRuns = c.here.restRuns || m.Results == meaning.TakesRest
	if m.Is(runtime.Execute) {
		c.jumps = true
		c.BlocksBecomeValues()
	}
	switch {
	case m.Results == meaning.Flows:
		c.flowing(call, m.Name)
	case runsCode:
		c.noteDynamic("a block runs here on the machine's stacks")
		c.outside(func() { c.Do(call) })
	case m.Results == meaning.OnStacks:
		c.onMachine(func() { c.Do(call) })
	default:
		c.pushResults(m, call, operands)
	}
}

func (c *compiler) pushResults(m *meaning.Meaning, call *ir.Op, operands []flow.Value) {
	if !m.IsSilent(operands...) {
		c.Effects.Writes++
	}
	if len(m.Returns) == 0 {
		c.Do(call)
		return
	}
	results := m.ResultTypes(operands...)
	givesArray := slices.ContainsFunc(results, func(t types.Type) bool { return t.Kinds&lattice.Full != 0 })
	takesBig := slices.ContainsFunc(call.Args, func(arg ir.Expr) bool { return arg.Type() == ir.BigInt })
	switch {
	case takesBig && m.Returns[0] != ir.Bool: // the result may be the operand
	case m.Results == "elem": // an element is no part of its array's own memory
		arrays.ReadingElement(operands[0], call)
	default:
		call.Borrows = !givesArray
	}
	if len(results) == 1 {
		c.PushMain(c.Unbox(c.Fitted(results[0], call, operands)))
		return
	}
	for i, v := range c.Results(call, m.Returns...) {
		c.PushMain(c.Unbox(results[i], v))
	}
}
