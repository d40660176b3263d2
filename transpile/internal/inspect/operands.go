package inspect

import (
	"slices"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/lang"
)

const (
	// operandWidth is the longest value that names an operand.
	operandWidth = 14
	// operandLooks is how many runs of an instruction tell whether its operands vary.
	operandLooks = 20
)

// A usage is one meaning of an instruction, with the operands that it had.
type usage struct {
	meaning  string
	operands []lang.Operand
	looks    int
}

// add notes the operands of one more run.
func (u *usage) add(operands []lang.Operand) {
	u.looks++
	if u.looks == 1 {
		u.operands = operands
	}
	for i := range min(len(operands), len(u.operands)) {
		u.operands[i].Varies = u.operands[i].Varies || u.operands[i].Value != operands[i].Value
	}
}

// operandsOf returns the operands of a step that is about to run, from the deepest.
func operandsOf(step rt.Step) (operands []lang.Operand) {
	kinds := strings.Fields(step.Operands)
	values := slices.Repeat([]string{""}, len(kinds)) // for those that the stacks lack
	// When one stack is empty, a pop takes from the next.
	for _, stack := range slices.Backward(step.Memory.State(len(kinds), 2*operandWidth).Stacks) {
		values = append(values, stack.Top...)
	}
	for i, value := range values[len(values)-len(kinds):] {
		operands = append(operands, operandOf(kinds[i], value))
	}
	return operands
}

func operandOf(kind, value string) lang.Operand {
	operand := lang.Operand{Role: "number", Value: value}
	switch {
	case kind == "block":
		return lang.Operand{Role: "block"}
	case strings.HasPrefix(value, `"`):
		operand.Role = "string"
	case strings.HasPrefix(value, "["):
		operand.Role = "array"
	}
	if width(value) > operandWidth {
		operand.Value = ""
	}
	return operand
}

func (u *usage) String() string { return lang.NameOperands(u.meaning, u.operands) }

// showsTop reports whether the meaning holds the value of the top operand.
func (u *usage) showsTop() bool {
	n := len(u.operands)
	return n > 0 && lang.Mentions(u.meaning, n-1) && u.operands[n-1].Value != "" && !u.operands[n-1].Varies
}
