package transpile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/permalink"
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
)

const staxName = "stax"

// ReadLink is [Read] for the program in a link, which messages call "link".
func ReadLink(link permalink.Link) (*Source, error) { return ReadLinkAs("link", link) }

// ReadLinkAs is [ReadLink] with another name for the program.
func ReadLinkAs(name string, link permalink.Link) (*Source, error) {
	source, err := Read(name, []byte(link.Code), cmp.Or(link.Language, staxName))
	if err == nil {
		source.args = new(link.Args())
	}
	switch {
	case errors.Is(err, ErrOption):
		return nil, &permalink.Error{Parameter: "l", Message: fmt.Sprint("names an ", err)}
	case err == nil && !source.language.RawInput && !utf8.ValidString(link.Input):
		return nil, &permalink.Error{Parameter: "i", Message: "is not UTF-8"}
	}
	return source, err
}

// Link returns a link that runs the program on the options' Sample.
func (s *Source) Link(options Options, mode cases.Mode) (permalink.Link, error) {
	input, err := s.typed(options.sample(), mode)
	return permalink.Link{
		Language: s.language.Name, Code: s.Code(), Compat: options.Compat,
		Input: input, HasInput: options.Sample != nil, Cases: mode, Run: true,
	}.WithArgs(s.linkArgs()...), err
}

// postedLink returns the address at which the readers of an answer can run the program on the options'
// Sample. It is empty if no public page can.
func (s *Source) postedLink(options Options, e Explanation) (string, error) {
	link, err := s.Link(options, e.Cases)
	if err != nil || e.Base != "" || s.language.Name == staxName {
		return link.URL(e.Base), err
	}
	link.Input, link.Cases = cases.Split(link.Input, link.Cases)[0], cases.Whole
	return link.URL(permalink.TIO), nil
}

// Language returns the program's language.
func (s *Source) Language() Language { return describe(s.language) }

// Code returns the program as it is posted. Packed Stax is in the characters of
// its code page. The line ends that close a file are left out, unless an
// instruction takes them.
func (s *Source) Code() string {
	if s.packed != "" {
		if text := strings.TrimRight(s.packed, "\r\n"); utf8.ValidString(text) && s.size < len(text) &&
			utf8.RuneCountInString(text) == s.size {
			return text
		}
		return syntax.ToText([]byte(s.packed))
	}
	code := strings.TrimRight(s.text, "\n")
	if code == s.text {
		return code
	}
	steps, _ := s.outline(Options{}) // a program that does not parse has no instructions
	for _, step := range slices.Backward(steps) {
		if step.At < step.End && step.Role != lang.Comment {
			return s.text[:max(len(code), int(step.End))]
		}
	}
	return code
}

// Size returns the program's score: the bytes of its [Source.Code], or of its packed form.
func (s *Source) Size() int {
	if s.packed != "" {
		return s.size
	}
	return len(s.Code())
}

// typed returns the bytes of an input as they would be typed in a text box:
// decoded as the program would, and without the line end that closes them.
func (s *Source) typed(stdin []byte, mode cases.Mode) (text string, err error) {
	if s.language.RawInput && mode == cases.Whole {
		return string(stdin), nil
	}
	if s.language.RawInput {
		return strings.TrimSuffix(crlf.Replace(string(stdin)), "\n"), nil
	}
	err = rt.Call(context.Background(), bytes.NewReader(stdin), nil,
		rt.Program{Body: func(p *rt.Process) { text = p.ReadText(0) }})
	if failure, ok := errors.AsType[*rt.Error](err); ok {
		err = errors.New(failure.Message)
	}
	return strings.TrimSuffix(text, "\n"), err
}

var crlf = strings.NewReplacer("\r\n", "\n")

// Inputs splits a typed input into its cases, and returns the bytes that the
// program reads for each.
func (s *Source) Inputs(typed string, mode cases.Mode) (inputs [][]byte) {
	if mode != cases.Whole {
		typed = crlf.Replace(typed)
	}
	split := cases.Split
	if s.language.Name == staxName {
		split = cases.SplitAfter // so that a link gives here what it gives on staxlang.xyz
	}
	for _, text := range split(typed, mode) {
		if typed != "" && !s.language.RawInput {
			text += "\n"
		}
		inputs = append(inputs, append([]byte{}, text...))
	}
	return inputs
}

// maxCaseLines bounds the memory that cases take beside their text.
const maxCaseLines = 10_000_000

// Cases is [Source.Inputs] for the bytes of a file or a stream, whose closing line end starts no case.
func (s *Source) Cases(stdin []byte, mode cases.Mode) ([][]byte, error) {
	if mode == cases.Whole {
		return [][]byte{stdin}, nil
	}
	typed, err := s.typed(stdin, mode)
	if strings.Count(typed, "\n") >= maxCaseLines {
		return nil, fmt.Errorf("the input has more than %d lines, which is the limit for one with cases", maxCaseLines)
	}
	return s.Inputs(typed, mode), err
}

func (s *Source) linkArgs() []string {
	if s.args == nil {
		return nil
	}
	return *s.args
}
