//go:build !q7go_nostax

package transpile

import "github.com/q7go/q7go/transpile/internal/lang/stax"

func init() { registry = append(registry, stax.Language) }
