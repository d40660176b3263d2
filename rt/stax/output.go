package stax

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt/num"
)

// Print prints a.
func Print(s Site, a Value) {
	switch a.Kind() {
	case KindInt, KindFraction, KindFloat:
		if a.ref == nil {
			s.m.PrintInt(a.bits)
		} else {
			s.m.Print(s.numeral(a))
		}
	case KindBlock:
		s.m.Print("Block: " + a.Block().source)
	default:
		s.m.Print(s.borrowText(a.Array()))
	}
	s.m.printed, s.m.lineEnd = true, false
}

// PrintLine prints a and a line end.
func PrintLine(s Site, a Value) {
	if a.ref == nil {
		s.m.PrintInt(a.bits)
	} else {
		Print(s, a)
	}
	PrintLineEnd(s)
}

// Show prints the top value, and keeps it.
func Show(s Site) { Print(s, s.top()) }

// ShowLine prints the top value and a line end, and keeps it.
func ShowLine(s Site) { PrintLine(s, s.top()) }

// PrintText prints a string that has no NUL.
func PrintText(s Site, text string) {
	s.m.Print(text)
	s.m.printed, s.m.lineEnd = true, false
}

// PrintLineEnd prints a line end.
func PrintLineEnd(s Site) {
	s.m.PrintByte('\n')
	s.m.printed, s.m.lineEnd = true, true
}

// PrintSpace prints a space.
func PrintSpace(s Site) { PrintText(s, " ") }

// PrintReturn prints a carriage return.
func PrintReturn(s Site) { PrintText(s, "\r") }

// PrintFormFeed prints a form feed.
func PrintFormFeed(s Site) { PrintText(s, "\f") }

// EndFrame ends a frame of an animation: writes out what has been printed, and on a terminal waits for the next.
func EndFrame(s Site) { s.m.EndFrame() }

// numeral returns a number as it prints: a float with 15 significant digits.
func (s Site) numeral(v Value) string {
	if !v.Is(KindFloat) {
		return s.exactNumeral(v)
	}
	const digits = 15
	f := v.Float()
	// A tie rounds away from zero, where strconv would round to even.
	if !math.IsInf(f, 0) && strings.Contains(strconv.FormatFloat(f, 'e', digits, 64), "5e") {
		mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(f), 'e', 60, 64), "e")
		if strings.TrimRight(mantissa[digits+1:], "0") == "5" {
			f = math.Nextafter(f, 2*f)
		}
	}
	return formatFloat(f, digits-1, digits, "E", "∞")
}

// exactNumeral returns a number as it stands in an array's text: a float with
// all the digits that tell it from its neighbours. A block gives its source.
func (s Site) exactNumeral(v Value) string {
	switch v.Kind() {
	case KindInt:
		return num.Text(s.m.Process, v.Int(), s.at)
	case KindFraction:
		f := v.fraction()
		return num.Text(s.m.Process, f.top, s.at) + "/" + num.Text(s.m.Process, f.bottom, s.at)
	case KindFloat:
		return formatFloat(v.Float(), -1, 21, "e", "Infinity")
	}
	return v.Block().source
}

// formatFloat rounds to a precision as strconv takes it, and writes an exponent
// only if that is below -6 or reaches the limit.
func formatFloat(f float64, precision, limit int, e, infinity string) string {
	switch {
	case math.IsNaN(f):
		return "NaN"
	case f == 0:
		return "0"
	case f < 0:
		return "-" + formatFloat(-f, precision, limit, e, infinity)
	case math.IsInf(f, 0):
		return infinity
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(f, 'e', precision, 64), "e")
	exponent, _ := strconv.Atoi(power)
	digits := strings.TrimRight(strings.Replace(mantissa, ".", "", 1), "0")
	point, suffix := exponent+1, ""
	if exponent < -6 || exponent >= limit {
		point, suffix = 1, e+power[:1]+strings.TrimLeft(power[1:], "0")
	}
	switch {
	case point <= 0:
		return "0." + strings.Repeat("0", -point) + digits
	case point >= len(digits):
		return digits + strings.Repeat("0", point-len(digits)) + suffix
	}
	return digits[:point] + "." + digits[point:] + suffix
}

// Fixed writes a with b digits after the point.
func Fixed(s Site, a float64, b int64) Array {
	if b < 0 || b > 100 {
		s.fail("the number of digits is not between 0 and 100")
	}
	if math.IsNaN(a) || math.Abs(a) >= 1e21 {
		return Text(s, s.exactNumeral(OfFloat(a)))
	}
	return Text(s, new(big.Rat).SetFloat64(a).FloatString(int(b)))
}

// Numeral writes a as it prints.
func Numeral(s Site, a Value) Array {
	if a.ref != nil {
		return Text(s, s.numeral(a))
	}
	if a.bits >= 0 {
		return s.decimalBytes(uint64(a.bits), '0')
	}
	var buffer [20]byte
	return s.ofBytes(strconv.AppendInt(buffer[:0], a.bits, 10))
}

// Stringify writes each number of a, flattens each array in it, and concatenates them.
func Stringify(s Site, a Array) Array {
	rows, _ := a.values()
	b := s.builder(min(totalLen(rows), maxLen))
	for _, v := range s.each(a) {
		if !v.Is(KindArray) {
			b.Write(v)
		} else if v.Array().IsCompact() {
			b.Extend(v.Array())
		} else {
			s.walk(v.Array(), func(_ walkStep, v Value) {
				if v.Is(KindNumber) {
					b.Add(v)
				}
			})
		}
	}
	return b.Array()
}

// Write appends the elements of an array, or else the text of a value.
func (b *Builder) Write(v Value) {
	switch {
	case v.isStored():
		if bytes, ok := v.Array().bytes(); ok && len(bytes) <= cap(b.bytes)-len(b.bytes) {
			b.bytes = append(b.bytes, bytes...)
		} else {
			b.Extend(v.Array())
		}
	case v.ref == nil && b.ints == nil && b.values == nil:
		const longest = 20
		if cap(b.bytes)-len(b.bytes) < longest {
			b.prepare(longest, byteWidth)
		}
		b.bytes = strconv.AppendInt(b.bytes, v.bits, 10)
	case v.ref == nil:
		b.Extend(Numeral(b.site, v))
	case v.Is(KindArray):
		b.Extend(v.Array())
	default:
		b.addText(b.site.exactNumeral(v))
	}
}

// asText returns an array as it is, and a number as it prints.
func (s Site) asText(v Value) Array {
	s.expect(v, KindArray|KindNumber, "text")
	if v.Is(KindArray) {
		return v.Array()
	}
	return Numeral(s, v)
}

// Unevaluate writes a as data, with brackets and commas.
func Unevaluate(s Site, a Array) Array {
	b := s.builder(0)
	previous := opening
	s.walk(a, func(step walkStep, v Value) {
		if step != closing && previous != opening {
			b.addText(", ")
		}
		previous = step
		switch step {
		case opening:
			b.addText("[")
		case closing:
			b.addText("]")
		case leaf:
			b.Write(v)
		}
	})
	return b.Array()
}

// Piece returns what a value puts in a template.
func Piece(s Site, v Value) Array {
	if v.Is(KindArray) {
		return s.flatText(v.Array())
	}
	if v.ref == nil {
		return Numeral(s, v)
	}
	return Text(s, s.exactNumeral(v))
}
