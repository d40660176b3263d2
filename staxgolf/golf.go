package staxgolf

import (
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
)

// Golf returns the shortest form that it can find of a program, which may be
// packed: without comments and spaces, with shorter literals, and packed if that
// is shorter. What the program can see of its own text stays as it is. A syntax
// error is an rt.Fault in the unpacked source.
func Golf(code string) (Result, error) {
	source, given := code, Result{Code: code, Size: len(code)}
	if packed, rest := syntax.FromText(code); rest == "" && syntax.IsPacked(packed) {
		source, given.Size = syntax.Unpack(packed), len(packed)
	}
	program, err := syntax.Parse(source)
	if err != nil {
		return Result{}, err
	}
	g := golfer{speller: newSpeller(), program: program, usage: newUsage(program)}
	if reason := g.usage.dependsOnSource(); reason != "" {
		given.Notes = []string{"the program is left as it is: " + reason}
		return given, nil
	}
	for _, part := range append([][]syntax.Node{program.Main}, program.Targets...) {
		g.list(part)
	}

	best := given
	if plain := g.join(func(string) bool { return true }); len(plain) <= best.Size {
		best = Result{Code: plain, Size: len(plain)}
	}
	if packed, err := syntax.Pack(g.join(isPackable)); err == nil && len(packed) < best.Size {
		best = Result{Code: syntax.ToText(packed), Size: len(packed)}
	}
	best.Notes = g.notes
	return best, nil
}

// A golfer turns a program into a row of choices.
type golfer struct {
	*speller
	program    *syntax.Program
	usage      *usage
	choices    [][]spelling // each starts with the program's own spelling
	afterBlock bool         // the latest choice is the } of a block
}

func (g *golfer) add(choice []spelling) { g.choices, g.afterBlock = append(g.choices, choice), false }

func (g *golfer) keep(token string) { g.add([]spelling{{token}}) }

func (g *golfer) list(nodes []syntax.Node) {
	for i := range nodes {
		switch n := &nodes[i]; {
		case n.Kind == syntax.Block && g.usage.mayPrint(nodes[i:]):
			g.note("a block is left as it is, since it is not run at once, and may be printed")
			g.keep(n.Source)
			g.afterBlock = n.Closed
		case n.Kind == syntax.Block:
			g.keep("{")
			if g.list(n.Body); n.Closed {
				g.keep("}")
				g.afterBlock = true
			}
		case n.Kind == syntax.Generator && !n.Closed && g.afterBlock:
			g.keep(" " + n.Source) // or the block would become its filter
		default:
			g.add(g.spellings(n))
		}
	}
}

func (g *golfer) spellings(n *syntax.Node) []spelling {
	own := []spelling{{n.Source}}
	switch {
	case n.Kind == syntax.Integer:
		return append(own, integerSpellings(n.Ints[0])...)
	case n.Kind == syntax.Integers:
		return append(own, g.array(n.Ints)...)
	case n.Kind != syntax.String || n.Ending == syntax.Shown:
		return own
	case n.Ending == syntax.Printed:
		return append(own, spelling{`"` + escapeControls.Replace(escapeQuotes.Replace(n.Text))})
	}
	return append(own, g.text(n.Text)...)
}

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

func (s *suffix) after(tokens spelling) *suffix {
	text := ""
	for _, token := range slices.Backward(tokens) {
		text = token + separator(token, text+s.head) + text
	}
	head := text + s.head
	head = head[:min(len(head), len(head)-len(strings.TrimLeft(head, digits))+1)]
	return &suffix{text, s, len(text) + s.length, head}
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
