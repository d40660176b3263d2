package stax

import (
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

// The census calls every function of the table that takes or gives an array, on each
// storage that it accepts, as an iteration of a region would.

// heapUsers lists the functions that may allocate in a region, each with its reason.
var heapUsers = map[string][]string{
	"the result is far larger than the operands, and loops take its rows one at a time": {
		"Combinations", "Subsets", "Permutations", "Arrangements", "CartesianProduct", "Tuples", "CartesianPower",
		"CrossProduct", "SelfCrossProduct", "Compositions", "Partitions", "AllPartitions", "Factorizations",
	},
	"the regular expressions of the standard library allocate": {
		"ReplaceMatches", "Matches", "MatchIndices", "MatchesWhole", "SplitMatches",
	},
	"the result is a large integer":                     {"FromBase", "FromHex", "FromBase36"},
	"it makes more arrays of arrays than a pool tracks": {"AlignColumnsLeft", "AlignColumnsRight"},
	"it rounds with a big.Rat":                          {"Fixed"},
}

// A censusCase is a function with operands of one storage.
type censusCase struct {
	Instruction
	function, storage string
}

// sample returns an operand of some kinds. Arrays after the first are shorter, as patterns and separators are.
func (c censusCase) sample(s Site, kinds Kind, arrays int) Value {
	digits := []int64{3, 1, 4, 1, 1, 2, 0, 2, 5, 3, 3, 1}[:12/(1+3*arrays)]
	switch {
	case kinds&KindFull == 0 || arrays > 0 && kinds&KindInt != 0:
		return Small(3)
	case c.storage == "bytes":
		return s.list(s.elements(ListInts(s, digits...))...).Value()
	case c.storage == "ints":
		return ListInts(s, digits...).Value()
	case c.storage == "range":
		return Array{&store{span: &span{1, 1, int64(len(digits))}}, rangeBits}.Value()
	}
	return Groups(s, ListInts(s, digits...), 4).Value()
}

// prepare returns a function that makes one call, and returns its last result.
func (c censusCase) prepare(p *rt.Process) (call func() Value, elements int64) {
	m := NewMachine(p, "", 0)
	s := m.At(0)
	var operands []Value
	arrays := 0
	for _, kinds := range slices.Backward(c.OperandKinds()) {
		v := c.sample(s, kinds, arrays)
		if v.Is(KindArray) {
			arrays++
			elements += Flatten(s, v.Array()).Len()
		}
		operands = append(operands, v)
	}
	if arrays == 0 {
		operands[0] = Small(30)
	}
	mark := m.Mark()
	call = func() Value {
		m.Release(mark)
		m.main = append(m.main[:0], operands...)
		c.run(s)
		return m.main[len(m.main)-1]
	}
	if result := call(); result.Is(KindArray) {
		elements += Flatten(s, result.Array()).Len()
	}
	return call, max(elements, 1)
}

// census returns the cases that do not fail.
func census(tb testing.TB) (cases []censusCase) {
	seen := map[string]bool{}
	for _, in := range Instructions() {
		f, kinds := reflect.ValueOf(in.Func), in.OperandKinds()
		takesArray := slices.ContainsFunc(kinds, func(k Kind) bool { return k&KindFull != 0 })
		givesArray := f.Type().NumOut() > 0 && f.Type().Out(0) == reflect.TypeFor[Array]()
		sampled := !slices.ContainsFunc(kinds, func(k Kind) bool { return k&(KindInt|KindFull) == 0 })
		name := runtime.FuncForPC(f.Pointer()).Name()
		name = name[strings.LastIndexByte(name, '.')+1:]
		if in.Effect > Partial || !takesArray && !givesArray || len(kinds) == 0 || in.Results == "" || !sampled || seen[name] {
			continue
		}
		seen[name] = true
		storages := []string{"number"}
		if takesArray {
			storages = []string{"bytes", "ints", "range", "rows"}
		}
		before := len(cases)
		for _, storage := range storages {
			c := censusCase{in, name, storage}
			if inProcess(tb, func(p *rt.Process) { c.prepare(p) }) == nil {
				cases = append(cases, c)
			}
		}
		if len(cases) == before && !isHeapUser(name) {
			tb.Errorf("%s fails on every storage", name)
		}
	}
	return cases
}

func isHeapUser(function string) bool {
	for _, functions := range heapUsers {
		if slices.Contains(functions, function) {
			return true
		}
	}
	return false
}

func inProcess(tb testing.TB, body func(*rt.Process)) error {
	return rt.Call(rt.WithMaxMemory(tb.Context(), 1<<26), nil, nil, rt.Program{Body: body})
}

// boxed describes an array in v, at any depth, that stores small integers as values.
func boxed(s Site, v Value) (description string) {
	if v.Is(KindArray) {
		s.walk(v.Array(), func(step walkStep, v Value) {
			isLarge := func(v Value) bool { return v.ref != nil }
			if step == opening && !v.Array().IsCompact() && s.find(v.Array(), isLarge) < 0 {
				description = fmt.Sprintf("%d small integers", v.Array().Len())
			}
		})
	}
	return description
}

func TestCensus(t *testing.T) {
	for _, c := range census(t) {
		err := inProcess(t, func(p *rt.Process) {
			call, _ := c.prepare(p)
			// A part of an array of rows keeps that storage, whatever is in the part.
			if what := boxed(NewMachine(p, "", 0).At(0), call()); what != "" && c.storage != "rows" {
				t.Errorf("%s on %s boxes %s", c.function, c.storage, what)
			}
			if isHeapUser(c.function) {
				return
			}
			if count := testing.AllocsPerRun(20, func() { call() }); count > 0 {
				t.Errorf("%s on %s allocates %v times", c.function, c.storage, count)
			}
		})
		if err != nil {
			t.Errorf("%s on %s: %v", c.function, c.storage, err)
		}
	}
}

func BenchmarkCensus(b *testing.B) {
	for _, c := range census(b) {
		b.Run(c.function+"/"+c.storage, func(b *testing.B) {
			err := inProcess(b, func(p *rt.Process) {
				call, elements := c.prepare(p)
				for b.Loop() {
					call()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(elements), "ns/element")
			})
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}
