// Package regex matches ECMAScript's regular expressions, without flags, against
// text that is made of code points.
//
// A pattern is parsed to a tree (parse.go), which is compiled to instructions
// (compile.go) for a backtracking machine (match.go). The machine keeps its
// choices in a slice, so a long text cannot overflow Go's stack. It polls, and
// that slice counts towards the memory limit.
package regex

import (
	"bytes"
	"slices"

	"github.com/q7go/q7go/rt"
)

// A Regexp is a compiled pattern, with its last match. It belongs to one run.
type Regexp struct {
	code   []instruction
	groups int
	names  map[string]int32

	anchored   bool   // a match starts at 0
	first      *set   // holds the first character of any match, or is nil
	firstBytes []byte // lists that set, if it has only bytes
	// If the pattern starts by repeating this set and fails at a position, it
	// has tried all that a start later in the same run would.
	leadingRun *set

	process   *rt.Process
	at        rt.Pos
	registers []int32 // the start and the end of each group, then the state of loops and look-arounds
	stack     []frame
}

// unset is in the registers of a group that has captured nothing.
const unset = -1

// Compile prepares a pattern for the searches of a run. An error says where in
// the pattern it is.
func Compile(p *rt.Process, pattern string, at rt.Pos) (re *Regexp, err error) {
	const bytesPerChar = 512
	p.ReserveEach(int64(len(pattern)), bytesPerChar, at)
	defer func() {
		if failure := recover(); failure != nil {
			err = failure.(syntaxError)
		}
	}()
	parser := parser{pattern: []rune(pattern), names: map[string]int32{}}
	tree := parser.parse()
	re = &Regexp{process: p, groups: int(parser.groups), names: parser.names}
	re.registers = slices.Repeat([]int32{unset}, 2*re.groups)
	re.compile(tree, 1)
	re.emit(instruction{op: opMatch})
	re.planSearch(tree)
	return re, nil
}

// Groups returns the number of groups. Group 0 is the whole match.
func (re *Regexp) Groups() int { return re.groups }

// Names returns the numbers of the groups that have names.
func (re *Regexp) Names() map[string]int32 { return re.names }

// Group returns what a group captured in the last match, if it took part.
func (re *Regexp) Group(i int) (from, to int, ok bool) {
	if re.registers[2*i] == unset {
		return 0, 0, false
	}
	return int(re.registers[2*i]), int(re.registers[2*i+1]), true
}

// A Char is a code point, in a byte if all those of its text fit one.
type Char interface{ byte | rune }

// Find looks for the first match that starts at from or later, and reports
// whether there is one. The text is shorter than 2³¹-1.
func Find[C Char](re *Regexp, text []C, from int, at rt.Pos) bool {
	re.at = at
	for i := range 2 * re.groups {
		re.registers[i] = unset
	}
	for start := from; start <= len(text) && (start == 0 || !re.anchored); start++ {
		if re.first != nil && !re.anchored {
			start += indexOfFirst(re, text[start:])
			if start == len(text) {
				break
			}
		}
		if end := match(re, text, int32(start)); end >= 0 {
			re.registers[0], re.registers[1] = int32(start), end
			return true
		}
		if re.leadingRun != nil {
			start = int(scan(re.leadingRun, text, int32(start), 1, unbounded))
		}
	}
	return false
}

// indexOfFirst returns the index of the first character that may start a match,
// or the length of the text.
func indexOfFirst[C Char](re *Regexp, text []C) int {
	if narrow, ok := any(text).([]byte); ok && len(re.firstBytes) == 1 {
		return int(min(uint(bytes.IndexByte(narrow, re.firstBytes[0])), uint(len(text))))
	}
	for i, c := range text {
		if re.first.has(rune(c)) {
			return i
		}
	}
	return len(text)
}
