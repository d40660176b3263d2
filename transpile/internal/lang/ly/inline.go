package ly

import (
	"maps"
	"slices"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

const (
	// maxLevels is how many frames one Go function holds: its own caller's, its
	// own, and those of the calls that are inlined into it.
	maxLevels = 5
	// A function is inlined if it is tiny, or if all its copies are small together.
	tinyFunction lang.Threshold = 16
	maxInlined   lang.Threshold = 2000
)

// A function is a definition that has calls. None can call itself, since its
// name means something else until its body has ended.
type function struct {
	calls  int
	size   int // with its calls inlined
	levels int // how many frames that takes
	inline bool
	alone  bool // it is inlined, and so is all that it calls
}

// Rule "inline": an inlined call passes its values in variables, and mostly needs no strip.
func findFunctions(code []syntax.Instruction, options lang.Options) map[int]*function {
	functions := map[int]*function{}
	for _, in := range code {
		if define := int(in.Arg); in.Op == syntax.Call {
			if functions[define] == nil {
				functions[define] = &function{levels: 1, alone: true}
			}
			functions[define].calls++
		}
	}
	for _, define := range inOrderOfUse(code, functions) {
		f := functions[define]
		for i := define + 1; i < int(code[define].Arg); i++ {
			f.size++
			switch in := code[i]; in.Op {
			case syntax.Define:
				i = int(in.Arg)
			case syntax.Call:
				callee := functions[int(in.Arg)]
				f.alone = f.alone && callee.alone
				if callee.inline {
					f.size, f.levels = f.size+callee.size, max(f.levels, callee.levels+1)
				}
			}
		}
		small := f.size <= options.Limit(tinyFunction) || f.size <= options.Limit(maxInlined)/f.calls
		f.inline = small && f.levels <= maxLevels-2
		f.alone = f.alone && f.inline
	}
	return functions
}

// inOrderOfUse lists the definitions so that each comes after those that it calls.
func inOrderOfUse(code []syntax.Instruction, functions map[int]*function) []int {
	return slices.SortedFunc(maps.Keys(functions), func(a, b int) int { return int(code[a].Arg - code[b].Arg) })
}
