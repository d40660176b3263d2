package regex

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf16"
)

// escape reads what follows a backslash and stands for one character. Where an
// escape is incomplete, its letter stands for itself.
func (p *parser) escape(inClass bool) rune {
	start := p.at
	c := p.next()
	if i := strings.IndexRune("btnvfr", c); i >= 0 {
		return '\b' + rune(i)
	}
	switch c {
	case -1:
		panic(syntaxError{start - 1, `\ at the end`})
	case 'k':
		if p.hasNames {
			panic(syntaxError{start - 1, `\k without a group name`})
		}
	case 'c':
		if control := p.next(); isWordChar(control) && (inClass || unicode.IsLetter(control)) {
			return control % 32
		}
		p.at = start
		return '\\'
	case 'x':
		if code, ok := p.hex(2); ok {
			return code
		}
	case 'u':
		if code, ok := p.unicodeEscape(); ok {
			return code
		}
	case '0', '1', '2', '3', '4', '5', '6', '7':
		p.at = start
		code, _ := p.number(8, 3-int(c-'0')/4) // at most 0377
		return code
	}
	return c
}

// hex consumes exactly that many hexadecimal digits, or nothing.
func (p *parser) hex(width int) (code rune, ok bool) {
	code, count := p.number(16, width)
	if count < width {
		p.at -= count
	}
	return code, count == width
}

// unicodeEscape reads what follows \u. Text is made of code points, so the two
// escapes of a surrogate pair make one character.
func (p *parser) unicodeEscape() (code rune, ok bool) {
	code, ok = p.hex(4)
	if end := p.at; ok && p.take(`\u`) {
		if low, ok := p.hex(4); ok && utf16.DecodeRune(code, low) != unicode.ReplacementChar {
			return utf16.DecodeRune(code, low), true
		}
		p.at = end
	}
	return code, ok
}

// nameEscape reads what follows \u in a group's name, or returns -1.
func (p *parser) nameEscape() rune {
	if !p.take("{") {
		if code, ok := p.unicodeEscape(); ok {
			return code
		}
	} else if code, count := p.number(16, math.MaxInt); count > 0 && p.take("}") {
		return code
	}
	return -1
}

func isWordChar(c rune) bool {
	return uint32(c|0x20-'a') < 26 || uint32(c-'0') < 10 || c == '_'
}
