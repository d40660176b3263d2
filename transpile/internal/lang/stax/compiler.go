//go:build !q7go_staxonly

package stax

import "github.com/q7go/q7go/transpile/internal/lang/stax/lower"

// The compiler is added here so that the playground's first download need not import it.
func init() { Language.Compile = lower.Compile }
