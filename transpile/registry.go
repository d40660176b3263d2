package transpile

import (
	"github.com/q7go/q7go/transpile/internal/kipple"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/ly"
	"github.com/q7go/q7go/transpile/internal/q7"
	"github.com/q7go/q7go/transpile/internal/stax"
)

// registry holds every language, one a line.
var registry = []*lang.Language{
	q7.Language,

	ly.Language,

	kipple.Language,

	stax.Language,
}
