package stax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Dump shows the registers, the loop and both stacks on standard error, or where
// the host wants debugging output.
func Dump(s Site) {
	s.m.load()
	s.m.Debug(s.state(1 << 16))
}

// state describes the machine on one line, each stack from its bottom. About
// limit bytes go to each of its parts.
func (s Site) state(limit int) string {
	m := s.m
	parts := []string{"main=" + s.showStack(m.main, limit)}
	if len(m.input) > 0 {
		parts = append(parts, "input="+s.showStack(m.input, limit))
	}
	for i, v := range []Value{m.x, m.y, m.frame.item, m.frame.second} {
		if v != None() {
			parts = append(parts, []string{"x=", "y=", "_=", "and "}[i]+s.show(v, limit))
		}
	}
	if m.frame.inLoop {
		parts = append(parts, "i="+strconv.FormatInt(m.frame.index, 10))
	}
	return strings.Join(parts, " ")
}

// showStack keeps the top of a stack that is too long to show.
func (s Site) showStack(stack []Value, limit int) string {
	var shown []string
	for _, v := range slices.Backward(stack) {
		text := s.show(v, limit)
		shown = append(shown, text)
		if limit <= 0 {
			break
		}
		limit -= len(text) + len(" ")
	}
	slices.Reverse(shown)
	return "(" + strings.Join(shown, " ") + ")"
}

// asShownText reads an array as text, if it is printable ASCII but for a minority of the separators
// that joining leaves. A 0 prints as a space, and yet is none, so it has a sign of its own.
func (s Site) asShownText(a Array) (text string, isText bool) {
	var shown strings.Builder
	separators := int64(0)
	for _, v := range s.each(a) {
		switch {
		case v.ref != nil || v.bits > '~':
			return "", false
		case v.bits >= ' ':
			shown.WriteByte(byte(v.bits))
		case v.bits == '\n':
			shown.WriteByte('\n')
			separators++
		case v.bits == 0:
			shown.WriteRune('␣')
			separators++
		default:
			return "", false
		}
	}
	return shown.String(), 2*separators < a.Len()
}

// show writes a value in about limit bytes: an array of printable characters as a string.
func (s Site) show(v Value, limit int) string {
	switch {
	case limit <= 0:
		return "…"
	case v.Is(KindBlock):
		return strings.Join(strings.FieldsFunc(v.Block().source, unicode.IsControl), " ")
	case v.Is(KindInt) && v.Int().BitLen() > max(4*limit, 64):
		return fmt.Sprintf("‹%d bits›", v.Int().BitLen())
	case !v.Is(KindArray):
		return s.exactNumeral(v)
	}
	a := v.Array()
	start := s.slice(a, 0, int64(limit))
	if text, isText := s.asShownText(start); isText {
		return strconv.Quote(text) + strings.Repeat("…", int(Bit(start.Len() < a.Len())))
	}
	var shown strings.Builder
	for i, element := range s.each(a) {
		if i > 0 {
			shown.WriteString(" ")
		}
		room := limit - shown.Len() - len("[]")
		shown.WriteString(s.show(element, room))
		if room <= 0 {
			break
		}
	}
	return "[" + shown.String() + "]"
}
