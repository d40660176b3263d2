package stax

import (
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/syntax"
)

// tracedWidth is about how many bytes a trace gives to each part of the state.
const tracedWidth = 60

// A view is the memory at an instruction.
type view struct {
	s    Site
	left bool // the instruction has ended its block, so the top value is not its result
}

// runObserved runs a step between two reports of it.
func (e *evaluator) runObserved(m *Machine, st *step) Flow {
	s := m.At(st.at)
	report := rt.Step{At: st.at, End: st.node.End, Text: st.node.Source, Break: st.node.Source == "|`", Memory: view{s: s}}
	if st.at == rt.Here {
		report.End = rt.Here
	}
	if st.node.Kind == syntax.Instruction {
		report.Operands = e.operands(m, st.node.Text)
	}
	e.observe(report)
	e.comparer.before(s, st.node, len(strings.Fields(report.Operands)))
	flow := st.run(s)
	e.comparer.after(flow)
	report.Done, report.Operands, report.Memory = true, "", view{s, flow != Next}
	e.observe(report)
	return flow
}

// operands names the kinds that choose an instruction's meaning, from the
// deepest to the top, as [Instruction.Operands] would.
func (e *evaluator) operands(m *Machine, name string) string {
	for _, meaning := range e.meanings[name] {
		if meaning.fits(m) < len(meaning.kinds) {
			continue
		}
		words := make([]string, len(meaning.kinds))
		for depth := range words {
			for _, word := range []string{"int", "frac", "float", "empty", "full", "block", "none"} {
				if m.Peek(depth).Is(kindNamed(word)) {
					words[len(words)-1-depth] = word
				}
			}
		}
		return strings.Join(words, " ")
	}
	return ""
}

func (v view) State(count, width int) rt.State {
	s, m := v.s, v.s.m
	m.load()
	var state rt.State
	for i, value := range []Value{m.x, m.y, m.frame.item, m.frame.second} {
		if value != None() {
			state.Registers = append(state.Registers, rt.Register{Name: []string{"x", "y", "_", "_ (second)"}[i],
				Value: s.show(value, width)})
		}
	}
	if m.frame.inLoop {
		state.Registers = append(state.Registers, rt.Register{Name: "i", Value: strconv.FormatInt(m.frame.index, 10)})
	}
	for k, values := range [][]Value{m.main, m.input} {
		show := func(i int64) string { return s.show(values[i], width) }
		state.Stacks = append(state.Stacks, rt.ShowStack([]string{"main", "input"}[k], int64(len(values)), count, show))
	}
	return state
}

func (v view) Summary() string { return v.s.state(tracedWidth) }

func (v view) Latest(width int) string {
	for _, values := range [][]Value{v.s.m.main, v.s.m.input} {
		if len(values) > 0 && !v.left {
			return v.s.show(values[len(values)-1], width)
		}
	}
	return ""
}
