package q7

import (
	"math"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
)

// Format returns a value as it is printed.
func Format(p *rt.Process, v Value, at rt.Pos) string {
	switch v.Kind() {
	case KindNull:
		return "null"
	case KindInt:
		return strconv.FormatInt(v.n, 10)
	case KindFloat:
		return FormatFloat(v.Float())
	case KindBool:
		return strconv.FormatBool(v.Bool())
	case KindString:
		return v.Text()
	case KindCode:
		p.Reserve(v.length(), at)
		return "{" + v.Text() + "}"
	case KindQueue:
		return formatQueue(p, v.Queue(), at)
	default:
		return "<continuation>"
	}
}

// FormatFloat returns a FLOAT as Java prints it.
func FormatFloat(f float64) string {
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	case size < 1e7 && f == math.Trunc(f):
		return strconv.FormatFloat(f, 'f', -1, 64) + ".0"
	case size < 1e7 && size >= 1e-3:
		return strconv.FormatFloat(f, 'f', -1, 64)
	}
	text := strconv.FormatFloat(f, 'E', -1, 64)
	if !strings.Contains(text, ".") {
		text = strconv.FormatFloat(f, 'E', 1, 64)
	}
	digits, exponent, _ := strings.Cut(text, "E")
	return digits + "E" + strings.TrimSuffix(exponent[:1], "+") + strings.TrimPrefix(exponent[1:], "0")
}

func writeValue(p *rt.Process, b *strings.Builder, v Value, at rt.Pos) {
	if v.Kind() == KindInt {
		var digits [20]byte
		write(p, b, string(strconv.AppendInt(digits[:0], v.n, 10)), at)
	} else {
		write(p, b, Format(p, v, at), at)
	}
}

func write(p *rt.Process, b *strings.Builder, text string, at rt.Pos) {
	if b.Cap()-b.Len() < len(text) {
		p.ReserveEach(2*int64(b.Cap())+int64(len(text)), 1, at) // as Grow allocates
		b.Grow(len(text))
	}
	b.WriteString(text)
}

const endlessQueue = "this queue holds itself without end"

// formatQueue keeps its own stack, because queues may nest deeper than Go's allows.
func formatQueue(p *rt.Process, q *Queue, at rt.Pos) string {
	type cursor struct {
		queue *Queue
		next  int
	}
	var text strings.Builder
	var path []cursor
	enter := func(q *Queue) {
		if q.printing {
			rt.Fail(at, endlessQueue)
		}
		q.printing = true
		path = append(rt.Grow(p, path, 1, at), cursor{queue: q})
		write(p, &text, "[", at)
	}
	for enter(q); len(path) > 0; p.Poll() {
		c := &path[len(path)-1]
		if c.next == c.queue.size {
			c.queue.printing, path = false, path[:len(path)-1]
			write(p, &text, "]", at)
			continue
		}
		if c.next > 0 {
			write(p, &text, ",", at)
		}
		c.next++
		switch v := c.queue.get(c.next - 1); v.Kind() {
		case KindQueue:
			enter(v.Queue())
		case KindString:
			write(p, &text, `"`+v.Text()+`"`, at)
		default:
			writeValue(p, &text, v, at)
		}
	}
	return text.String()
}
