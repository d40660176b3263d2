package staxgolf

import (
	"unicode/utf8"

	"github.com/q7go/q7go/rt/stax/syntax"
)

// Golf returns the shortest form that it can find of a program, which may be
// packed: without comments and spaces, with shorter literals, and packed if that
// is shorter. What the program can see of its own text stays as it is. A syntax
// error is an rt.Fault in the unpacked source.
func Golf(code string) (Result, error) {
	source, size := unpack(code)
	given := Result{Code: code, Size: size}
	program, err := syntax.Parse(source)
	if err != nil {
		return Result{}, err
	}
	g := golfer{speller: newSpeller(), program: program, usage: newUsage(program), known: map[string][]spelling{}}
	if reason := g.usage.dependsOnSource(); reason != "" {
		// A program sees its unpacked text, so packing is still safe.
		if packed, err := syntax.Pack(source); err == nil && len(packed) < size && syntax.Unpack(packed) == source {
			given = Result{Code: syntax.ToText(packed), Size: len(packed)}
		}
		given.Notes = []string{"the program's text is left as it is: " + reason}
		return given, nil
	}
	for _, part := range parts(program) {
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

// unpack returns the source of code that may be packed, and the code's size.
func unpack(code string) (source string, size int) {
	if packed, rest := syntax.FromText(code); rest == "" && syntax.IsPacked(packed) {
		return syntax.Unpack(packed), len(packed)
	}
	return code, len(code)
}

func parts(program *syntax.Program) [][]syntax.Node {
	return append([][]syntax.Node{program.Main}, program.Targets...)
}

// A golfer turns a program into a row of choices.
type golfer struct {
	*speller
	program     *syntax.Program
	usage       *usage
	choices     [][]spelling          // each starts with the program's own spelling
	known       map[string][]spelling // by token
	afterBlock  bool                  // the latest choice is the } of a block
	leavesBlock bool                  // a block may be left on a stack, and so run as the program ends
}

func (g *golfer) add(choice []spelling) { g.choices, g.afterBlock = append(g.choices, choice), false }

func (g *golfer) keep(token string) { g.add([]spelling{{token}}) }

func (g *golfer) list(nodes []syntax.Node) {
	for i := 0; i < len(nodes); i++ {
		n := &nodes[i]
		elements, length := appendedArray(nodes[i:])
		switch {
		case elements != nil:
			g.add(append([]spelling{appendingWith(elements, integer)}, g.array(elements)...))
			i += length - 1
		case n.Kind == syntax.Block && g.usage.mayPrint(nodes[i:]):
			g.note("a block is left as it is, since it is not run at once, and may be printed")
			g.keep(n.Source)
			g.afterBlock = n.Closed
			g.leavesBlock = true
		case n.Kind == syntax.Block:
			g.keep("{")
			g.list(n.Body)
			if n.Closed {
				g.keep("}")
				g.afterBlock = true
			}
		case n.Kind == syntax.Generator && !n.Closed && g.afterBlock:
			g.keep(" " + n.Source) // or the block would become its filter
		default:
			if g.known[n.Source] == nil {
				g.known[n.Source] = g.spellings(n)
			}
			g.add(g.known[n.Source])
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
	case n.Kind != syntax.String:
		return own
	case n.Ending == syntax.Shown:
		return append(own, g.openCompressed(n.Text)...)
	case n.Ending == syntax.Printed:
		return append(own, g.printing(n)...)
	}
	// What the program already holds as it is need not be visible.
	if length := utf8.RuneCountInString(n.Text); n.Source == `"`+n.Text+`"` && (length == 1 || length == 2) {
		own = append(own, spelling{"'."[length-1:length] + n.Text})
	}
	return append(own, g.text(n.Text)...)
}

// printing returns the ways to print a string that the program ends in.
func (g *golfer) printing(n *syntax.Node) []spelling {
	spellings := []spelling{{`"` + escapeControls.Replace(escapeQuotes.Replace(n.Text))}}
	if n.Text == "" {
		return spellings
	}
	// The end of the program closes the line, so the string may as well do that.
	if n == g.usage.runsLast && !g.leavesBlock {
		spellings = append(spellings, g.openCompressed(n.Text)...)
	}
	for _, s := range g.compressed(n.Text) {
		spellings = append(spellings, s.then("p"))
	}
	return spellings
}
