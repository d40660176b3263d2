// Package transpile compiles Microscript II, Ly, Kipple and Stax to Go.
//
// [Read] turns the bytes of a file into a [Source]. [Source.Compile] turns that
// into a Go file, and [Source.Load] into a program for the evaluator. None of
// them needs a Go toolchain or the network.
//
// [Source.ExplainWith] and [Source.Vet] describe a program, [Source.Start] runs it
// a step at a time, and [ReadLink] and [Source.Link] go from and to permalinks.
//
// What is wrong with a program is reported as a [*Diagnostic], and what is
// wrong with the caller's choices as an error that matches [ErrOption].
package transpile
