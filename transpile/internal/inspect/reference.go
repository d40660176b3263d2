package inspect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// ReferencePage returns a language's reference page, in Markdown, with a table for each section.
func ReferencePage(language *lang.Language) string {
	var sections []string
	rows := map[string][]lang.Instruction{}
	for _, row := range language.Reference() {
		if rows[row.Section] == nil {
			sections = append(sections, row.Section)
		}
		rows[row.Section] = append(rows[row.Section], row)
	}

	var page strings.Builder
	fmt.Fprintf(&page, "<!-- Generated from the instruction table by make generate. DO NOT EDIT. -->\n\n# %s reference\n\n", language.Title)
	fmt.Fprintf(&page, "Each example is a whole program: run it with `q7go eval --lang %s -e PROGRAM`. ⏎ stands for a line end.\n", language.Name)
	for _, section := range sections {
		fmt.Fprintf(&page, "\n## %s\n\n%s", section, table(rows[section]))
	}
	return page.String()
}

type column struct {
	heading string
	cell    func(lang.Instruction) string
}

var columns = []column{
	{"Instruction", func(in lang.Instruction) string { return codeSpan(in.Name) }},
	{"Operands", func(in lang.Instruction) string { return prose(in.Operands) }},
	{"Result", func(in lang.Instruction) string { return prose(in.Result) }},
	{"Meaning", func(in lang.Instruction) string { return prose(in.Summary) }},
	{"Known as", func(in lang.Instruction) string { return prose(in.Names) }},
	{"Example", func(in lang.Instruction) string { return codeSpan(in.Example.Program) }},
	{"Input", func(in lang.Instruction) string { return codeSpan(in.Example.Input) }},
	{"Output", func(in lang.Instruction) string { return codeSpan(in.Example.Output) }},
}

// table returns the rows, without the columns that none of them fills.
func table(rows []lang.Instruction) string {
	used := slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		return !slices.ContainsFunc(rows, func(row lang.Instruction) bool { return c.cell(row) != "" })
	})
	var t strings.Builder
	line := func(cell func(column) string) {
		for _, c := range used {
			t.WriteString("| " + strings.ReplaceAll(cell(c), "|", `\|`) + " ")
		}
		t.WriteString("|\n")
	}
	line(func(c column) string { return c.heading })
	line(func(column) string { return "---" })
	for _, row := range rows {
		line(func(c column) string { return c.cell(row) })
	}
	return t.String()
}

// codeSpan returns a code span that shows text on one line.
func codeSpan(text string) string {
	if text == "" {
		return ""
	}
	var shown strings.Builder
	for _, r := range strings.ReplaceAll(text, "\n", "⏎") {
		if unicode.IsGraphic(r) {
			shown.WriteRune(r)
		} else {
			shown.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	text = shown.String()
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	// Markdown drops one space from each end.
	if fence != "`" || text[0] == ' ' && strings.TrimSpace(text) != "" {
		text = " " + text + " "
	}
	return fence + text + fence
}

var markup = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "[", `\[`, "~", `\~`, "$", `\$`, "<", `\<`, "\n", " ")

// prose escapes what Markdown would take for markup. Paired back quotes stay a code span.
func prose(text string) string {
	parts := strings.Split(text, "`")
	if len(parts)%2 == 0 {
		return strings.ReplaceAll(markup.Replace(text), "`", "\\`")
	}
	for i := 0; i < len(parts); i += 2 {
		parts[i] = markup.Replace(parts[i])
	}
	return strings.Join(parts, "`")
}
