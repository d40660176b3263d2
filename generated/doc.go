// Package generated holds, in a package for each language, what q7go makes of
// the examples in ../fixtures. The files are committed, so that a change to the
// compiler shows as a change to its output. They are no part of the API.
//
// An example is a txtar archive, fixtures/LANG/NAME.txtar. Its comment says
// what it shows, and it holds these files:
//
//	NAME.EXT  the program
//	stdin     its input, if any
//	stdout    what it prints; a missing last line end is not told apart
//	stderr    for a program that fails, the error with its line and caret
//
// The tests run each example compiled and in the evaluator, with seed 1.
package generated

//go:generate go run ./internal/gen
