// Package rt is the runtime that all q7go programs share: buffered input and
// output, positioned errors, limits and stopping. Each language's values and
// instructions live in a package below it.
//
// For people there are [Error], the With functions, such as [WithSeed], and
// [Call] and [Exec], which run a [Program] from package transpile. All else, here
// and in the packages below, is exported only for generated code and for q7go
// itself. It stays compatible, so that code from an older q7go keeps building.
//
// A program ends early by panicking, so that the paths that succeed carry no
// error values. [Call] and [Main] turn every such panic into a result.
package rt
