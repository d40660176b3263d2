package inspect

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// maxDifferences is how many places one run reports.
const maxDifferences = 20

func (r *recorder) differs(at rt.Pos, message string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	fault := rt.Fault{At: at, Message: message}
	if r.cutShort == "" && len(r.differences) < maxDifferences && !slices.Contains(r.differences, fault) {
		r.differences = append(r.differences, fault)
	}
}

// Differences returns the places where the run has left the author's interpreter, in source order.
// Many that --compat would remove never reach the output, so those count only if it changes that.
func (p *Program) Differences(options lang.Options) []rt.Fault {
	found := p.Run.differences
	if found != nil && !options.Compat {
		options.Compat = true
		other := p.run(options, p.Run.inputs, p.Run.limit)
		sameText := bytes.Equal(bytes.TrimRight(other.transcript, "\n"), bytes.TrimRight(p.Run.transcript, "\n"))
		if sameText && other.finished && p.Run.finished && len(other.transcript) < maxTranscript {
			found = other.differences
		}
	}
	slices.SortStableFunc(found, func(a, b rt.Fault) int { return cmp.Compare(a.At, b.At) })
	return found
}
