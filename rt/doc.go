// Package rt is the runtime that all q7go programs share: buffered input and
// output, positioned errors, limits and stopping. Each language's values and
// instructions live in a package below it.
//
// A caller of a generated function needs only [Error] and the With functions,
// such as [WithSeed]. The rest is exported for generated code.
//
// A program ends early by panicking, so that the paths that succeed carry no
// error values. [Call] and [Main] turn every such panic into a result.
package rt
