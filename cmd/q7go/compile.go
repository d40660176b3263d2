package main

import (
	"os"
	"runtime/debug"
	"sync"

	"github.com/q7go/q7go/transpile"
)

// collectorTuning is held while the collector's settings are changed. Tests are compiled side by side,
// and one that saved the settings of another would put back the wrong ones.
var collectorTuning sync.Mutex

// compileToGo compiles a program. A short one makes much garbage and keeps little, so
// the collector waits until the heap is large, unless the environment says otherwise.
func compileToGo(source *transpile.Source, options transpile.Options) ([]byte, error) {
	const shortProgram, shortSample, largeHeap = 8 << 10, 1 << 20, 128 << 20
	isShort := len(source.Text()) <= shortProgram && (options.Sample == nil || len(*options.Sample) <= shortSample)
	if isShort && os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" && collectorTuning.TryLock() {
		defer collectorTuning.Unlock()
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(largeHeap))
		defer debug.SetGCPercent(debug.SetGCPercent(-1))
	}
	return source.Compile(options)
}
