// Compiler is the playground's compiler.wasm.
package main

import "github.com/q7go/q7go/cmd/playground/internal/service"

func main() { service.Serve(service.Compiler()) }
