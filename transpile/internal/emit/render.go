package emit

import (
	"bytes"
	"cmp"
	"go/format"

	"github.com/dave/jennifer/jen"

	"github.com/q7go/q7go/transpile/internal/parallel"
)

// pieceSize is the least text that is worth formatting by itself.
const pieceSize = 4 << 10

// render returns a file's text, as gofmt has it. Formatting takes longer than all
// the rest of emitting, so it is done in pieces, side by side.
func render(file *jen.File) ([]byte, error) {
	var text bytes.Buffer
	file.NoFormat = true
	if err := file.Render(&text); err != nil {
		return nil, err
	}
	return formatPieces(cutAtFunctions(text.Bytes(), pieceSize))
}

// cutAtFunctions cuts text into pieces of at least some size, where an empty line comes
// before a function. gofmt aligns nothing across such a line, and no literal holds one.
func cutAtFunctions(text []byte, size int) (pieces [][]byte) {
	for len(text) > size {
		gap := bytes.Index(text[size:], []byte("\n\nfunc "))
		if gap < 0 {
			break
		}
		pieces, text = append(pieces, text[:size+gap]), text[size+gap:]
	}
	return append(pieces, text)
}

func formatPieces(pieces [][]byte) (code []byte, err error) {
	type result struct {
		code []byte
		err  error
	}
	results := parallel.Map(pieces, func(piece []byte) result {
		code, err := format.Source(piece)
		return result{bytes.TrimSpace(code), err}
	})
	var formatted [][]byte
	for _, r := range results {
		formatted, err = append(formatted, r.code), cmp.Or(err, r.err)
	}
	return append(bytes.Join(formatted, []byte("\n\n")), '\n'), err
}
