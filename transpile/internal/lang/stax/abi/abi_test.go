package abi_test

import (
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang/langtest"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
)

func TestDeclarations(t *testing.T) {
	langtest.Declarations(t, abi.Package)
	for _, m := range meaning.All() {
		langtest.Routines(t, m.Routine)
	}
}
