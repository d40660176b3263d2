package inspect

import (
	"fmt"
	"strings"
)

const (
	// deepestIndent keeps the listing of a deeply nested program linear in size.
	deepestIndent = 24
	// meaningWidth is as far as the states move right for a long meaning.
	meaningWidth = 56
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

// A listing is the text under construction.
type listing struct {
	strings.Builder
	colour bool
}

func (l *listing) write(text string, s style) {
	if l.colour && s != plain {
		text = "\x1b[" + string(s) + "m" + text + "\x1b[0m"
	}
	l.WriteString(text)
}

// Listing returns the program with one instruction a line, indented by block.
func (p Program) Listing(colour bool) string {
	l := listing{colour: colour}
	if p.Packed != "" {
		l.write(fmt.Sprintf("%d bytes, unpacked: %s", p.Size, visible(p.Source)), faint)
		l.WriteString("\n\n")
	}
	codeColumn, meaningColumn := 0, 0
	for _, step := range p.Steps {
		codeColumn = max(codeColumn, width(p.indented(step)))
		if w := width(meaning(step)); w <= meaningWidth {
			meaningColumn = max(meaningColumn, w)
		}
	}
	for _, step := range p.Steps {
		code, does := p.indented(step), meaning(step)
		l.write(code, bold)
		l.WriteString(padding(code, codeColumn) + "  " + does)
		if state, s := outcome(step); state != "" {
			l.WriteString(padding(does, meaningColumn) + "  ")
			l.write(visible(state), s)
		}
		if step.Dynamic != "" {
			l.WriteString("\n" + padding("", codeColumn) + "  ")
			l.write("dynamic: "+visible(step.Dynamic), yellow)
		}
		l.WriteString("\n")
	}
	return l.String()
}

func (p Program) indented(step Step) string {
	return strings.Repeat("  ", min(step.Depth, deepestIndent)) + visible(shorten(p.Source[step.At:step.End], codeWidth))
}

// outcome returns what is known after an instruction.
func outcome(step Step) (string, style) {
	switch {
	case step.Dead:
		return "unreachable", faint
	case step.Fails != "":
		return "fails: " + step.Fails, red
	case len(step.States) > alternatives:
		return strings.Join(step.States[:alternatives], " | ") + " | …", cyan
	}
	return strings.Join(step.States, " | "), cyan
}
