package service

import (
	"runtime/debug"
	"syscall/js"
)

// The collector runs on the program's only thread, so it is given room to run seldom.
const (
	gcPercent  = 400
	softMemory = 1 << 30
)

// Serve answers a worker's requests for ever. It gives its handler to the global
// function q7goReady, and posts through q7goPost.
func Serve(methods Methods) {
	debug.SetGCPercent(gcPercent)
	debug.SetMemoryLimit(softMemory)
	post := func(message string) { js.Global().Call("q7goPost", message) }
	js.Global().Call("q7goReady", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go Answer(methods, args[0].String(), post) // a callback must not block
		return nil
	}))
	select {}
}
