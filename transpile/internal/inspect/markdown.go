package inspect

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// flightWidth is how many characters of source one flight of the staircase spans.
const flightWidth = 48

// Markdown returns a code-golf answer: the score, the program, and a staircase
// in which each instruction stands below its place in the program.
func (p Program) Markdown() string {
	unit := "bytes"
	if p.Size == 1 {
		unit = "byte"
	}
	answer := fmt.Sprintf("# %s, %d %s\n\n", p.Language, p.Size, unit)
	if p.Packed != "" {
		if utf8.ValidString(p.Packed) {
			answer += fenced(strings.TrimRight(p.Packed, "\r\n")) + "\n"
		}
		answer += "Unpacked:\n\n"
	}
	answer += fenced(p.Source) + "\n"

	var flights []string
	for steps := p.Steps; len(steps) > 0; {
		n := p.flightLength(steps)
		flights, steps = append(flights, p.flight(steps[:n])), steps[n:]
	}
	return answer + "## Explanation\n\n" + fenced(strings.Join(flights, "\n"))
}

// flightLength returns how many of the steps start on one line and fit in one flight.
func (p Program) flightLength(steps []Step) int {
	start := steps[0].At
	for i, step := range steps[1:] {
		if width(p.Source[start:step.End]) > flightWidth || strings.Contains(p.Source[start:step.At], "\n") {
			return i + 1
		}
	}
	return len(steps)
}

// flight returns a piece of the source, and under it a line for each of its steps.
func (p Program) flight(steps []Step) string {
	start, end := steps[0].At, steps[0].End
	for _, step := range steps {
		end = max(end, step.End)
	}
	whole := visible(shorten(p.Source[start:end], flightWidth))
	var lines strings.Builder
	if len(steps) > 1 {
		lines.WriteString(whole + "\n")
	}
	for _, step := range steps {
		code := padding("", width(p.Source[start:step.At])) + visible(shorten(p.Source[step.At:step.End], flightWidth))
		lines.WriteString(code + padding(code, width(whole)) + "  " + meaning(step))
		if step.Dead || step.Fails != "" {
			remark, _ := outcome(step)
			lines.WriteString(" (" + visible(remark) + ")")
		}
		lines.WriteString("\n")
	}
	return lines.String()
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
