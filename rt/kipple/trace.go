package kipple

import (
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/kipple/syntax"
)

// tracedValues is how many values of a stack a trace shows.
const tracedValues = 8

// A view is the memory at an operator.
type view struct {
	m       *machine
	subject syntax.Stack // the stack that it changes or tests
}

func (v view) stack(name syntax.Stack, count int) rt.Stack {
	values := v.m.stacks[name]
	show := func(i int64) string { return strconv.Itoa(int(values[i])) }
	return rt.ShowStack(name.String(), int64(len(values)), count, show)
}

// State lists the stacks that hold anything.
func (v view) State(count, _ int) (state rt.State) {
	for name := range syntax.Stack(syntax.Stacks) {
		if len(v.m.stacks[name]) > 0 {
			state.Stacks = append(state.Stacks, v.stack(name, count))
		}
	}
	return state
}

func (v view) Summary() string {
	var parts []string
	for _, stack := range v.State(tracedValues, 0).Stacks {
		parts = append(parts, stack.Name+"="+stack.Values())
	}
	return strings.Join(parts, " ")
}

func (v view) Latest(width int) string {
	const valueWidth = 6
	return v.subject.String() + "=" + v.stack(v.subject, width/valueWidth+1).Values()
}
