package transpile

import (
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/kipple"
	"github.com/q7go/q7go/transpile/internal/lang/ly"
	"github.com/q7go/q7go/transpile/internal/lang/q7"
	"github.com/q7go/q7go/transpile/internal/lang/stax"
)

// registry holds every language, one a line.
var registry = []*lang.Language{
	q7.Language,

	ly.Language,

	kipple.Language,

	stax.Language,
}
