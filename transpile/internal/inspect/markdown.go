package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// flightWidth is how many characters of source one flight of the staircase spans.
const flightWidth = 18

// Markdown returns a code-golf answer: the score, the program, a staircase in which
// each instruction stands below its place in the program, and a link if there is one.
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
	if preface := p.answerPreface(); preface != nil {
		answer += strings.Join(wrap(strings.Join(preface, " "), p.width()), "\n") + "\n\n"
	}

	var flights []string
	rows := p.grouped(slices.DeleteFunc(p.rows(), func(r row) bool { return r.Role == lang.Comment }))
	for len(rows) > 0 {
		n := p.flightLength(rows)
		flights, rows = append(flights, p.flight(rows[:n])), rows[n:]
	}
	answer += fenced(strings.Join(flights, "\n"))
	if link != "" {
		answer += "\n[Run it](" + linkEscapes.Replace(link) + ")\n"
	}
	return answer
}

// answerPreface also shows the writer's own sample, which the readers of an answer have not seen.
func (p *Program) answerPreface() []string {
	sentences := p.preface(codeSpan)
	if p.Run.Guess.Shape != "" {
		return sentences
	}
	input := strings.TrimSuffix(string(p.Run.inputs[0]), "\n")
	if input == "" || width(input) > exampleWidth || !p.Run.read {
		return sentences
	}
	return slices.Insert(sentences, 0, "The values are those for the input "+codeSpan(input)+".")
}

// linkEscapes keeps a page's address from ending a Markdown link.
var linkEscapes = strings.NewReplacer("(", "%28", ")", "%29", " ", "%20")

// flightLength returns how many of the rows start on one line and fit in one flight.
// It leaves a block to the next flight if it would be whole there.
func (p *Program) flightLength(rows []row) int {
	fits := func(first, last row) bool {
		return last.At == last.End ||
			width(p.Source[first.At:last.End]) <= flightWidth && !strings.Contains(p.Source[first.At:last.At], "\n")
	}
	for i := 1; i < len(rows); i++ {
		if !fits(rows[0], rows[i]) {
			return i
		}
		near := rows[:min(len(rows), i+flightWidth)]
		if end := p.closer(near, i); end >= 0 && fits(rows[i], rows[end]) && !fits(rows[0], rows[end]) {
			return i
		}
	}
	return len(rows)
}

// flight returns a piece of the source, and under it a line for each of its groups.
func (p *Program) flight(rows []row) string {
	start, end := rows[0].At, rows[0].End
	for _, r := range rows {
		if r.At < r.End {
			end = max(end, r.End)
		}
	}
	place := func(r row) string {
		if r.At == r.End {
			return ""
		}
		return padding("", width(p.Source[start:r.At])) + visible(shorten(p.Source[r.At:r.End], flightWidth))
	}
	var codes []string
	var lines []row
	rows = slices.Clone(rows)
	for i := 0; i < len(rows); i++ {
		r, code := rows[i], place(rows[i])
		if end := p.closer(rows, i); end >= 0 {
			// Both ends of a block share the line above its body, which says what runs it.
			code += place(rows[end])[width(code):]
			if !rows[end].Passive {
				r = rows[end]
			} else if r.meaning == "starts a block" {
				r.meaning = "pushes a block"
			}
			rows = slices.Delete(rows, end, end+1)
		} else if r.takenBy != "" {
			r.meaning += ", for the " + r.takenBy + " that ends it"
		}
		codes, lines = append(codes, code), append(lines, r)
	}

	whole := visible(shorten(p.Source[start:end], flightWidth))
	l := listing{whole: true}
	l.fit(lines, width(whole), p.width())
	if codes[0] != whole {
		l.WriteString(whole + "\n")
	}
	for i, r := range lines {
		l.row(codes[i], r)
	}
	return l.String()
}

// fenced returns a code block that nothing in the text can close, or use to steer a terminal.
func fenced(text string) string {
	longest, run := 2, 0
	var block strings.Builder
	for _, r := range strings.TrimSuffix(text, "\n") {
		run++
		if r != '`' {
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
