// Package substring finds a part in a sequence in linear time, by the method of
// Knuth, Morris and Pratt. Go's own search is quicker for a short part, but a
// long one can make it quadratic, and it cannot poll.
package substring

import (
	"iter"

	"github.com/q7go/q7go/rt"
)

// Short is the length of the longest part for which a plain search is the better choice.
const Short = 32

// A Query is a text and a part to find in it, which is not empty. The elements are
// numbered as if the text followed the part: in a query for "ab" in "cab", element 2 is c.
type Query struct {
	PartLen, TextLen int64
	// Equal compares any element with one of the part. It must be transitive.
	Equal func(element, ofPart int64) bool
	// Overlap says that an occurrence may start inside the one before.
	Overlap bool
}

// All yields the indices in the text at which the part occurs, in order.
func (q Query) All(p *rt.Process, at rt.Pos) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		if q.PartLen > q.TextLen {
			return
		}
		// borders[n] is the length of the longest proper prefix of part[:n] that is also its suffix.
		p.ReserveEach(q.PartLen+1, 4, at)
		borders := make([]int32, q.PartLen+1)
		extend := func(matched, element int64) int64 {
			p.Poll()
			for !q.Equal(element, matched) {
				if matched == 0 {
					return 0
				}
				matched = int64(borders[matched])
			}
			return matched + 1
		}
		for i := int64(1); i < q.PartLen; i++ {
			borders[i+1] = int32(extend(int64(borders[i]), i))
		}

		var matched int64
		for i := range q.TextLen {
			matched = extend(matched, q.PartLen+i)
			if matched < q.PartLen {
				continue
			}
			if !yield(i + 1 - matched) {
				return
			}
			if q.Overlap {
				matched = int64(borders[matched])
			} else {
				matched = 0
			}
		}
	}
}

// InText returns the query for a part of a string, whose occurrences do not overlap.
func InText(text, part string) Query {
	partLen := int64(len(part))
	return Query{PartLen: partLen, TextLen: int64(len(text)), Equal: func(element, ofPart int64) bool {
		if element < partLen {
			return part[element] == part[ofPart]
		}
		return text[element-partLen] == part[ofPart]
	}}
}
