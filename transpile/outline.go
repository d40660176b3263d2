package transpile

import (
	"github.com/q7go/q7go/transpile/internal/lang"
)

// A Token is an instruction, a literal, a bracket or a comment of a program.
type Token struct {
	Start, End int // byte offsets in [Source.Text]
	// Role is its part of speech: "number", "string", "control", "variable",
	// "comment", "invalid", or empty for any other instruction.
	Role string
	// Summary says what it does when nothing is known of its operands.
	Summary string
}

// Tokens returns the program's tokens in source order, for an editor. In Kipple
// two of them may share an operand.
func (s *Source) Tokens(options Options) ([]Token, error) {
	steps, err := s.outline(options)
	var tokens []Token
	for _, step := range steps {
		if step.At < step.End {
			tokens = append(tokens, Token{int(step.At), int(step.End), string(step.Role), step.Summary})
		}
	}
	return tokens, err
}

func (s *Source) outline(options Options) (_ []lang.Step, err error) {
	defer s.finish(&err)
	return s.language.Outline(s.text, options.forLanguage())
}

// An Entry is one meaning of an instruction, as the reference pages list it.
type Entry struct {
	Section string `json:"section"`
	Name    string `json:"name"`
	// Operands and Result name their types. Either may be empty.
	Operands string `json:"operands"`
	Result   string `json:"result"`
	Summary  string `json:"summary"`
	// Names are what it is usually called, with commas between them. It may be empty.
	Names string `json:"names"`
	// Example is a whole program, which prints Output for Input.
	Example string `json:"example"`
	Input   string `json:"input"`
	Output  string `json:"output"`
}

// Reference returns the instruction table of the language of that name.
func Reference(language string) ([]Entry, error) {
	l, err := findLanguage(language, "")
	if err != nil {
		return nil, err
	}
	var entries []Entry
	for _, row := range l.Reference() {
		entries = append(entries, Entry{
			Section: row.Section, Name: row.Name, Operands: row.Operands, Result: row.Result, Summary: row.Summary,
			Names: row.Names, Example: row.Example.Program, Input: row.Example.Input, Output: row.Example.Output,
		})
	}
	return entries, nil
}
