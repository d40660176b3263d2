//go:build !q7go_staxonly

package transpile

import (
	"github.com/q7go/q7go/transpile/internal/lang/kipple"
	"github.com/q7go/q7go/transpile/internal/lang/ly"
	"github.com/q7go/q7go/transpile/internal/lang/q7"
)

func init() { registry = append(registry, q7.Language, ly.Language, kipple.Language) }
