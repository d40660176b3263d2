//go:build !q7go_staxonly && !q7go_nostax

package transpile

import (
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/kipple"
	"github.com/q7go/q7go/transpile/internal/lang/ly"
	"github.com/q7go/q7go/transpile/internal/lang/q7"
	"github.com/q7go/q7go/transpile/internal/lang/stax"
)

// registry holds every language. So that its visitors download less, the playground
// builds its two evaluators with a tag each, and with a part of this list.
var registry = []*lang.Language{q7.Language, ly.Language, kipple.Language, stax.Language}
