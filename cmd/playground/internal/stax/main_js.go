// Stax is the playground's stax.wasm, which does all but compile for Stax.
package main

import "github.com/q7go/q7go/cmd/playground/internal/service"

func main() { service.Serve(service.Evaluator().With(service.Golfing())) }
