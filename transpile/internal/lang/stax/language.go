// Package stax compiles Stax.
//
// It lowers on package flow, with the main and the input stack as stacks, and x, y
// and what a block sees of its loop as registers. Whatever it does not hold is in
// the runtime's machine.
//
// The runtime's table gives each instruction's meanings. dispatch.go branches on
// the kinds of the operands until one is left, which is a plain call of its
// function unless a lowering in lower_*.go knows better. The compiler is built in
// layers, each of which uses only those before it:
//
//	emitter   calls into the runtime, with their effects; assumptions
//	numbers   arithmetic on intervals
//	arrays    elements, lengths, and arrays that are never made
//	stacks    operands, from variables or from memory
//	compiler  the walk over the syntax; dispatch; inlined blocks
//	loops     streams, sinks and their fusion
//	threader  threaded code, for large programs
//
// A program is lowered once for each likely shape of its input (version.go,
// shape.go, speculate.go). generic.go has the other form of an instruction, one call
// on the machine's stacks, for large programs and for --no-opt.
//
// These rules, and their programs, are in rules_test.go. A star marks those that
// need speculative code.
//
//	Rule       Example        Becomes
//	shape *    {J7%m|+        a version for each likely input, behind a guard
//	dispatch   "ab"r"cd"+     one call, with no test of a kind
//	interval   9{J7%3*m       int64 arithmetic with no overflow check
//	checked *  {cHH+}*        int64 arithmetic that gives up at an overflow
//	test       c1>{v…}M       a narrower interval on each side
//	view *     {Jm{^m         loops on Go slices
//	guard      e{^m           a second copy of the loop, for small integers
//	fuse       {|pf{Jm|+      one loop, and no arrays between its stages
//	range      9r{J+k         a counter
//	rows       2B{|+m         reads of the source; the pairs and windows stay in variables
//	arity *    {E*m           the same, for rows whose length is guessed
//	cursor     |T{hm          permutations, products, excerpts and runs, one at a time
//	reverse *  cr=            a comparison from both ends
//	digits     3B{:bm         Horner's rule
//	region *   {$ruf          each iteration uses the memory of the one before
//	in place   i7&            a store, where nothing else can see the array
//	path *     i3|%{^}&       the same, in nested arrays
//	inline     {H}X3s!        the block's code in place; or a typed function, if it recurs
//	key, seek  {3%o   {5<}h   loops with the block inlined
//	generator  {2%}{^g5       likewise
//	literal    "ab"           made once; or a Go string, if it is only printed
package stax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/describe"
)

// Language is Stax.
var Language = &lang.Language{
	Name:       "stax",
	Title:      "Stax",
	Extensions: []string{".stax"},
	Unpack:     unpack,
	Compile:    compile,
	Load: func(source string, options lang.Options, observe rt.Observer) (func(*rt.Process), error) {
		program, err := syntax.Parse(source)
		if err != nil {
			return nil, err
		}
		return runtime.InterpretObserved(program, options.Compat, observe), nil
	},
	Outline:   describe.Outline,
	Meaning:   describe.Meaning,
	Samples:   describe.Samples,
	Reference: describe.Reference,
}

// unpack takes a packed program as text if it can be that, and else as raw bytes.
func unpack(file []byte) (source string, size int, err error) {
	if !syntax.IsPacked(file) {
		return "", 0, nil
	}
	if packed, rest := syntax.FromText(strings.TrimRight(string(file), "\r\n")); utf8.Valid(file) && syntax.IsPacked(packed) {
		if rest != "" {
			stray, _ := utf8.DecodeRuneInString(rest)
			return "", 0, rt.Fault{Message: fmt.Sprintf("the program is packed, but its character %d, %q, is not in Stax's code page", len(packed)+1, stray)}
		}
		file = packed
	}
	return syntax.Unpack(file), len(file), nil
}
