package testfile

import "strings"

// A staxParser is between two lines of a .staxtest file.
type staxParser struct {
	programs []Program
	name     string
	section  string // the latest marker
	cases    []Case // those since the latest programs
	used     bool   // a program has taken them
}

func parseStaxTest(data []byte) ([]Program, error) {
	var p staxParser
	number := 0
	for line := range strings.Lines(string(data)) {
		number++
		if err := p.line(number, strings.TrimSuffix(line, "\n")); err != nil {
			return nil, err
		}
	}
	return p.programs, p.endCases()
}

func (p *staxParser) line(number int, text string) error {
	marker := strings.TrimRight(text, " ")
	switch {
	case strings.HasPrefix(text, "\t#"):
	case strings.HasPrefix(text, "\tname:"):
		p.name, p.section = strings.TrimSpace(text[len("\tname:"):]), ""
		return p.endCases()
	case marker == "\tin" || marker == "\tout":
		if p.used {
			p.cases, p.used = nil, false
		}
		if marker == "\tin" || p.section != "\tin" {
			p.cases = append(p.cases, Case{Line: number, loose: true})
		}
		p.section = marker
	case marker == "\tstax":
		if p.section = marker; p.cases == nil {
			return atLine(number, "no case comes before these programs: start one with a tab and in, or a tab and out")
		}
	case p.section == "\tin":
		p.cases[len(p.cases)-1].Stdin += text + "\n"
	case p.section == "\tout":
		p.cases[len(p.cases)-1].Stdout += text + "\n"
	case p.section == "\tstax":
		p.programs, p.used = append(p.programs, Program{Name: p.name, Line: number, File: "program", Language: "stax", Code: []byte(text), Cases: p.cases}), true
	}
	return nil
}

// endCases ends a test, whose last cases must not go unchecked.
func (p *staxParser) endCases() error {
	if p.cases != nil && !p.used {
		return atLine(p.cases[0].Line, "no program follows this case: put one after a tab and stax")
	}
	p.cases, p.used = nil, false
	return nil
}
