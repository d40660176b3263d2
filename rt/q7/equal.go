package q7

import "github.com/q7go/q7go/rt"

// Equal is =.
func Equal(p *rt.Process, x, o Value, at rt.Pos) Value {
	return Bool(equal(p, x, o, false, at))
}

// EqualCompat is = in the author's interpreter, where no INT equals a FLOAT.
func EqualCompat(p *rt.Process, x, o Value, at rt.Pos) Value {
	return Bool(equal(p, x, o, true, at))
}

func equal(p *rt.Process, x, o Value, strict bool, at rt.Pos) bool {
	switch a, b := x.Kind(), o.Kind(); {
	case a != b:
		return !strict && (a == KindInt && b == KindFloat && SameNumber(x.n, o.Float()) ||
			a == KindFloat && b == KindInt && SameNumber(o.n, x.Float()))
	case a == KindFloat:
		return x.Float() == o.Float()
	case a == KindString, a == KindCode:
		return x.Text() == o.Text()
	case a == KindQueue:
		return EqualQueues(p, x.Queue(), o.Queue(), strict, at)
	}
	return x == o
}

// SameNumber is = on an INT and a FLOAT. It compares exactly: converting either side alone could round.
func SameNumber(n int64, f float64) bool {
	return float64(n) == f && f < 1<<63 && int64(f) == n
}

// EqualQueues is = on QUEUEs. If strict is set, no INT in them equals a FLOAT.
//
// It keeps its own stack, because queues may nest deeper than Go's allows,
// and compares no pair twice, because they may share their elements.
func EqualQueues(p *rt.Process, a, b *Queue, strict bool, at rt.Pos) bool {
	type pair struct{ a, b *Queue }
	type cursor struct {
		pair
		next int
	}
	const entrySize = 48
	finished := map[pair]bool{} // false while a pair is on the path
	path := []cursor{{pair: pair{a, b}}}
	for ; len(path) > 0; p.Poll() {
		c := &path[len(path)-1]
		if c.a.size != c.b.size {
			return false
		}
		if c.next == c.a.size {
			finished[c.pair], path = true, path[:len(path)-1]
			continue
		}
		x, o := c.a.get(c.next), c.b.get(c.next)
		c.next++
		if x.Kind() != KindQueue || o.Kind() != KindQueue {
			if !equal(p, x, o, strict, at) {
				return false
			}
			continue
		}
		inner := pair{x.Queue(), o.Queue()}
		if done, seen := finished[inner]; !seen {
			p.Reserve(entrySize, at)
			finished[inner], path = false, append(rt.Grow(p, path, 1, at), cursor{pair: inner})
		} else if !done {
			rt.Fail(at, endlessQueue)
		}
	}
	return true
}
