//go:build q7go_staxonly

package transpile

import (
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax"
)

// registry holds the language of the playground's stax.wasm.
var registry = []*lang.Language{stax.Language}
