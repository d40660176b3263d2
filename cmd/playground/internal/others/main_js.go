// Others is the playground's others.wasm, which does all but generate Go for the languages other than Stax.
package main

import "github.com/q7go/q7go/cmd/playground/internal/service"

func main() { service.Serve(service.Evaluator()) }
