package inspect

import (
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
)

// stride is how many bytes lie between two marks. It is also more than an excerpt shows.
const stride = 256

// A Locator resolves many positions in one source, each in constant time.
// It agrees with [rt.Fault.Locate], which reads the source up to each.
type Locator struct {
	source string
	marks  []place // at each multiple of stride
}

type place struct{ line, column int }

func (p place) after(text string) place {
	for _, b := range []byte(text) {
		if b == '\n' {
			p = place{p.line + 1, 1}
		} else if utf8.RuneStart(b) {
			p.column++
		}
	}
	return p
}

// NewLocator indexes valid UTF-8, which has so many skipped lines before it.
func NewLocator(source string, skipped int) *Locator {
	x := &Locator{source: source, marks: []place{{1 + skipped, 1}}}
	for end := stride; end <= len(source); end += stride {
		x.marks = append(x.marks, x.marks[len(x.marks)-1].after(source[end-stride:end]))
	}
	return x
}

func (x *Locator) clamp(at int) int { return min(max(at, 0), len(x.source)) }

// Resolve returns a position's line and column, both from 1.
func (x *Locator) Resolve(at rt.Pos) (line, column int) {
	offset := x.clamp(int(at))
	p := x.marks[offset/stride].after(x.source[offset/stride*stride : offset])
	return p.line, p.column
}

// Locate resolves a fault in the source of that name.
func (x *Locator) Locate(file string, fault rt.Fault) *rt.Error {
	at := x.clamp(int(fault.At))
	start := x.clamp(at - stride)
	e := rt.Fault{At: rt.Pos(at - start), Message: fault.Message}.Locate(file, x.source[start:x.clamp(at+stride)])
	e.Line, e.Column = x.Resolve(fault.At)
	return e
}
