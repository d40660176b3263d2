package stax

import (
	"strings"

	"github.com/q7go/q7go/rt/stax/internal/regex"
)

// keptPatterns is how many compiled patterns a run keeps.
const keptPatterns = 64

// A search steps through the matches of a regular expression in a string.
type search struct {
	site    Site
	pattern *regex.Regexp
	text    Array
	bytes   []byte // the text, if it is stored as bytes
	runes   []rune // or else a copy of it

	from, to int // the current match
	resume   int // where the next may start
}

// transient returns an array as a string that lasts until the scratch buffer's next use.
func (s Site) transient(a Array) string {
	s.m.scratch = s.appendText(s.m.scratch[:0], a)
	return borrow(s.m.scratch)
}

func (s Site) search(text Array, pattern *regex.Regexp) search {
	r := search{site: s, pattern: pattern, text: s.flatText(text)}
	var narrow bool
	r.bytes, narrow = r.text.bytes()
	if !narrow {
		r.runes = allocate[rune](s, r.text.Len(), r.text.Len())
		for i, v := range s.each(r.text) {
			r.runes[i] = rune(v.bits)
		}
	}
	return r
}

func (s Site) pattern(a Array) *regex.Regexp {
	compiled, err := s.compilePattern(s.transient(a))
	if err != nil {
		s.fail("bad regular expression: " + err.Error())
	}
	return compiled
}

// compilePattern does not keep its argument.
func (s Site) compilePattern(pattern string) (*regex.Regexp, error) {
	patterns := s.m.patterns
	if compiled := patterns[pattern]; compiled != nil {
		return compiled, nil
	}
	compiled, err := regex.Compile(s.m.Process, pattern, s.at)
	if len(patterns)%keptPatterns == 0 {
		patterns = map[string]*regex.Regexp{}
	}
	patterns[strings.Clone(pattern)], s.m.patterns = compiled, patterns
	return compiled, err
}

// next moves to the next match, and reports whether there is one. Its groups
// last until the pattern is used again.
func (r *search) next() (found bool) {
	r.site.m.Poll()
	if r.runes != nil {
		found = regex.Find(r.pattern, r.runes, r.resume, r.site.at)
	} else {
		found = regex.Find(r.pattern, r.bytes, r.resume, r.site.at)
	}
	r.from, r.to, _ = r.pattern.Group(0)
	r.resume = max(r.to, r.from+1)
	return found
}

func (r *search) between(from, to int) Array { return r.site.slice(r.text, int64(from), int64(to)) }

func (r *search) after(from int) Array { return r.between(from, int(r.text.Len())) }

// group returns what a group captured, which is empty if it took no part.
func (r *search) group(i int) Array {
	from, to, _ := r.pattern.Group(i)
	return r.between(from, to)
}

// ReplaceMatches replaces each match of the regular expression b in a with c, in which
// $1, $& and the like stand for groups.
func ReplaceMatches(s Site, a, b, c Array) Array {
	r, done := s.search(a, s.pattern(b)), 0
	template, result := s.transient(c), s.builder(r.text.Len())
	for ; r.next(); done = r.to {
		result.Extend(r.between(done, r.from))
		for rest, more := template, true; more; {
			var plain string
			plain, rest, more = strings.Cut(rest, "$")
			result.addText(plain)
			if more {
				part, size := r.substitution(rest)
				result.Extend(part)
				rest = rest[size:]
			}
		}
	}
	result.Extend(r.after(done))
	return result.Array()
}

// substitution returns what a $ before text stands for, and how much of text that takes.
func (r *search) substitution(text string) (part Array, size int) {
	for i, number := 0, 0; i < min(len(text), 2) && '0' <= text[i] && text[i] <= '9'; i++ {
		number = number*10 + int(text[i]-'0')
		if 0 < number && number < r.pattern.Groups() {
			part, size = r.group(number), i+1
		}
	}
	if size > 0 {
		return part, size
	}
	switch text[:min(len(text), 1)] {
	case "$":
		size = 1
	case "&":
		return r.group(0), 1
	case "`":
		return r.between(0, r.from), 1
	case "'":
		return r.after(r.to), 1
	case "<":
		if name, _, closed := strings.Cut(text[1:], ">"); closed && len(r.pattern.Names()) > 0 {
			if number, known := r.pattern.Names()[name]; known {
				return r.group(int(number)), len(name) + len("<>")
			}
			return empty(), len(name) + len("<>")
		}
	}
	return Text(r.site, "$"), size
}

// ReplaceMatchesBy replaces each match of the regular expression b in a with what the
// block makes of it.
func ReplaceMatchesBy(s Site, a, b Array, c *Block) {
	r, done := s.search(a, s.pattern(b)), 0
	result, outer := s.builder(0), s.enter(c)
	if r.runes == nil {
		// The block may update the text in place, through another reference to it.
		r.bytes = append(allocate[byte](s, 0, r.text.Len()), r.bytes...)
	}
	for index := int64(0); r.next(); index++ {
		result.Extend(r.between(done, r.from))
		s.run(c, index, r.group(0).Value())
		result.Extend(s.flatText(s.asText(s.Pop())))
		done = r.to
	}
	result.Extend(r.after(done))
	s.leave(outer, result.Array())
}

// Matches lists the matches of the regular expression b in a.
func Matches(s Site, a, b Array) Array {
	r, all := s.search(a, s.pattern(b)), s.builder(0)
	for r.next() {
		all.Add(r.group(0).Value())
	}
	return all.Array()
}

// MatchIndices gives the index of each match of the regular expression b in a.
func MatchIndices(s Site, a, b Array) Array {
	r, all := s.search(a, s.pattern(b)), s.builder(0)
	for r.next() {
		all.Add(Small(int64(r.from)))
	}
	return all.Array()
}

// MatchesWhole tests whether the regular expression b matches all of a.
func MatchesWhole(s Site, a, b Array) bool {
	s.m.scratch = append(s.appendText(append(s.m.scratch[:0], "^(?:"...), b), ")$"...)
	whole, err := s.compilePattern(borrow(s.m.scratch))
	if err != nil {
		s.pattern(b) // to report the mistake by its place in b
		s.fail("bad regular expression: " + err.Error())
	}
	r := s.search(a, whole)
	return r.next()
}

// SplitMatches splits a at each match of the regular expression b, and keeps what its
// groups capture.
func SplitMatches(s Site, a, b Array) Array {
	r, parts, done := s.search(a, s.pattern(b)), s.builder(0), 0
	for r.next() {
		if r.text.Len() == 0 {
			return empty()
		}
		if r.to == done || int64(r.from) == r.text.Len() {
			continue // an empty match splits only between characters
		}
		parts.Add(r.between(done, r.from).Value())
		for i := 1; i < r.pattern.Groups(); i++ {
			if from, to, ok := r.pattern.Group(i); ok {
				parts.Add(r.between(from, to).Value())
			}
		}
		done = r.to
	}
	parts.Add(r.after(done).Value())
	return parts.Array()
}
