package prim_test

import (
	"testing"

	"github.com/q7go/q7go/transpile/internal/lang/langtest"
	"github.com/q7go/q7go/transpile/internal/prim"
)

func TestDeclarations(t *testing.T) { langtest.Declarations(t, prim.Packages...) }
