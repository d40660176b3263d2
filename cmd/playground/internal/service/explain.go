package service

import (
	"net/url"
	"regexp"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/transpile"
)

type answer struct {
	Markdown string `json:"markdown"`
	// Warnings say where the author's interpreter would do something else.
	Warnings []string `json:"warnings"`
}

// explain links an answer to the page where its readers expect to go. Microscript II
// has none, so it links to this one, if they can reach it.
func explain(p located) (answer, error) {
	source, err := p.read()
	if err != nil {
		return answer{}, err
	}
	options := p.options()
	if p.Input != "" {
		options.Sample = new(string(source.Inputs(p.Input, cases.Whole)[0]))
	}
	how := transpile.Explanation{Format: transpile.Markdown, Cases: p.Cases}
	if p.Language == "q7" && isPublic(p.Base) {
		how.Base = p.Base
	}
	markdown, differences, err := source.Examine(options, how)
	a := answer{markdown, []string{}}
	for _, d := range differences {
		a.Warnings = append(a.Warnings, describe(d))
	}
	return a, err
}

// privateHost matches a name with no dot, a numeric address, and the domains that are set aside for local use.
var privateHost = regexp.MustCompile(`^[^.]*$|\.(\d+|localhost|local|internal|home\.arpa|test)$`)

func isPublic(address string) bool {
	page, err := url.Parse(address)
	return err == nil && !privateHost.MatchString(page.Hostname())
}
