// Evaluator is the playground's evaluator.wasm.
package main

import "github.com/q7go/q7go/cmd/playground/internal/service"

func main() { service.Serve(service.Evaluator()) }
