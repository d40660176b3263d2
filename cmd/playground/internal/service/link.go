package service

import (
	"errors"

	"github.com/q7go/q7go/permalink"
	"github.com/q7go/q7go/transpile"
)

type opened struct {
	Program Program `json:"program"`
	Run     bool    `json:"run"`
	// Foreign says that this module lacks the link's language.
	Foreign bool `json:"foreign"`
}

func open(fragment string) (opened, error) {
	link, err := permalink.Parse(fragment)
	if err != nil {
		return opened{}, err
	}
	program := Program{link.Language, link.Code, link.Input, link.Cases, link.Compat, link.Args()}
	source, err := transpile.ReadLink(link)
	bad, ok := errors.AsType[*permalink.Error](err)
	if ok && bad.Parameter == "l" {
		return opened{Program: program, Foreign: true}, nil
	}
	if err != nil {
		return opened{}, err
	}
	program.Language = source.Language().Name
	return opened{Program: program, Run: link.Run}, nil
}

// A located is a program on a page at some address.
type located struct {
	Program
	Base string `json:"base"`
}

// share keeps the program as it is typed, whether or not it can be read.
func share(p located) (string, error) {
	return permalink.Link{
		Language: p.Language, Code: p.Code, Input: p.Input, HasInput: true, Cases: p.Cases, Compat: p.Compat, Run: true,
	}.WithArgs(p.Args...).URL(p.Base), nil
}
