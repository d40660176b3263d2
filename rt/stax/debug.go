package stax

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"unicode"
)

// Dump shows the registers, the loop and both stacks on standard error.
func Dump(s Site) {
	s.m.load()
	s.m.Flush()
	fmt.Fprintln(os.Stderr, s.state(1<<16))
}

// state describes the machine on one line, each stack from its bottom. About
// limit bytes go to each of its parts.
func (s Site) state(limit int) string {
	m := s.m
	line := "main=" + s.showStack(m.main, limit)
	if len(m.input) > 0 {
		line += " input=" + s.showStack(m.input, limit)
	}
	for _, part := range []struct {
		name  string
		value Value
	}{{"x", m.x}, {"y", m.y}, {"_", m.frame.item}} {
		if part.value != None() {
			line += " " + part.name + "=" + s.show(part.value, limit)
		}
	}
	if m.frame.second != None() {
		line += "," + s.show(m.frame.second, limit)
	}
	if m.frame.inLoop {
		line += " i=" + strconv.FormatInt(m.frame.index, 10)
	}
	return line
}

// showStack keeps the top of a stack that is too long to show.
func (s Site) showStack(stack []Value, limit int) string {
	var shown string
	for i := len(stack) - 1; i >= 0; i-- {
		if len(shown) > limit {
			return "(…" + shown + ")"
		}
		shown = " " + s.show(stack[i], limit) + shown
	}
	return "(" + strings.TrimPrefix(shown, " ") + ")"
}

// show writes a value in about limit bytes: an array of printable characters as a string.
func (s Site) show(v Value, limit int) string {
	switch {
	case limit <= 0:
		return "…"
	case v.Is(KindBlock):
		return strings.Join(strings.FieldsFunc(v.Block().source, unicode.IsControl), " ")
	case v.Is(KindInt) && v.Int().BitLen() > 4*limit:
		return fmt.Sprintf("‹%d bits›", v.Int().BitLen())
	case !v.Is(KindArray):
		return s.exactNumeral(v)
	}
	a := v.Array()
	start := s.slice(a, 0, int64(limit))
	if a.bits != 0 && s.find(start, func(v Value) bool { return v.ref != nil || v.bits < ' ' || v.bits > '~' }) < 0 {
		return strconv.Quote(s.goString(start)) + strings.Repeat("…", int(Bit(start.Len() < a.Len())))
	}
	var shown strings.Builder
	for i, element := range s.each(a) {
		if i > 0 {
			shown.WriteString(" ")
		}
		room := limit - shown.Len() - len("[]")
		if shown.WriteString(s.show(element, room)); room <= 0 {
			break
		}
	}
	return "[" + shown.String() + "]"
}
