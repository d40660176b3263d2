package ascii

import (
	"strings"
	"testing"
)

func TestValidSeesEveryByte(t *testing.T) {
	for n := range 100 {
		text := strings.Repeat("\x7f", n)
		if !Valid(text) {
			t.Errorf("%q is refused", text)
		}
		for i := range n {
			if Valid(text[:i] + "\x80" + text[i+1:]) {
				t.Errorf("byte %d of %d is missed", i, n)
			}
		}
	}
}
