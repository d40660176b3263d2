package inspect

import (
	"fmt"
	"io"
	"strings"

	"github.com/q7go/q7go/rt"
)

// Tracer returns a tracer that writes a line for each step: its position, its
// text, and the state after it. Code built at run time has a dash for a position.
func Tracer(w io.Writer, source string, index *Locator) rt.Tracer {
	return func(at, end rt.Pos, text, state string) {
		place := "-"
		if at != rt.Here {
			line, column := index.Resolve(at)
			place, text = fmt.Sprintf("%d:%d", line, column), source[at:end]
		}
		line := fmt.Sprintf("%-7s %-8s %s", place, visible(shorten(text, codeWidth)), visible(state))
		_, _ = fmt.Fprintln(w, strings.TrimRight(line, " ")) // a trace that cannot be written must not change the run
	}
}
