package emit

import (
	"go/format"
	"testing"
)

func TestPiecesAreFormattedAsTheWhole(t *testing.T) {
	const text = "// Header.\n\npackage p\n\nimport \"io\"\n\n// F has a comment.\nfunc F () {\ng (1 + 2)\n}\n\n" +
		"// An echo.\n\nfunc g (n int) {\n/*line a:1:2*/ n ++\n}\n\nfunc h () {\n}\n\n" +
		"var a = io . EOF\nvar long = 1\n\nconst source = \"\\n\\nfunc \""
	want, err := format.Source([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	for size := 1; size <= len(text); size++ {
		got, err := formatPieces(cutAtFunctions([]byte(text), size))
		if err != nil || string(got) != string(want) {
			t.Fatalf("in pieces of %d bytes: %v\n%s\nwant\n%s", size, err, got, want)
		}
	}
	_, err = formatPieces(cutAtFunctions([]byte(text+"\n\nfunc ("), 1))
	if err == nil {
		t.Error("a piece that does not parse gives no error")
	}
}
