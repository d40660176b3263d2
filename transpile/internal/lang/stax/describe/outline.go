package describe

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// An outliner lists the instructions of a program.
type outliner struct {
	program  *syntax.Program
	restarts bool
	steps    []lang.Step
}

// Outline lists the instructions of a program in source order.
func Outline(source string, options lang.Options) ([]lang.Step, error) {
	program, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	o := outliner{program: program, restarts: !program.Goto && !options.Compat}
	o.list(program.Main, 0)
	o.restarts = false
	if program.Raw {
		o.steps[0].Summary, o.steps[0].Quiet = "keeps the input from being evaluated", true
	}
	for _, target := range program.Targets {
		o.list(target, 0)
	}
	for _, n := range program.Comments {
		o.steps = append(o.steps, lang.Step{At: n.At, End: n.End, Summary: "a comment", Passive: true, Role: lang.Comment})
	}
	slices.SortStableFunc(o.steps, func(a, b lang.Step) int { return cmp.Compare(a.At, b.At) })
	end := rt.Pos(len(program.Source))
	return append(o.steps, lang.Step{At: end, End: end, Summary: "prints the top value, as the program ends",
		Passive: true}), nil
}

// summaries says what each instruction does when nothing is known of its operands.
var summaries = sync.OnceValue(func() map[string]string {
	all := map[string]string{"G": "calls the next part of the program"}
	for name, rows := range rowsByName() {
		all[name] = Summary(rows)
		if len(rows) == 1 {
			unknown := slices.Repeat([]lang.Operand{{Role: "value"}}, len(rows[0].OperandKinds()))
			all[name] = cmp.Or(lang.NameOperands(Meaning(name, rows[0].Operands), unknown), all[name])
		}
	}
	for _, constant := range runtime.Constants() {
		all[constant.Name] = "pushes " + constant.Summary
	}
	return all
})

// Summary says what an instruction does, of whose meanings these may apply.
func Summary(rows []runtime.Instruction) string {
	const most = 3
	// What an instruction does with nothing is a corner of another meaning.
	if main := slices.DeleteFunc(slices.Clone(rows), func(in runtime.Instruction) bool {
		return strings.Contains(in.Operands, "empty") || strings.HasPrefix(in.Operands, "none")
	}); len(main) > 0 {
		rows = main
	}
	var parts []string
	for _, in := range rows[:min(len(rows), most)] {
		summary, _, _ := strings.Cut(in.Summary, ";")
		if len(rows) > 1 {
			summary = shownOperands(in) + ": " + summary
		}
		parts = append(parts, summary)
	}
	if len(rows) > most {
		parts = append(parts, "…")
	}
	return strings.Join(parts, "; ")
}

func (o *outliner) list(nodes []syntax.Node, depth int) {
	for i := range nodes {
		n := &nodes[i]
		step := lang.Step{At: n.At, End: n.End, Depth: depth, Summary: o.summary(n), Passive: n.Source == "}",
			Role: roleOf(n), Quiet: isQuiet(n)}
		step.Overloaded = n.Kind == syntax.Instruction && len(rowsByName()[n.Text]) > 1
		if n.Kind != syntax.Block {
			o.steps = append(o.steps, step)
			continue
		}
		step.End = n.At + 1
		o.steps = append(o.steps, step)
		o.list(n.Body, depth+1)
		if n.Closed {
			o.steps = append(o.steps, lang.Step{At: n.End - 1, End: n.End, Depth: depth, Summary: "ends the block",
				Passive: true, Role: lang.Control})
		}
	}
}

func (o *outliner) summary(n *syntax.Node) string {
	verb := map[syntax.Ending]string{syntax.Printed: "prints", syntax.Shown: "prints and pushes"}[n.Ending]
	verb = cmp.Or(verb, "pushes")
	switch n.Kind {
	case syntax.Integer:
		return "pushes " + Numeral(n.Ints[0])
	case syntax.Integers:
		return fmt.Sprint("pushes ", n.Ints)
	case syntax.Float:
		return fmt.Sprint("pushes the float ", n.Float)
	case syntax.String:
		return fmt.Sprintf("%s %q", verb, n.Text)
	case syntax.Template:
		return verb + " the template, filled in"
	case syntax.Block:
		return "starts a block"
	case syntax.Generator:
		return firstClause(generatorSummary(n.Text))
	}
	switch {
	case n.Text == "}" && o.restarts:
		return "starts the program over"
	case n.Text == "}":
		return "ends this part of the program; G runs the next"
	}
	return cmp.Or(summaries()[n.Text], unknownSummary)
}

// Numeral writes an integer. A long one is in hexadecimal, which takes linear time.
func Numeral(n *big.Int) string {
	if n.BitLen() <= 1<<12 {
		return n.String()
	}
	return strings.Replace("0x"+n.Text(16), "0x-", "-0x", 1)
}

const (
	unknownSummary = "is no instruction"
	gotoSummary    = "runs the code after the next unmatched }, or if there is none the program, and comes back"
)

func generatorSummary(name string) string {
	mode, ok := runtime.ParseGeneratorMode(name)
	if !ok {
		return unknownSummary
	}
	summary := map[byte]string{
		'u': "generates values until one repeats",
		'l': "generates values until one repeats, and keeps the cycle",
		'f': "generates values until one fails the filter",
		'c': "generates values until a block is cancelled",
		'i': "generates values until one equals the one before",
		'p': "generates values until one equals the one before, and gives that",
		't': "pops a target, and generates values up to it",
		's': "gives the first generated value",
		'e': "pops an index, and gives the generated value at it",
		'n': "pops a count, and generates that many values",
	}[mode.Stop]
	if mode.Count > 0 {
		summary = fmt.Sprintf("generates values until it has %d", mode.Count)
	}
	if mode.Popping {
		return summary + "; each is popped after the block has run"
	}
	return summary + "; the first is the top of the stack"
}
