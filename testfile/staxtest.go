package testfile

import (
	"regexp"
	"strings"
)

// The markers of the sections of a .staxtest file.
const (
	inMarker   = "\tin"
	outMarker  = "\tout"
	staxMarker = "\tstax"
	nameMarker = "\tname:"
)

// A staxParser is between two lines of a .staxtest file.
type staxParser struct {
	programs []Program
	name     string
	section  string // the latest marker
	cases    []Case // those since the latest programs
	used     bool   // a program has taken them

	stdin, stdout strings.Builder // of the last case
}

func parseStaxTest(data []byte) ([]Program, error) {
	programs, err := new(staxParser).parse(string(data))
	if err != nil || len(programs) == 0 {
		if line := spacedMarkerLine(data); line > 0 {
			return nil, atLine(line,
				"spaces stand where this marker needs a tab: an editor may have replaced the file's tabs")
		}
	}
	return programs, err
}

var spacedMarker = regexp.MustCompile(`(?m)^ +(name:.*|in|out|stax) *$`)

// spacedMarkerLine returns the first line that would be a marker if it started with a tab,
// or 0. Such a line is not taken for one, since an input or an output may hold it too.
func spacedMarkerLine(data []byte) int {
	found := spacedMarker.FindIndex(data)
	if found == nil {
		return 0
	}
	return 1 + strings.Count(string(data[:found[0]]), "\n")
}

func (p *staxParser) parse(text string) ([]Program, error) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := p.line(number, strings.TrimSuffix(line, "\n")); err != nil {
			return nil, err
		}
	}
	if p.cases != nil && !p.used {
		return nil, atLine(p.cases[0].Line, "no program follows this case: put one after a tab and stax")
	}
	return p.programs, nil
}

func (p *staxParser) line(number int, text string) error {
	marker := strings.TrimRight(text, " ")
	switch {
	case strings.HasPrefix(text, "\t#"):
	case strings.HasPrefix(text, nameMarker):
		p.dropUsedCases()
		p.name = strings.TrimSpace(text[len(nameMarker):])
		p.section = nameMarker
	case marker == inMarker || marker == outMarker:
		p.dropUsedCases()
		if marker == inMarker || p.cases == nil {
			p.cases = append(p.cases, Case{Line: number, loose: true})
			p.stdin.Reset()
			p.stdout.Reset()
		}
		p.section = marker
	case marker == staxMarker:
		if p.cases == nil {
			return atLine(number, "no case comes before these programs: start one with a tab and in, or a tab and out")
		}
		p.section = marker
	case p.section == inMarker:
		p.cases[len(p.cases)-1].Stdin = addLine(&p.stdin, text)
	case p.section == outMarker:
		p.cases[len(p.cases)-1].Stdout = addLine(&p.stdout, text)
	case p.section == staxMarker:
		program := Program{
			Name: p.name, Line: number, File: "program", Language: "stax", Code: []byte(text), Cases: p.cases,
		}
		p.programs = append(p.programs, program)
		p.used = true
	}
	return nil
}

func (p *staxParser) dropUsedCases() {
	if p.used {
		p.cases, p.used = nil, false
	}
}

// addLine returns all the lines so far, which a builder does without copying them.
func addLine(lines *strings.Builder, line string) string {
	lines.WriteString(line)
	lines.WriteByte('\n')
	return lines.String()
}
