package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// flightWidth is how many characters of source one flight of the staircase spans.
const flightWidth = 16

// Markdown returns a code-golf answer: the score, the program, a staircase in
// which each instruction stands below its place in the program, and a link.
func (p *Program) Markdown(link string) string {
	unit := "bytes"
	if p.Size == 1 {
		unit = "byte"
	}
	answer := fmt.Sprintf("# %s, %d %s\n\n%s\n", p.Language.Title, p.Size, unit, fenced(p.Code))
	if p.Packed {
		answer += "Unpacked:\n\n" + fenced(p.Source) + "\n"
	}
	answer += "## Explanation\n\n"
	if preface := p.preface(codeSpan); preface != nil {
		answer += strings.Join(wrap(strings.Join(preface, " "), p.width()), "\n") + "\n\n"
	}

	var flights []string
	for rows := slices.DeleteFunc(p.rows(), func(r row) bool { return r.Role == lang.Comment }); len(rows) > 0; {
		n := p.flightLength(rows)
		flights, rows = append(flights, p.flight(rows[:n])), rows[n:]
	}
	return answer + fenced(strings.Join(flights, "\n")) + "\n[Run it](" + linkEscapes.Replace(link) + ")\n"
}

// linkEscapes keeps a page's address from ending a Markdown link.
var linkEscapes = strings.NewReplacer("(", "%28", ")", "%29", " ", "%20")

// flightLength returns how many of the rows start on one line and fit in one flight.
func (p *Program) flightLength(rows []row) int {
	start := rows[0].At
	for i, r := range rows[1:] {
		if r.At < r.End && (width(p.Source[start:r.End]) > flightWidth || strings.Contains(p.Source[start:r.At], "\n")) {
			return i + 1
		}
	}
	return len(rows)
}

// flight returns a piece of the source, and under it a line for each of its steps.
func (p *Program) flight(rows []row) string {
	start, end, instructions := rows[0].At, rows[0].End, 0
	for _, r := range rows {
		if r.At < r.End {
			end = max(end, r.End)
			instructions++
		}
	}
	whole := visible(shorten(p.Source[start:end], flightWidth))
	var l listing
	l.fit(rows, width(whole), p.width())
	if instructions > 1 {
		l.WriteString(whole + "\n")
	}
	for _, r := range rows {
		code := ""
		if r.At < r.End {
			code = padding("", width(p.Source[start:r.At])) + visible(shorten(p.Source[r.At:r.End], flightWidth))
		}
		l.row(code, r)
	}
	return l.String()
}

// fenced returns a code block that nothing in the text can close, or use to steer a terminal.
func fenced(text string) string {
	longest, run := 2, 0
	var block strings.Builder
	for _, r := range strings.TrimSuffix(text, "\n") {
		if run++; r != '`' {
			run = 0
		}
		longest = max(longest, run)
		if r == '\n' || r == '\t' {
			block.WriteRune(r)
		} else {
			block.WriteString(visible(string(r)))
		}
	}
	fence := strings.Repeat("`", longest+1) + "\n"
	return fence + block.String() + "\n" + fence
}
