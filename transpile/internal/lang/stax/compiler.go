//go:build !q7go_staxonly

package stax

import "github.com/q7go/q7go/transpile/internal/lang/stax/lower"

var compile = lower.Compile
