package q7

import (
	"cmp"
	"slices"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

func outline(source string, _ lang.Options) ([]lang.Step, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	summaries := map[syntax.Op]string{')': "end of the branch", ']': "end of the loop", '}': "end of the code block"}
	for op, in := range byOp() {
		summaries[op] = cmp.Or(in.summary, in.meanings[0].summary)
	}
	for _, f := range forms {
		summaries[f.op], _, _ = strings.Cut(f.summary, ";")
	}

	var steps []lang.Step
	depth, blocks := 0, 0
	for _, in := range program.Code {
		step := lang.Step{
			At: in.At, End: in.End, Depth: depth,
			Summary: summaries[in.Op], Passive: blocks > 0, Role: roleOf(in.Op),
		}
		step.Quiet = step.Role == lang.Control || in.Op == '<' || in.Op == '>' || in.Op == 'n'
		switch in.Op {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
			step.Depth, step.Passive = depth, true
		case syntax.Bad:
			step.Summary = program.Problem(in)
		}
		switch in.Op {
		case '{':
			blocks++
		case '}':
			blocks--
		}
		if in.At < in.End {
			steps = append(steps, step)
		}
	}
	return append(steps, lastSteps(program)...), nil
}

func roleOf(op syntax.Op) lang.Role {
	switch op {
	case syntax.Int, syntax.Float:
		return lang.Number
	case syntax.String:
		return lang.Text
	case '(', ')', '[', ']', '{', '}', 'x', 'h':
		return lang.Control
	case 'v', 'l', '`', '<', '>':
		return lang.Variable
	case syntax.Bad:
		return lang.Invalid
	}
	return ""
}

// meaningOf takes the types of x and, if there is one, of the top of the stack.
func meaningOf(name, operands string) string {
	var kinds [2]types.Kinds
	for i, word := range strings.Fields(operands) {
		kinds[i] = allKinds[slices.IndexFunc(allKinds, func(t types.Kinds) bool { return describeKinds(t) == word })]
	}
	for _, in := range byOp() {
		for _, m := range in.meanings {
			o := kinds[1]
			if m.o == 0 {
				o = 0
			}
			if in.name == name && m.takes(kinds[0], o) {
				return m.summary
			}
		}
	}
	return ""
}

func samplesFor(source string) []lang.Sample {
	program, err := syntax.Parse(source)
	readsLine := func(in syntax.Instr) bool { return in.Op == 'I' }
	return lang.LineSamples(err == nil && slices.ContainsFunc(program.Code, readsLine))
}

// lastSteps returns the text that is not read, if any, and the final print.
func lastSteps(program *syntax.Program) []lang.Step {
	end := rt.Pos(len(program.Source))
	var last syntax.Instr
	if len(program.Code) > 0 {
		last = program.Code[len(program.Code)-1]
	}
	var steps []lang.Step
	if (last.Op == 'h' || last.Op == 'x') && strings.TrimSpace(program.Source[last.End:]) != "" {
		steps = append(steps, lang.Step{At: last.End, End: end, Summary: "not read", Passive: true, Role: lang.Comment})
	}
	if last.Op != 'h' || leavesEarly(program.Code) {
		steps = append(steps, lang.Step{At: end, End: end, Summary: "print x, as the program ends", Passive: true})
	}
	return steps
}

// leavesEarly reports whether an x stands outside all loops and blocks, where it leads to the final print.
func leavesEarly(code []syntax.Instr) bool {
	depth := 0
	for _, in := range code {
		switch {
		case in.Op == '[' || in.Op == '{':
			depth++
		case in.Op == ']' || in.Op == '}':
			depth--
		case in.Op == 'x' && depth == 0:
			return true
		}
	}
	return false
}

func reference() []lang.Instruction {
	var rows []lang.Instruction
	for _, f := range forms {
		rows = append(rows, f.row("Literals and brackets", f.name))
	}
	for _, s := range table() {
		for _, in := range s.instructions {
			for _, m := range in.meanings {
				rows = append(rows, m.row(s.title, in.name))
			}
		}
	}
	return rows
}

func (m *meaning) row(section, name string) lang.Instruction {
	row := lang.Instruction{
		Section: section, Name: name, Summary: m.summary, Names: usualNames[name], Example: m.example,
	}
	var operands []string
	for i, kinds := range []types.Kinds{m.x, m.o} {
		if kinds != 0 {
			operands = append(operands, []string{"x ", "popped "}[i]+describeKinds(kinds))
		}
	}
	if m.either {
		operands = append(operands, "or the reverse")
	}
	result := m.result
	if m.popped {
		result = m.o
	}
	row.Operands, row.Result = strings.Join(operands, ", "), describeKinds(result)
	return row
}
