package inspect

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// A Program is what is to be explained.
type Program struct {
	Language *lang.Language
	Source   string
	Code     string // as it is posted
	Packed   bool   // Code is the packed form of Source
	Size     int    // in bytes, as golfers score it
	Width    int    // of the lines; 0 for the default
	Args     []string
	Steps    []Step
	Run      *Run
}

const (
	defaultWidth = 80
	leastWidth   = 40
	// codeWidth is the most of one instruction that a listing or a trace shows.
	codeWidth = 32
	// summaryWidth bounds what is said of a long literal.
	summaryWidth = 200
	// leastExample is the room that the meanings leave for the examples.
	leastExample = 12
	// shortExample is the most room that an answer takes from them for one.
	shortExample = 24
	// alternatives is how many overloads or states are shown for one instruction.
	alternatives = 2
)

func (p *Program) width() int { return max(cmp.Or(p.Width, defaultWidth), leastWidth) }

// A row is what is said of one instruction.
type row struct {
	Step
	meaning string
	example string // or a remark in its place
	remark  bool
	prints  bool // the example is output

	showsTop   bool   // the meaning holds the value of the top operand
	takesBlock bool   // the top operand is a block
	takenBy    string // the instruction that runs the block which this one starts
}

// rows says what each instruction did in the run. A stretch of code that did not run is marked once.
func (p *Program) rows() (rows []row) {
	skipping := false
	for _, step := range p.Steps {
		seen := p.Run.at(step)
		if step.At == step.End && p.Run.finished && seen.printed == "" {
			continue // the final print had nothing to do
		}
		r := row{Step: step, meaning: shorten(visible(p.meaning(step, seen)), summaryWidth), example: seen.example}
		r.showsTop = len(seen.usages) == 1 && seen.usages[0].showsTop()
		r.takesBlock = seen.takesBlock ||
			step.Role == lang.Control && !step.Passive && isLetter(p.Source[step.At:step.End])
		r.prints = seen.printed != ""
		if r.prints {
			r.example = "prints " + strconv.Quote(cmp.Or(strings.TrimSuffix(seen.printed, "\n"), "\n"))
		} else if step.Quiet {
			r.example = ""
		}
		if r.prints && strings.HasPrefix(r.meaning, r.example) {
			r.example, r.prints = "", false // the meaning says it
		}
		skipped := !seen.started && !step.Passive
		switch fails := cmp.Or(step.Fails, seen.failure); {
		case fails != "":
			r.Fails, r.example, r.remark = fails, "fails: "+fails, true
		case skipped && !skipping && step.Dead:
			r.example, r.remark = "unreachable", true
		case skipped && !skipping:
			r.example, r.remark = "not reached", true
		}
		skipping = skipped || skipping && !seen.started
		r.example = visible(r.example)
		rows = append(rows, r)
	}
	return rows
}

// isLetter tells the instructions that end a block, and so take it, from brackets.
func isLetter(code string) bool { return code != "" && unicode.IsLetter(rune(code[0])) }

// meaning prefers what ran, then what the compiler has settled, then the summary.
func (p *Program) meaning(step Step, seen observation) string {
	switch {
	case len(seen.usages) > 0:
		var meanings []string
		for _, u := range seen.usages {
			meanings = append(meanings, u.String())
		}
		return strings.Join(meanings, "; or ")
	case step.Overloaded && seen.started && seen.failure == "":
		return "ends the program, for lack of operands"
	case step.Overloaded:
		return "depends on its operands"
	case p.Language.Meaning == nil && len(step.Meanings) == 1 && !step.Unsettled:
		return step.Meanings[0]
	}
	return step.Summary
}

// preface says which input the examples come from, unless the reader gave it, and why they may be incomplete.
func (p *Program) preface(quote func(string) string) (sentences []string) {
	switch guess := p.Run.Guess; {
	case guess.Input != "":
		shown := quote(strings.TrimSuffix(guess.Input, "\n"))
		sentences = append(sentences, fmt.Sprintf("The input is taken to be %s, such as %s.", guess.Shape, shown))
	case guess.Shape != "":
		sentences = append(sentences, "The program reads no input.")
	}
	if p.Run.cutShort != "" {
		sentences = append(sentences, "The run was stopped "+p.Run.cutShort+".")
	}
	return sentences
}

// wrap breaks text into lines of at most n characters, at spaces where it can.
func wrap(text string, n int) (lines []string) {
	runes := []rune(text)
	for len(runes) > n {
		end, next := n, n
		if space := strings.LastIndexByte(string(runes[:n+1]), ' '); space > 0 {
			end = width(string(runes)[:space])
			next = end + 1
		}
		lines, runes = append(lines, string(runes[:end])), runes[next:]
	}
	return append(lines, string(runes))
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
