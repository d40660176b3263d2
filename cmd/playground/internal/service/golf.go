//go:build !q7go_nostax

package service

import (
	"fmt"
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/staxgolf"
	"github.com/q7go/q7go/transpile"
)

// Golfing returns the methods that only Stax has.
func Golfing() Methods { return Methods{"rewrite": method(rewrite), "literal": method(literal)} }

type rewriting struct {
	Code string `json:"code"`
	How  string `json:"how"` // pack, unpack, uncompress or golf
}

type golfed struct {
	Code  string   `json:"code"`
	Size  int      `json:"size"`
	Notes []string `json:"notes"`
}

func fromResult(r staxgolf.Result, err error) (golfed, error) {
	g := golfed{r.Code, r.Size, []string{}}
	for _, note := range r.Notes {
		g.Notes = append(g.Notes, withoutCommand(note))
	}
	return g, err
}

func rewrite(r rewriting) (golfed, error) {
	source, err := Program{Language: "stax", Code: r.Code}.read()
	if err != nil {
		return golfed{}, err
	}
	if r.How == "uncompress" || r.How == "golf" {
		// This gives a syntax error its line and its column.
		if _, err := source.Load(transpile.Options{}); err != nil {
			return golfed{}, err
		}
	}
	text := strings.TrimRight(source.Text(), "\n")
	switch r.How {
	case "unpack":
		return fromResult(staxgolf.Result{Code: text, Size: len(text)}, nil)
	case "pack":
		packed, err := syntax.Pack(text)
		return fromResult(staxgolf.Result{Code: syntax.ToText(packed), Size: len(packed)}, err)
	case "uncompress":
		plain, err := staxgolf.Expand(source.Code())
		return fromResult(staxgolf.Result{Code: plain, Size: len(plain)}, err)
	case "golf":
		return fromResult(staxgolf.Golf(source.Code()))
	}
	return golfed{}, fmt.Errorf("unknown rewriting %q", r.How)
}

func literal(value string) (golfed, error) { return fromResult(staxgolf.Literal(value)) }
