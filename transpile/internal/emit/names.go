package emit

import (
	"go/doc"
	"go/token"
	"slices"
	"strconv"
)

// reserved are the packages that generated code may import, and the functions
// that Go gives a meaning.
var reserved = []string{
	"rt", "num", "q7", "ly", "kipple", "stax",
	"math", "bits", "big", "slices", "strconv", "strings", "context", "io", "main", "init",
}

// Reserved reports whether Go or generated code has a use of its own for a name.
func Reserved(name string) bool {
	return token.IsKeyword(name) || doc.IsPredeclared(name) || slices.Contains(reserved, name)
}

// names hands out identifiers that differ from each other and from those of the enclosing scope.
type names struct {
	outer *names
	used  map[string]bool
	count map[string]int
}

func newNames(outer *names) *names {
	return &names{outer: outer, used: map[string]bool{}, count: map[string]int{}}
}

// fresh returns hint, or hint with the first number that makes it new.
func (n *names) fresh(hint string) string {
	for {
		n.count[hint]++
		name := hint
		if n.count[hint] > 1 {
			name += strconv.Itoa(n.count[hint])
		}
		if !n.has(name) {
			n.used[name] = true
			return name
		}
	}
}

func (n *names) has(name string) bool {
	if n == nil {
		return Reserved(name)
	}
	return n.used[name] || n.outer.has(name)
}
