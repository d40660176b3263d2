package stax

import (
	"maps"
	"reflect"

	"github.com/q7go/q7go/transpile/internal/types"

	goruntime "runtime"
	"slices"
	"strings"
	"sync"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// A table is the runtime's, with what the compiler adds to it.
type table struct {
	meanings  map[string][]*meaning
	constants map[string]syntax.Node
	looking   map[string]func(*compiler)
}

// A meaning is a row of the table.
type meaning struct {
	runtime.Instruction
	kinds   []types.Kinds // of the operands, from the top down
	name    string        // of the function
	params  []ir.Type     // after the site
	results []ir.Type
	lower   lowering // or nil
}

// A lowering lowers a meaning better than a call does, or reports that it cannot.
// It gets the operands, popped, in the order in which the function takes them.
type lowering func(c *compiler, operands []flow.Value) bool

// total returns a lowering that always can.
func total(lower func(*compiler, []flow.Value)) lowering {
	return func(c *compiler, operands []flow.Value) bool {
		lower(c, operands)
		return true
	}
}

// sharedTable serves all programs, and never changes.
var sharedTable = sync.OnceValue(newTable)

func newTable() *table {
	t := &table{meanings: map[string][]*meaning{}, constants: map[string]syntax.Node{}, looking: lookingLowerings()}
	lowerings := allLowerings()
	for _, in := range runtime.Instructions() {
		m := newMeaning(in)
		m.lower = lowerings[m.name]
		t.meanings[in.Name] = append(t.meanings[in.Name], m)
	}
	for _, constant := range runtime.Constants() {
		t.constants[constant.Name] = constant.Literal
	}
	return t
}

// allLowerings returns the lowerings by the names of the functions that they stand in for.
func allLowerings() map[string]lowering {
	all := stackLowerings()
	for _, more := range []map[string]lowering{numberLowerings(), arrayLowerings(), rowLowerings(), blockLowerings(), loopLowerings()} {
		maps.Copy(all, more)
	}
	return all
}

func newMeaning(in runtime.Instruction) *meaning {
	m := &meaning{Instruction: in}
	for _, kind := range in.OperandKinds() {
		m.kinds = append(m.kinds, fromRuntime(kind))
	}
	f := reflect.ValueOf(in.Func)
	m.name = strings.TrimPrefix(goruntime.FuncForPC(f.Pointer()).Name(), runtimePath+".")
	for t := range f.Type().Ins() {
		m.params = append(m.params, typeOf(t))
	}
	for t := range f.Type().Outs() {
		m.results = append(m.results, typeOf(t))
	}
	m.params = m.params[1:]
	return m
}

func typeOf(t reflect.Type) ir.Type {
	if t.Kind() == reflect.Pointer {
		return typeOf(t.Elem()).Pointer()
	}
	return ir.Named(t.PkgPath(), t.Name())
}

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
	if len(cases) > 1 {
		c.noteOperand(v)
		c.here.doubtful = c.here.doubtful || depth == 0 && cases[1].meanings != nil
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
		args, names = append(args, kindOf(v)), append(names, describeKinds(v.Kinds))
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
	runsCode := m.name == "Execute" || m.name == "Dump" || m.Results == flows
	for i, v := range operands[taken:] {
		if args[i] = convert(v.Expr, m.params[i]); m.params[i] == valueType && m.Results != flows {
			args[i] = c.box(v) // it may be kept
		}
		runsCode = runsCode || v.Kinds&block != 0 && (m.Results == onStacks || m.Results == takesRest)
	}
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
		c.onMachine(anything, func() { c.Do(call) })
	default:
		if !quiet[m.name] {
			c.watch.noise++
		}
		c.pushResults(m, call, operands)
	}
}

func (c *compiler) pushResults(m *meaning, call *ir.Op, operands []flow.Value) {
	if len(m.results) == 0 {
		c.Do(call)
		return
	}
	words := strings.Fields(m.Results)
	for i, v := range c.Results(call, m.results...) {
		c.push(c.unbox(resultKinds(words[i], v.T, operands), v))
	}
}

// resultKinds returns what a result of a Go type, for which the table has a word, may be.
func resultKinds(word string, t ir.Type, operands []flow.Value) types.Kinds {
	kinds := make([]types.Kinds, len(operands))
	for i, v := range operands {
		kinds[i] = v.Kinds
	}
	switch result := resultWords[word].kinds(givenOf(kinds...)); t {
	case ir.Bool:
		return truth
	case ir.Int64:
		return result & small
	default:
		return result
	}
}
