package inspect

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Program is what is to be explained.
type Program struct {
	Language string // its name in prose
	Source   string
	Packed   string // the bytes that Source was unpacked from, if any
	Size     int    // in bytes, as golfers score it
	Steps    []Step
}

const (
	// codeWidth is the most of one instruction that a listing or a trace shows.
	codeWidth = 32
	// alternatives is how many overloads or states are shown for one instruction.
	alternatives = 2
)

// meaning returns what an instruction does at its place.
func meaning(step Step) string {
	if len(step.Meanings) == 0 || len(step.Meanings) > alternatives {
		return visible(step.Summary)
	}
	known := strings.Join(step.Meanings, "; or ")
	if step.Unsettled && known != step.Summary {
		known += "; or what other types call for"
	}
	return visible(known)
}

// visible makes text safe to print on one line, with a character for each of its own.
func visible(text string) string {
	const controlPictures = '␀'
	return strings.Map(func(r rune) rune {
		switch {
		case r < ' ':
			return controlPictures + r
		case !unicode.IsGraphic(r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// shorten returns text, or as much of it as fits n characters with an ellipsis.
func shorten(text string, n int) string {
	runes := []rune(text[:min(len(text), (n+1)*utf8.UTFMax)])
	if len(runes) <= n {
		return text
	}
	return string(runes[:n-1]) + "…"
}

func width(text string) int { return utf8.RuneCountInString(text) }

// padding returns the spaces that fill text out to n characters.
func padding(text string, n int) string { return strings.Repeat(" ", max(n-width(text), 0)) }
