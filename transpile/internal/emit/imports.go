package emit

import (
	"bytes"
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// groupImports puts the standard library's imports first and the runtime's in a second
// group, as goimports does. jennifer can only write them as one sorted list.
func groupImports(code []byte) []byte {
	const opening = "\nimport (\n"
	before, rest, found := bytes.Cut(code, []byte(opening))
	if !found {
		return code
	}
	end := bytes.IndexByte(rest, ')')
	var standard, runtime []byte
	for line := range bytes.Lines(rest[:end]) {
		if bytes.Contains(line, []byte(ir.Runtime)) {
			runtime = append(runtime, line...)
		} else {
			standard = append(standard, line...)
		}
	}
	if len(standard) > 0 {
		standard = append(standard, '\n')
	}
	return slices.Concat(before, []byte(opening), standard, runtime, rest[end:])
}
