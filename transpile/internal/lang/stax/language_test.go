package stax

import (
	"strings"
	"testing"

	"github.com/q7go/q7go/rt/stax/syntax"
)

func TestUnpack(t *testing.T) {
	const source = `"Hello"P1 2+`
	raw, err := syntax.Pack(source)
	if err != nil {
		t.Fatal(err)
	}
	text := syntax.ToText(raw)
	for _, file := range []string{string(raw), text, text + "\r\n\n"} {
		if got, size, err := unpack([]byte(file)); got != source || size != len(raw) {
			t.Errorf("%q is %q, of %d bytes, %v", file, got, size, err)
		}
	}
	if _, size, err := unpack([]byte(source)); size != 0 || err != nil {
		t.Errorf("plain text is packed: %d, %v", size, err)
	}
	if _, _, err := unpack([]byte(text + "€")); err == nil || !strings.Contains(err.Error(), "'€', is not in") {
		t.Errorf("a stray character gives %v", err)
	}
	// These bytes happen to be UTF-8, but not for characters of the code page.
	if got, size, _ := unpack([]byte("\xd0\x96")); got != "/;\"" || size != 2 {
		t.Errorf("raw bytes are %q, of %d bytes", got, size)
	}
}
