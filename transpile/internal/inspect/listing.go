package inspect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A style is the parameter of a terminal's escape sequence.
type style string

const (
	plain  style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "31"
	yellow style = "33"
	cyan   style = "36"
)

// gap stands between two columns.
const gap = "  "

// A listing is text in three columns: code, meaning and example.
type listing struct {
	strings.Builder
	colour                 bool
	whole                  bool // a long example gets a line of its own
	code, meaning, example int  // the columns' widths
}

// fit gives the meanings the room that they need, as long as some is left for the examples.
func (l *listing) fit(rows []row, code, total int) {
	l.code, l.meaning = code, 0
	room, wanted := total-code-2*len(gap), leastExample
	for _, r := range rows {
		if l.whole && !r.remark && width(r.example) <= shortExample {
			wanted = max(wanted, width(r.example))
		}
	}
	for _, r := range rows {
		if r.example != "" {
			l.meaning = max(l.meaning, min(width(r.meaning), room-min(wanted, room*2/5)))
		}
	}
	l.example = room - l.meaning
}

func (l *listing) write(text string, s style) {
	if l.colour && s != plain {
		text = "\x1b[" + string(s) + "m" + text + "\x1b[0m"
	}
	l.WriteString(text)
}

// paragraph writes text from a column on, in as many lines as it takes.
func (l *listing) paragraph(column int, text string, s style) {
	for _, line := range wrap(text, l.code+l.meaning+l.example+2*len(gap)-column) {
		l.WriteString(padding("", column))
		l.write(line, s)
		l.WriteString("\n")
	}
}

// row cuts a long example short. A long remark goes on a line of its own.
func (l *listing) row(code string, r row) {
	s := cyan
	if r.Fails != "" {
		s = red
	} else if r.remark {
		s = faint
	}
	beside := r.example != "" && (!r.remark && !l.whole || width(r.example) <= l.example)
	room := l.meaning
	if !beside {
		room += len(gap) + l.example
	}
	for i, line := range wrap(r.meaning, room) {
		if i > 0 {
			code = ""
		} else {
			l.write(code, bold)
		}
		l.WriteString(padding(code, l.code) + gap + line)
		if i == 0 && beside {
			// A long example also takes the room that the meaning leaves.
			example := shorten(r.example, l.example+l.meaning-width(line))
			l.WriteString(padding(line, l.meaning-max(width(example)-l.example, 0)) + gap)
			l.write(example, s)
		}
		l.WriteString("\n")
	}
	if r.example != "" && !beside {
		if !r.remark && !r.prints {
			r.example = "→ " + r.example
		}
		l.paragraph(l.code+len(gap), r.example, s)
	}
}

// Listing returns the program with one instruction a line, indented by block.
// With types, what the compiler knows stands in place of the examples.
func (p *Program) Listing(colour, types bool) string {
	rows, codeColumn := p.rows(), 0
	for i, r := range rows {
		codeColumn = max(codeColumn, width(p.indented(r.Step)))
		if types && r.Fails == "" && !r.Dead {
			rows[i].example, rows[i].remark = visible(states(r.Step)), true
		}
	}
	l := listing{colour: colour}
	l.fit(rows, codeColumn, p.width())

	preface := p.preface(showInput)
	if p.Packed {
		preface = slices.Insert(preface, 0, fmt.Sprintf("%d bytes, unpacked: %s", p.Size, visible(p.Source)))
	}
	for _, sentence := range preface {
		l.paragraph(0, sentence, faint)
	}
	if preface != nil {
		l.WriteString("\n")
	}
	said := map[string]bool{"": true}
	for _, r := range rows {
		l.row(p.indented(r.Step), r)
		if !said[r.Dynamic] {
			said[r.Dynamic] = true
			l.paragraph(codeColumn+len(gap), "dynamic: "+visible(r.Dynamic), yellow)
		}
	}
	return l.String()
}

// showInput quotes an input that is not plainly numbers.
func showInput(input string) string {
	if strings.Trim(input, `0123456789[] "`) == "" {
		return input
	}
	return strconv.Quote(input)
}

// indented keeps the code to a quarter of the line, however deep or long it is.
func (p *Program) indented(step Step) string {
	room := min(p.width()/4, codeWidth)
	indent := min(2*step.Depth, room-4)
	return padding("", indent) + visible(shorten(p.Source[step.At:step.End], room-indent))
}

// states returns what the compiler knows after an instruction.
func states(step Step) string {
	if len(step.States) > alternatives {
		return strings.Join(step.States[:alternatives], " | ") + " | …"
	}
	return strings.Join(step.States, " | ")
}
