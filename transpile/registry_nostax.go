//go:build q7go_nostax

package transpile

import (
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/kipple"
	"github.com/q7go/q7go/transpile/internal/lang/ly"
	"github.com/q7go/q7go/transpile/internal/lang/q7"
)

// registry holds the languages of the playground's others.wasm.
var registry = []*lang.Language{q7.Language, ly.Language, kipple.Language}
