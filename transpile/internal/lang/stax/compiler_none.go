//go:build q7go_staxonly

package stax

import (
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// compile is nil in the playground's first download, which is rid of the compiler only if it does not import it.
var compile func(source string, options lang.Options) (*ir.Program, error)
