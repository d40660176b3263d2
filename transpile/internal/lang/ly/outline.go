package ly

import (
	"fmt"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

func outline(source string, _ lang.Options) (steps []lang.Step, err error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	table, depth := byOp(), 0
	for _, in := range program.Code {
		step := lang.Step{At: in.At, End: in.End, Depth: depth, Summary: table[in.Op].summary, Role: roleOf(in.Op)}
		step.Quiet = step.Role == lang.Control && in.Op != syntax.Call
		switch in.Op {
		case syntax.Number, syntax.Character:
			step.Summary = fmt.Sprint("push ", in.Arg)
		case syntax.Invalid:
			step.Summary = "fail: " + program.Texts[in.Arg]
		case syntax.Comment:
			step.Passive = true
		case syntax.Open, syntax.Define:
			depth++
		case syntax.Close, syntax.Return:
			depth--
			step.Depth, step.Passive = depth, true
		}
		steps = append(steps, step)
	}
	return steps, nil
}

func roleOf(op syntax.Op) lang.Role {
	switch op {
	case syntax.Number, syntax.LongNumber:
		return lang.Number
	case syntax.String, syntax.Character:
		return lang.Text
	case syntax.Open, syntax.Close, syntax.Define, syntax.Return, syntax.Call, '$', ';':
		return lang.Control
	case 's', 'l', '<', '>', syntax.Whole + 's':
		return lang.Variable
	case syntax.Comment:
		return lang.Comment
	case syntax.Invalid:
		return lang.Invalid
	}
	return ""
}
