// Package describe puts Stax into words, for explain, the editor and the reference
// page. It reads the syntax and the runtime's table, and knows nothing of lowering.
package describe

import (
	"slices"
	"strings"
	"sync"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// rowsByName groups the runtime's table by instruction.
var rowsByName = sync.OnceValue(func() map[string][]runtime.Instruction {
	rows := map[string][]runtime.Instruction{}
	for _, in := range runtime.Instructions() {
		rows[in.Name] = append(rows[in.Name], in)
	}
	return rows
})

// Meaning returns a few words on the row that takes these operands, with placeholders for them.
func Meaning(name, operands string) string {
	return withPlaceholders(brief(name, operands), len(strings.Fields(operands)))
}

// brief returns a few words on the row that takes these operands, which it calls a, b and c.
func brief(name, operands string) string {
	rows := rowsByName()[name]
	if name == "i" { // the outline tells the directive from the index
		return ""
	}
	i := slices.IndexFunc(rows, func(row runtime.Instruction) bool { return takes(row.Operands, operands) })
	if i < 0 {
		return ""
	}
	for _, b := range rows[i].Briefs {
		if takes(b.Operands, operands) {
			return b.Text
		}
	}
	return firstClause(rows[i].Summary)
}

// takes reports whether operands are of the kinds that a row of the table names.
func takes(row, operands string) bool {
	want, got := runtime.Instruction{Operands: row}, runtime.Instruction{Operands: operands}
	return slices.EqualFunc(want.OperandKinds(), got.OperandKinds(), func(w, g runtime.Kind) bool { return g&^w == 0 })
}

func firstClause(summary string) string {
	clause, _, _ := strings.Cut(summary, ";")
	return clause
}

func roleOf(n *syntax.Node) lang.Role {
	switch n.Kind {
	case syntax.Integer, syntax.Integers, syntax.Float:
		return lang.Number
	case syntax.String, syntax.Template:
		return lang.Text
	case syntax.Block, syntax.Generator:
		return lang.Control
	}
	switch rows := rowsByName()[n.Text]; {
	case len(n.Text) == 1 && strings.ContainsAny(n.Text, "wWmfFkKG}?C"):
		return lang.Control
	case slices.Contains([]string{"x", "y", "X", "Y", "|x", "|y", "|X", "|Y", "_", "i", "|i"}, n.Text):
		return lang.Variable
	case summaries()[n.Text] == "":
		return lang.Invalid
	case rows == nil:
		return lang.Number // a constant
	}
	return ""
}

// isQuiet holds for what shows its own value, and for what leaves none.
func isQuiet(n *syntax.Node) bool {
	if n.Kind != syntax.Instruction {
		return n.Kind != syntax.Template && n.Kind != syntax.Generator
	}
	if slices.Contains([]string{"F", "w", "W", "C", "~", "|`"}, n.Text) {
		return true
	}
	return n.Text != "G" && !slices.ContainsFunc(rowsByName()[n.Text], func(row runtime.Instruction) bool {
		return row.Results != ""
	})
}
