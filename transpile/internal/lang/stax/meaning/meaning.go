// Package meaning holds the rows of the runtime's table as the compiler reads them.
//
// A meaning is one overload of an instruction. `r` has three: on an integer it
// counts, on a fraction it gives the numerator, and on an array it reverses. For
// each, this package knows the kinds that it takes, the types that it gives, whether
// it has an effect, and the function that generated code calls.
package meaning

import (
	"reflect"
	goruntime "runtime"
	"slices"
	"strings"
	"sync"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Meaning is a row of the table.
type Meaning struct {
	runtime.Instruction
	Kinds   []types.Kinds // of the operands, from the top down
	Routine *ir.Routine   // calls Func
	Params  []ir.Type     // of Func, after the site
	Returns []ir.Type     // of Func

	id    uintptr // of Func
	words []word  // one for each result that is a value
}

// A Func is a function of the table, such as [runtime.Reverse]. No Go type holds them all.
type Func = any

// The words of results that are not values.
const (
	OnStacks  = "…"    // the function works on the machine's stacks
	Flows     = "flow" // it also says how the block goes on
	Stops     = "stop" // it does not return
	TakesRest = "rest" // it takes the rest of the block as one more operand
)

type table struct {
	all    []*Meaning
	byName map[string][]*Meaning
	byFunc map[uintptr]*Meaning
}

var shared = sync.OnceValue(func() *table {
	t := &table{byName: map[string][]*Meaning{}, byFunc: map[uintptr]*Meaning{}}
	for _, row := range runtime.Instructions() {
		m := newMeaning(row)
		t.all = append(t.all, m)
		t.byName[m.Name] = append(t.byName[m.Name], m)
		if t.byFunc[m.id] == nil {
			t.byFunc[m.id] = m
		}
	}
	return t
})

// All returns every meaning, in the order of the table.
func All() []*Meaning { return shared().all }

// Named returns the meanings of an instruction, or nil if there is no such instruction.
func Named(name string) []*Meaning { return shared().byName[name] }

// Of returns the first meaning with that function.
func Of(f Func) *Meaning { return shared().byFunc[idOf(f)] }

// SomeGives reports whether some meaning of an instruction has those results, such as [TakesRest].
func SomeGives(name, results string) bool {
	return slices.ContainsFunc(Named(name), func(m *Meaning) bool { return m.Results == results })
}

func idOf(f Func) uintptr { return reflect.ValueOf(f).Pointer() }

func newMeaning(row runtime.Instruction) *Meaning {
	m := &Meaning{Instruction: row, id: idOf(row.Func)}
	for _, kind := range row.OperandKinds() {
		m.Kinds = append(m.Kinds, lattice.FromRuntime(kind))
	}
	signature := reflect.TypeOf(row.Func)
	for i := 1; i < signature.NumIn(); i++ {
		m.Params = append(m.Params, ir.TypeOf(signature.In(i)))
	}
	for t := range signature.Outs() {
		m.Returns = append(m.Returns, ir.TypeOf(t))
	}
	for name := range strings.FieldsSeq(row.Results) {
		if w, _ := lookUp(name); w != nil {
			m.words = append(m.words, w)
		}
	}

	pkg := ir.TypeFor[runtime.Site]().Pkg
	name := strings.TrimPrefix(goruntime.FuncForPC(m.id).Name(), pkg+".")
	m.Routine = &ir.Routine{Form: ir.FormCall, Pkg: pkg, Name: name, Effect: ir.Writes, Actions: ir.Costly}
	if len(m.Returns) == 1 {
		m.Routine.Result = m.Returns[0]
	}
	if row.Effect <= runtime.Partial {
		m.Routine.Actions |= ir.Repeatable
	}
	return m
}

// Is reports whether the meaning has one of some functions.
func (m *Meaning) Is(funcs ...Func) bool {
	return slices.ContainsFunc(funcs, func(f Func) bool { return idOf(f) == m.id })
}

func givenValues(operands []flow.Value) given {
	all := make([]types.Type, len(operands))
	for i, v := range operands {
		all[i] = v.Type
	}
	return givenOf(all...)
}

// IsSilent reports whether the meaning does nothing but make its results, from operands of these types.
func (m *Meaning) IsSilent(operands ...flow.Value) bool {
	switch m.Effect {
	case runtime.TotalOnNumbers:
		return givenValues(operands).elements.Kinds.Within(lattice.Number)
	case runtime.TotalOnText:
		return lattice.LeavesOf(lattice.ListOf(givenValues(operands).elements)).Within(lattice.AnyChar)
	}
	return m.Effect == runtime.Total
}

// ResultTypes returns the types of what the function returns. The operands are in the order in which it takes them.
func (m *Meaning) ResultTypes(operands ...flow.Value) []types.Type {
	g := givenValues(operands)
	results := make([]types.Type, len(m.Returns))
	for i, goType := range m.Returns {
		switch goType {
		case ir.Bool:
			results[i] = lattice.TruthValue
		case ir.Int64:
			results[i] = lattice.IntIn(m.words[i](g).Range.Clamp())
		default:
			results[i] = m.words[i](g)
		}
	}
	return results
}

// ResultType is [Meaning.ResultTypes] for a function with one result.
func (m *Meaning) ResultType(operands ...flow.Value) types.Type { return m.ResultTypes(operands...)[0] }
