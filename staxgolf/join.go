package staxgolf

import (
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
)

// A suffix is the end of a program, from some token on.
type suffix struct {
	text   string // the first spelling, and the space after it if it needs one
	rest   *suffix
	length int
	head   string // as much as can change how a token before it is read
}

// join returns the shortest code that takes one spelling of each choice, an allowed
// one if there is any. It works from the end, since what follows a token decides
// whether it needs a space, and keeps the best suffix for each spelling.
func (g *golfer) join(allowed func(code string) bool) string {
	byLength := func(a, b *suffix) int { return a.length - b.length }
	suffixes := []*suffix{{}}
	for i, choice := range slices.Backward(g.choices) {
		usable := slices.DeleteFunc(slices.Clone(choice), func(s spelling) bool {
			// A file's last line ends are not part of its program.
			return !allowed(s.String()) || i == len(g.choices)-1 && strings.HasSuffix(s.String(), "\n")
		})
		if len(usable) == 0 {
			usable = choice[:1]
		}
		var longer []*suffix
		for _, s := range usable {
			var ways []*suffix
			for _, rest := range suffixes {
				ways = append(ways, rest.after(s))
			}
			longer = append(longer, slices.MinFunc(ways, byLength))
		}
		// One space is all that a longer suffix can save.
		least := slices.MinFunc(longer, byLength).length
		suffixes = slices.DeleteFunc(longer, func(s *suffix) bool { return s.length > least+1 })
	}
	var code strings.Builder
	for s := slices.MinFunc(suffixes, byLength); s != nil; s = s.rest {
		code.WriteString(s.text)
	}
	return g.withDirectives(code.String())
}

// after returns the suffix with some tokens in front of it.
func (s *suffix) after(tokens spelling) *suffix {
	pieces, head := make([]string, len(tokens)), s.head
	for i, token := range slices.Backward(tokens) {
		pieces[i] = token + separator(token, head)
		head = headOf(pieces[i] + head)
	}
	text := strings.Join(pieces, "")
	return &suffix{text, s, len(text) + s.length, head}
}

// headOf returns a few characters that affect a token before them just as the code
// does. Of a run of digits, all that matters is how it starts, whether it is all
// zeros, and what follows it.
func headOf(code string) string {
	rest := strings.TrimLeft(code, digits)
	run := code[:len(code)-len(rest)]
	if len(run) > 2 {
		other := strings.TrimLeft(run[2:], "0")
		run = run[:2] + other[:min(len(other), 1)]
	}
	return run + rest[:min(len(rest), 1)]
}

const digits = "0123456789"

// separator returns the space that keeps a token from running into the code after it, if one is needed.
func separator(token, after string) string {
	if after == "" || !strings.ContainsAny(token[:1], digits+`"`) || !strings.ContainsAny(after[:1], digits+"!%") {
		return ""
	}
	// Only digits, and a ! after them, can join a number. Only ! and % can join a string.
	run := len(after) - len(strings.TrimLeft(after, digits))
	if run == 0 || run < len(after) && after[run] == '!' {
		run++
	}
	if program, err := syntax.Parse(token + after[:run]); err == nil && program.Main[0].Source == token {
		return ""
	}
	return " "
}

// withDirectives keeps a blank before a first instruction that would otherwise
// become a directive, or make the program look packed.
func (g *golfer) withDirectives(code string) string {
	switch {
	case code == "":
	case code[0] == 'i' && !g.program.Raw:
		return "\n" + code
	case strings.ContainsAny(code[:1], "mfF") && !g.program.Lines, syntax.IsPacked([]byte(code)):
		return " " + code
	}
	return code
}
