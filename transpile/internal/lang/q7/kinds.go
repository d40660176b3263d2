package q7

import (
	"slices"

	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/types"
)

// The kinds. Three of the language's types have several, called classes, which tell their values apart by the
// instruction that made them. So the queues of one $ can have elements of their own kinds, a call can tell
// which blocks it may run, and L which C it may go back to. Where a program has more such instructions, they share.
const (
	null types.Kinds = 1 << iota
	integer
	float
	boolean
	text
	builtCode // made at run time
	firstBlock

	blockClasses        = 14
	continuationClasses = 4
	queueClasses        = 8

	firstContinuation = firstBlock << blockClasses
	firstQueue        = firstContinuation << continuationClasses

	anything     = ^types.Kinds(0)
	number       = integer | float
	code         = firstContinuation - builtCode
	continuation = firstQueue - firstContinuation
	queue        = anything &^ (firstQueue - 1)
)

// allKinds lists the language's types in the order of the runtime's kinds.
var allKinds = []types.Kinds{null, integer, float, boolean, text, code, queue, continuation}

// each splits a set of kinds by type.
func each(kinds types.Kinds) []types.Kinds {
	var list []types.Kinds
	for _, t := range allKinds {
		if kinds&t != 0 {
			list = append(list, kinds&t)
		}
	}
	return list
}

// typesOf returns the kinds with all classes of their types.
func typesOf(kinds types.Kinds) types.Kinds {
	for _, t := range allKinds {
		if kinds&t != 0 {
			kinds |= t
		}
	}
	return kinds
}

// hasOneType reports whether the kinds are all of one type.
func hasOneType(kinds types.Kinds) bool { return slices.ContainsFunc(allKinds, kinds.Within) }

// runtimeKind returns the runtime's name for kinds of one type.
func runtimeKind(kinds types.Kinds) runtime.Kind {
	return runtime.KindNull + runtime.Kind(slices.IndexFunc(allKinds, kinds.Within))
}
