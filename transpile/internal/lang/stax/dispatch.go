package stax

import (
	"github.com/q7go/q7go/transpile/internal/types"

	"slices"
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// dispatch lowers an instruction of the table.
func (c *compiler) dispatch(name string) {
	meanings := c.meanings[name]
	if lower := c.looking[name]; lower != nil {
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
func (c *compiler) choose(meanings []*meaning, operands []flow.Value) {
	depth := len(operands)
	if len(meanings[0].kinds) == depth {
		slices.Reverse(operands)
		c.apply(meanings[0], operands)
		return
	}
	v, ok := c.fetch(slices.ContainsFunc(meanings, func(m *meaning) bool { return m.kinds[depth]&none != 0 }))
	if !ok {
		return
	}
	cases := casesOf(meanings, depth, v.Kinds)
	if len(cases) > 1 && c.speculative {
		v = c.assumeLikely(v, cases)
		cases = casesOf(meanings, depth, v.Kinds)
	}
	if len(cases) == 1 && cases[0].meanings == nil {
		c.evidence.fails = c.evidence.fails || !c.here.branched
	}
	if len(cases) > 1 {
		c.noteOperand(v)
		c.here.branched = true
		c.here.restIsDynamic = c.here.restIsDynamic || depth == 0 && cases[1].meanings != nil
	}
	var branch func(v flow.Value, cases []operandCase)
	branch = func(v flow.Value, cases []operandCase) {
		c.split(v, cases[0].kinds, func(v flow.Value) {
			if known := append(slices.Clone(operands), v); cases[0].meanings == nil {
				c.mismatch(meanings[0].Name, known)
			} else {
				c.choose(cases[0].meanings, known)
			}
		}, func(v flow.Value) { branch(v, cases[1:]) })
	}
	if last := len(cases) - 1; last > 0 && cases[last].meanings == nil {
		// As a guard, the failure leaves the main path unindented.
		c.split(v, v.Kinds&^cases[last].kinds, func(rest flow.Value) { v = rest }, func(v flow.Value) { branch(v, cases[last:]) })
		cases = cases[:last]
	}
	branch(v, cases)
}

// assumeLikely narrows an operand of speculative code to the kinds that are no
// corner case: an array is not empty, and the input has not run out.
func (c *compiler) assumeLikely(v flow.Value, cases []operandCase) flow.Value {
	if c.Stacks[mainStack].Below == bottom {
		v = c.assumeKinds(v, anything)
	}
	if slices.ContainsFunc(cases, func(o operandCase) bool { return o.kinds&array == full }) {
		v = c.assumeKinds(v, ^empty)
	}
	return v
}

// An operandCase is some kinds of an operand, with the meanings that take them.
type operandCase struct {
	kinds    types.Kinds
	meanings []*meaning
}

// casesOf sorts the kinds of an operand by the meanings that take them. Those that none takes come last.
func casesOf(meanings []*meaning, depth int, kinds types.Kinds) (cases []operandCase) {
	var wrong types.Kinds
	for _, k := range distinguishable {
		if k &= kinds; k == 0 {
			continue
		}
		takers := slices.DeleteFunc(slices.Clone(meanings), func(m *meaning) bool { return m.kinds[depth]&k == 0 })
		switch i := slices.IndexFunc(cases, func(other operandCase) bool { return slices.Equal(other.meanings, takers) }); {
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
		args, names = append(args, kindOf(v)), append(names, describeType(v.Type))
		c.here.mayPass = c.here.mayPass || v.Kinds&none != 0
	}
	c.here.note.Fails = "`" + name + "` cannot take " + strings.Join(names, " and ")
	c.exit("Mismatch", args...)
}

// apply lowers one meaning, for operands that fit it.
func (c *compiler) apply(m *meaning, operands []flow.Value) {
	if c.alwaysFails(m, operands) {
		c.call(m, operands)
		c.exit("Exhausted") // not reached
		return
	}
	c.here.mayPass = true
	c.noteMeaning(m)
	c.here.meaning = m
	if m.takesAsCount(operands) {
		c.evidence.odd(c.At)
	}
	// Outside a loop, a lone operand means that an input is missing.
	c.evidence.starved = c.evidence.starved || c.loopDepth == 0 && len(operands) > 0 && operands[0].Kinds == none
	if m.Swapped {
		slices.Reverse(operands)
	}
	if m.Results == takesRest {
		operands = append(operands, c.restOfBlock())
	}
	if m.lower == nil || !m.lower(c, operands) {
		c.call(m, operands)
	}
	if m.Results == takesRest && c.Reachable() {
		c.leave()
	}
}

// alwaysFails notes the error of a meaning that is sure to fail on these operands.
func (c *compiler) alwaysFails(m *meaning, operands []flow.Value) bool {
	if (m.name == "Invert" || m.name == "DivMod" || m.name == "NextMultiple") && operands[len(operands)-1].Expr == intOf(0) {
		c.here.note.Fails = "division by zero"
		return true
	}
	return false
}

// call lowers a meaning as a call of its function.
func (c *compiler) call(m *meaning, operands []flow.Value) {
	taken := len(operands) - len(m.params)
	c.push(operands[:taken]...)
	args := make([]ir.Expr, len(m.params))
	runsCode := m.Effect == runtime.Reflective || m.Results == flows
	for i, v := range operands[taken:] {
		if args[i] = convert(v.Expr, m.params[i]); m.params[i] == valueType && m.Results != flows {
			args[i] = c.box(v) // it may be kept
		}
		runsCode = runsCode || v.Kinds&block != 0 && (m.Results == onStacks || m.Results == takesRest)
	}
	c.evidence.shows = c.evidence.shows || m.Effect == runtime.Timed || m.Effect == runtime.Reflective
	c.here.restRuns = c.here.restRuns || m.Results == takesRest
	if m.name == "Execute" {
		c.jumps = true
		c.blocksBecomeValues()
	}
	call := c.runtimeCall(ir.Writes, nothing, m.name, args...)
	if len(m.results) == 1 {
		call.T = m.results[0]
	}
	switch {
	case m.Results == flows:
		c.flowing(call, m.Name)
	case runsCode:
		c.noteDynamic("a block runs here on the machine's stacks")
		c.outside(func() { c.Do(call) })
	case m.Results == onStacks:
		c.onMachine(func() { c.Do(call) })
	default:
		c.pushResults(m, call, givenOf(operands...))
	}
}

func (c *compiler) pushResults(m *meaning, call *ir.Op, g given) {
	if !m.isSilent(g) {
		if c.effects.writes++; m.Effect == runtime.TotalOnText {
			c.evidence.odd(c.At)
		}
	}
	if len(m.results) == 0 {
		c.Do(call)
		return
	}
	results := m.resultTypes(g)
	// An element is no part of its array's own memory.
	call.Borrows = m.Results == "elem" || !slices.ContainsFunc(results, func(t types.Type) bool { return t.Kinds&full != 0 })
	call.Borrows = call.Borrows && !slices.ContainsFunc(call.Args, func(arg ir.Expr) bool { return arg.Type() == ir.BigInt && m.results[0] != ir.Bool })
	for i, v := range c.Results(call, m.results...) {
		c.push(c.unbox(results[i], v))
	}
}
