package inspect

import (
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

func TestLocateAgreesWithTheRuntime(t *testing.T) {
	source := "a\n\n" + strings.Repeat("é😀\tx", 150) + "\n" + strings.Repeat("😀", 200) + strings.Repeat("line\n", 100)
	index := NewLocator(source, 0)
	for at := range source + "." {
		fault := rt.Fault{At: rt.Pos(at), Message: "m"}
		if got, want := index.Locate("f", fault), fault.Locate("f", source); *got != *want {
			t.Fatalf("at %d: got %#v, want %#v", at, got, want)
		}
	}
}
