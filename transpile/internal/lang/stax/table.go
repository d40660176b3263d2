package stax

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"

	goruntime "runtime"

	runtime "github.com/q7go/q7go/rt/stax"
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
// It may narrow them in any case.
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
	lowerings := map[string]lowering{}
	for _, r := range allRules() {
		lowerings[nameOf(r.function)] = r.lower
	}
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

// A rule pairs a function of the runtime with a lowering that may stand in for it.
type rule struct {
	function any
	lower    lowering
}

func allRules() []rule {
	return slices.Concat(stackRules(), numberRules(), arrayRules(), virtualRules(), cursorRules(), blockRules(), loopRules())
}

// nameOf returns the name by which generated code calls a function of the runtime.
func nameOf(function any) string {
	return strings.TrimPrefix(goruntime.FuncForPC(reflect.ValueOf(function).Pointer()).Name(), runtimePath+".")
}

func newMeaning(in runtime.Instruction) *meaning {
	m := &meaning{Instruction: in, name: nameOf(in.Func)}
	for _, kind := range in.OperandKinds() {
		m.kinds = append(m.kinds, fromRuntime(kind))
	}
	f := reflect.ValueOf(in.Func)
	for t := range f.Type().Ins() {
		m.params = append(m.params, ir.TypeOf(t))
	}
	for t := range f.Type().Outs() {
		m.results = append(m.results, ir.TypeOf(t))
	}
	m.params = m.params[1:]
	return m
}

// isSilent reports whether a meaning only makes its results, from operands of these types.
func (m *meaning) isSilent(g given) bool {
	switch m.Effect {
	case runtime.TotalOnNumbers:
		return g.elements.Kinds.Within(number)
	case runtime.TotalOnText:
		return leavesOf(listOf(g.elements)).Within(anyChar)
	}
	return m.Effect == runtime.Total
}

// resultTypes returns the types of what the function gives for some operands.
func (m *meaning) resultTypes(g given) []types.Type {
	results := make([]types.Type, len(m.results))
	for i, word := range strings.Fields(m.Results)[:len(results)] {
		switch results[i] = resultWords[word].of(g); m.results[i] {
		case ir.Bool:
			results[i] = truthValue
		case ir.Int64:
			results[i] = intIn(results[i].Range.Clamp())
		}
	}
	return results
}

// takesAsCount reports whether a meaning makes an array out of a character as a
// number, such as its digits, or loops up to it. Programs for text seldom do that.
func (m *meaning) takesAsCount(operands []flow.Value) bool {
	if len(operands) == 0 || operands[0].Type != asciiChar || m.kinds[len(m.kinds)-1] == anything {
		return false
	}
	return m.kinds[len(m.kinds)-1]&array != 0 && m.Effect == runtime.Impure || len(operands) == 1 && slices.Contains(m.results, arrayType)
}
