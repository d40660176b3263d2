package stax

import (
	"errors"
	"iter"
	"strings"
	"time"

	"github.com/dlclark/regexp2/v2"
)

// A search is a regular expression at work on a string.
type search struct {
	site    Site
	pattern *regexp2.Regexp
	text    Array
	runes   []rune
}

const (
	// keptPatterns is how many compiled patterns a run keeps.
	keptPatterns = 64
	// backtrackSlots bounds the memory of one match.
	backtrackSlots = 1 << 25
)

func (s Site) search(text Array, pattern string) search {
	patterns, _ := s.m.patterns.(map[string]*regexp2.Regexp)
	compiled := patterns[pattern]
	if compiled == nil {
		var err error
		s.reserve(int64(len(pattern)), 256)
		s.m.Park(func() {
			compiled, err = regexp2.Compile(pattern, regexp2.ECMAScript, regexp2.OptionMaxBacktrackingStackSize(backtrackSlots))
		})
		if err != nil {
			s.fail("bad regular expression: " + strings.TrimPrefix(err.Error(), "error parsing regexp: "))
		}
		if len(patterns)%keptPatterns == 0 {
			patterns = map[string]*regexp2.Regexp{}
		}
		patterns[pattern], s.m.patterns = compiled, patterns
	}
	text = s.flatText(text)
	runes := allocate[rune](s, text.Len(), text.Len())
	for i, v := range s.each(text) {
		runes[i] = rune(v.bits)
	}
	return search{s, compiled, text, runes}
}

// next returns the first match from an index on, or nil.
//
// A match cannot poll. So it runs parked and under a timeout, which doubles until
// it is enough: after a run is given up, its match goes on for at most as long again.
func (r search) next(from int) (match *regexp2.Match) {
	if from > len(r.runes) {
		return nil
	}
	for r.pattern.MatchTimeout = time.Second; ; r.pattern.MatchTimeout *= 2 {
		var err error
		r.site.m.Park(func() { match, err = r.pattern.FindRunesMatchStartingAt(r.runes, from) })
		if err == nil {
			return match
		}
		if !errors.Is(err, regexp2.ErrMatchTimeout) {
			r.site.fail("out of memory: the regular expression backtracks too deep")
		}
	}
}

func end(c regexp2.Capture) int { return c.RuneIndex + c.RuneLength }

func (r search) all() iter.Seq[*regexp2.Match] {
	return func(yield func(*regexp2.Match) bool) {
		for match := r.next(0); match != nil && yield(match); {
			match = r.next(match.RuneIndex + max(match.RuneLength, 1))
		}
	}
}

func (r search) between(from, to int) Array { return r.site.slice(r.text, int64(from), int64(to)) }

func (r search) captured(c regexp2.Capture) Array { return r.between(c.RuneIndex, end(c)) }

// replace returns the text with what write appends for each match.
func (r search) replace(write func(*Builder, *regexp2.Match)) Array {
	result, from := r.site.builder(0), 0
	for match := range r.all() {
		result.Extend(r.between(from, match.RuneIndex))
		write(&result, match)
		from = end(match.Capture)
	}
	result.Extend(r.between(from, len(r.runes)))
	return result.Array()
}

// ReplaceMatches replaces each match of the regular expression b in a with c, in which
// $1, $& and the like stand for groups.
func ReplaceMatches(s Site, a, b, c Array) Array {
	r, template := s.search(a, s.goString(b)), s.goString(c)
	return r.replace(func(result *Builder, match *regexp2.Match) {
		for rest, more := template, true; more; {
			var plain string
			plain, rest, more = strings.Cut(rest, "$")
			if result.addText(plain); more {
				part, size := r.substitution(match, rest)
				result.Extend(part)
				rest = rest[size:]
			}
		}
	})
}

// substitution returns what a $ before text stands for, and how much of text that takes.
func (r search) substitution(match *regexp2.Match, text string) (part Array, size int) {
	dollar := Text(r.site, "$")
	if text == "" {
		return dollar, 0
	}
	switch text[0] {
	case '$':
		return dollar, 1
	case '&':
		return r.captured(match.Capture), 1
	case '`':
		return r.between(0, match.RuneIndex), 1
	case '\'':
		return r.between(end(match.Capture), len(r.runes)), 1
	case '<':
		name, _, closed := strings.Cut(text[1:], ">")
		if group := match.GroupByName(name); closed && name != "" && group != nil {
			return r.captured(group.Capture), len(name) + len("<>")
		}
	}
	part, number := dollar, 0
	for i := 0; i < min(len(text), 2) && '0' <= text[i] && text[i] <= '9'; i++ {
		if number = number*10 + int(text[i]-'0'); 0 < number && number < match.GroupCount() {
			part, size = r.captured(match.GroupByNumber(number).Capture), i+1
		}
	}
	return part, size
}

// ReplaceMatchesBy replaces each match of the regular expression b in a with what the
// block makes of it.
func ReplaceMatchesBy(s Site, a, b Array, c *Block) {
	r, outer, index := s.search(a, s.goString(b)), s.m.enter(), int64(0)
	replaced := r.replace(func(result *Builder, match *regexp2.Match) {
		s.run(c, index, r.captured(match.Capture).Value())
		result.Extend(s.flatText(s.asText(s.Pop())))
		index++
	})
	s.leave(outer, replaced)
}

// Matches lists the matches of the regular expression b in a.
func Matches(s Site, a, b Array) Array {
	r, all := s.search(a, s.goString(b)), s.builder(0)
	for match := range r.all() {
		all.Add(r.captured(match.Capture).Value())
	}
	return all.Array()
}

// MatchIndices gives the index of each match of the regular expression b in a.
func MatchIndices(s Site, a, b Array) Array {
	all := s.builder(0)
	for match := range s.search(a, s.goString(b)).all() {
		all.Add(Small(int64(match.RuneIndex)))
	}
	return all.Array()
}

// MatchesWhole tests whether the regular expression b matches all of a.
func MatchesWhole(s Site, a, b Array) bool {
	return s.search(a, "^(?:"+s.goString(b)+")$").next(0) != nil
}

// SplitMatches splits a at each match of the regular expression b, and keeps what its
// groups capture.
func SplitMatches(s Site, a, b Array) Array {
	r, parts, from := s.search(a, s.goString(b)), s.builder(0), 0
	for match := range r.all() {
		if len(r.runes) == 0 {
			return empty()
		}
		if end(match.Capture) == from || match.RuneIndex == len(r.runes) {
			continue // an empty match splits only between characters
		}
		parts.Add(r.between(from, match.RuneIndex).Value())
		for _, group := range match.Groups()[1:] {
			if len(group.Captures) > 0 {
				parts.Add(r.captured(group.Capture).Value())
			}
		}
		from = end(match.Capture)
	}
	parts.Add(r.between(from, len(r.runes)).Value())
	return parts.Array()
}
