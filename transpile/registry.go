package transpile

import "github.com/q7go/q7go/transpile/internal/lang"

// registry holds every language. Build tags leave some out of the playground's
// modules, so that a visitor downloads less:
//
//	q7go_nostax    all but Stax
//	q7go_staxonly  Stax alone, and without its compiler
var registry []*lang.Language
