package rt

import "strings"

// An Observer is told of each instruction that an evaluator runs: once before
// it and, unless the program ends inside it, once after. It runs on the
// program's goroutine, so the program waits for it.
type Observer func(Step)

// A Step is an instruction of a running program.
type Step struct {
	// At and End are its extent in the source, or [Here] in code built at run time.
	At, End Pos
	Text    string
	// Done says that it has run. Otherwise it is about to.
	Done bool
	// Break marks an instruction that asks a debugger to pause.
	Break bool
	// Operands names the types that choose its meaning, with spaces between
	// them, if the language has overloads and it is about to run.
	Operands string
	// Memory is valid only until the observer returns.
	Memory Memory
}

// Memory shows the values of a paused program.
type Memory interface {
	// State returns the registers, and at most count values of each stack, each
	// in about width characters. It may read the input.
	State(count, width int) State
	// Summary returns the state on one line, as a trace shows it.
	Summary() string
	// Latest returns what the instruction has worked on, in about width
	// characters: the accumulator, the top value or a stack. It may be empty.
	Latest(width int) string
}

// A State is the memory of a program, with each value as text.
type State struct {
	Registers []Register `json:"registers"`
	Stacks    []Stack    `json:"stacks"`
}

// A Register is a variable of the language.
type Register struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// A Stack shows the top of a stack.
type Stack struct {
	Name  string   `json:"name"`
	Depth int64    `json:"depth"` // how many values it holds
	Top   []string `json:"top"`   // the topmost of them, the top one last
}

// Observer returns an observer that calls the tracer after each step, or nil for a nil tracer.
func (trace Tracer) Observer() Observer {
	if trace == nil {
		return nil
	}
	return func(step Step) {
		if step.Done {
			trace(step.At, step.End, step.Text, step.Memory.Summary())
		}
	}
}

// ShowStack returns at most count values of a stack, of which show writes the one at an index from the bottom.
func ShowStack(name string, depth int64, count int, show func(index int64) string) Stack {
	stack := Stack{Name: name, Depth: depth, Top: []string{}}
	for i := max(depth-int64(count), 0); i < depth; i++ {
		stack.Top = append(stack.Top, show(i))
	}
	return stack
}

// Values returns the shown values in brackets, after an ellipsis if there are more.
func (s Stack) Values() string {
	opening := "["
	if int64(len(s.Top)) < s.Depth {
		opening += "… "
	}
	return opening + strings.Join(s.Top, " ") + "]"
}
