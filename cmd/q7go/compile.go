package main

import (
	"os"
	"runtime/debug"

	"github.com/q7go/q7go/transpile"
)

// compileToGo compiles a program. A short one makes much garbage and keeps
// little, so the collector is told to run less often, unless GOGC says otherwise.
func compileToGo(source *transpile.Source, options transpile.Options) ([]byte, error) {
	const short, gcPercent = 8 << 10, 400
	if len(source.Text()) <= short && os.Getenv("GOGC") == "" {
		defer debug.SetGCPercent(debug.SetGCPercent(gcPercent))
	}
	return source.Compile(options)
}
