package transpile

import (
	"strings"
	"unicode"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// A Source is the text of a program in a known language. It is safe for
// concurrent use.
type Source struct {
	name     string
	text     string
	packed   string // the bytes that text was unpacked from, if any
	language *lang.Language
	size     int       // in bytes, as golfers score it
	args     *[]string // that its link gives it, if any; a slice would keep Sources from being compared
	skipped  int       // how many lines of the file come before text
}

// Read decodes the bytes of a program. name is what messages call the file.
// language is the Name of one of [Languages], or empty to go by name's extension.
//
// The file is UTF-8, or UTF-16 with a byte-order mark, with any kind of line
// end; or it is packed Stax. A first line that starts with "#!/" and names q7go
// is skipped. Syntax errors are found later, by the methods of [Source].
func Read(name string, file []byte, language string) (_ *Source, err error) {
	s := &Source{name: printable(name)}
	if s.language, err = findLanguage(language, name); err != nil {
		return nil, err
	}
	defer s.finish(&err)
	if err := s.decode(file); err != nil {
		return nil, err
	}
	return s, nil
}

// printable replaces what would break a message's line or steer a terminal.
func printable(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, name)
}

// Text returns the program as it is parsed: decoded, unpacked, and with LF line ends.
func (s *Source) Text() string { return s.text }

// Warnings returns what deserves a word in a program that parses.
func (s *Source) Warnings(options Options) []*Diagnostic {
	if s.language.Warnings == nil {
		return nil
	}
	return s.diagnose(Warning, s.language.Warnings(s.text, options.forLanguage())...)
}

// Load parses the program for the evaluator. [rt.Call] runs the result.
func (s *Source) Load(options Options) (rt.Program, error) {
	return s.load(options, nil)
}

func (s *Source) load(options Options, observe rt.Observer) (_ rt.Program, err error) {
	defer s.finish(&err)
	body, err := s.language.Load(s.text, options.forLanguage(), observe)
	if err != nil {
		return rt.Program{}, err
	}
	return rt.Program{Name: s.name, Source: s.text, Skipped: s.skipped, Body: body}, nil
}
