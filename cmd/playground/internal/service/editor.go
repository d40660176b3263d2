package service

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/q7go/q7go/transpile"
)

// What the page marks is bounded, so that a huge program cannot stall it.
const (
	mostTokens   = 20_000
	mostFindings = 200
)

type token struct {
	From    int    `json:"from"`
	To      int    `json:"to"`
	Role    string `json:"role"`
	Summary string `json:"summary"`
}

type finding struct {
	From     int                `json:"from"`
	To       int                `json:"to"`
	Severity transpile.Severity `json:"severity"`
	Message  string             `json:"message"`
}

type analysis struct {
	Size int `json:"size"`
	// Unpacked is the source of a packed program. All positions are then in that.
	Unpacked string    `json:"unpacked"`
	Parses   bool      `json:"parses"`
	Tokens   []token   `json:"tokens"`
	Findings []finding `json:"findings"`
}

func analyse(p Program) (analysis, error) {
	a := analysis{Size: len(p.Code), Tokens: []token{}, Findings: []finding{}}
	source, err := p.read()
	if d, ok := errors.AsType[*transpile.Diagnostic](err); ok {
		a.Findings = append(a.Findings, finding{Severity: d.Severity, Message: d.Message})
		return a, nil
	}
	if err != nil {
		return a, err
	}
	o, shown := newOffsets(p, source), p.Code
	a.Size = source.Size()
	if o.unpacked {
		a.Unpacked, shown = source.Text(), source.Text()
	}
	tokens, err := source.Tokens(p.options())
	a.Parses = err == nil // vet reports the error
	for _, t := range tokens[:min(len(tokens), mostTokens)] {
		a.Tokens = append(a.Tokens, token{o.toUnits(t.Start), o.toUnits(t.End), t.Role, t.Summary})
	}
	found, err := source.Vet(p.options())
	for _, d := range found[:min(len(found), mostFindings)] {
		from := unitsAt(shown, d.Line, d.Column)
		to := min(from+1, o.toUnits(len(source.Text())))
		if i := slices.IndexFunc(a.Tokens, func(t token) bool { return t.From == from }); i >= 0 {
			to = a.Tokens[i].To
		}
		a.Findings = append(a.Findings, finding{from, to, d.Severity, withoutCommand(d.Message)})
	}
	return a, err
}

// unitsAt returns the position of a line and a column of code points, both from 1.
func unitsAt(text string, line, column int) (units int) {
	for _, r := range text {
		if line == 1 {
			column--
			if column == 0 {
				break
			}
		} else if r == '\n' {
			line--
		}
		units++
		if utf8.RuneLen(r) == utf8.UTFMax {
			units++
		}
	}
	return units
}
