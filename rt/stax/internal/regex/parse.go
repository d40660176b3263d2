package regex

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/q7go/q7go/rt"
)

// A node is a part of a parsed pattern.
type node struct {
	kind     kind
	parts    []*node
	class    class
	min, max int32 // of a repetition
	lazy     bool  // a repetition prefers few
	negated  bool  // a look-around or a boundary must not hold
	behind   bool  // a look-around reads backwards
	// A capture or a reference has one group. A repetition holds those from group up to groupEnd.
	group, groupEnd int32
	name            string // of a reference's group, if it has no number
}

type kind uint8

const (
	kindChar kind = iota
	kindSequence
	kindAlternatives
	kindRepetition
	kindCapture
	kindLookAround
	kindReference
	kindStart
	kindEnd
	kindBoundary
)

// unbounded is the greatest count of a repetition. No text is that long.
const unbounded = math.MaxInt32

// A parser reads the grammar of ECMA-262, section 22.2.1, as Annex B.1.2 amends
// it for patterns without the u flag. It panics with a syntaxError.
type parser struct {
	pattern []rune
	at      int
	depth   int
	groups  int32 // how many have opened, the whole match among them
	names   map[string]int32

	// What \1 and \k mean depends on the whole pattern.
	totalGroups int32
	hasNames    bool
	references  []namedReference
}

type namedReference struct {
	*node
	at int
}

type syntaxError struct {
	at      int
	problem string
}

func (e syntaxError) Error() string { return fmt.Sprintf("%s at character %d", e.problem, e.at+1) }

// parse reads a whole pattern, and numbers its named references.
func (p *parser) parse() *node {
	p.countGroups()
	p.at, p.groups = 0, 1
	tree := p.disjunction()
	if p.more() {
		panic(syntaxError{p.at, "unmatched )"})
	}
	for _, r := range p.references {
		r.group = p.names[r.name]
		if r.group == 0 {
			panic(syntaxError{r.at, "reference to an unknown group"})
		}
	}
	return tree
}

func (p *parser) countGroups() {
	for inClass := false; p.more(); {
		switch c := p.next(); {
		case c == '\\':
			p.at++
		case c == '[' || c == ']':
			inClass = c == '['
		case c != '(' || inClass || p.take("?<=") || p.take("?<!"):
		case p.take("?<"):
			p.totalGroups++
			p.hasNames = true
		case !p.take("?"):
			p.totalGroups++
		}
	}
}

func (p *parser) more() bool { return p.at < len(p.pattern) }

// peek returns the next character, or -1 at the end.
func (p *parser) peek() rune {
	if !p.more() {
		return -1
	}
	return p.pattern[p.at]
}

func (p *parser) next() rune {
	c := p.peek()
	p.at++
	return c
}

// take consumes an ASCII token if it comes next.
func (p *parser) take(token string) bool {
	for i, c := range token {
		if p.at+i >= len(p.pattern) || p.pattern[p.at+i] != c {
			return false
		}
	}
	p.at += len(token)
	return true
}

// number consumes up to limit digits, and returns their value and their count.
func (p *parser) number(base, limit int) (value int32, count int) {
	for ; count < limit; count++ {
		digit, err := strconv.ParseInt(string(p.peek()), base, 8)
		if err != nil {
			break
		}
		value = int32(min(int64(value)*int64(base)+digit, unbounded))
		p.at++
	}
	return value, count
}

// Disjunction = Term* ("|" Term*)*
func (p *parser) disjunction() *node {
	all := &node{kind: kindAlternatives}
	for more := true; more; more = p.take("|") {
		terms := &node{kind: kindSequence}
		for p.more() && p.peek() != '|' && p.peek() != ')' {
			terms.parts = append(terms.parts, p.term())
		}
		all.parts = append(all.parts, terms.simplest())
	}
	return all.simplest()
}

func (n *node) simplest() *node {
	if len(n.parts) == 1 {
		return n.parts[0]
	}
	return n
}

// Term = "^" | "$" | "\b" | "\B" | "(?<=" Group | "(?<!" Group | Atom [Quantifier ["?"]]
func (p *parser) term() *node {
	start, firstGroup := p.at, p.groups
	switch {
	case p.take("^"):
		return &node{kind: kindStart}
	case p.take("$"):
		return &node{kind: kindEnd}
	case p.take(`\b`) || p.take(`\B`):
		return &node{kind: kindBoundary, negated: p.pattern[p.at-1] == 'B'}
	case p.take("(?<=") || p.take("(?<!"):
		return p.group(start, &node{kind: kindLookAround, behind: true, negated: p.pattern[p.at-1] == '!'})
	}
	if _, _, ok := p.quantifier(); ok {
		panic(syntaxError{start, "nothing to repeat"})
	}
	atom := p.atom()
	least, most, ok := p.quantifier()
	if !ok {
		return atom
	}
	return &node{kind: kindRepetition, parts: []*node{atom}, min: least, max: most, lazy: p.take("?"),
		group: firstGroup, groupEnd: p.groups}
}

// Quantifier = "*" | "+" | "?" | "{" Digits ["," [Digits]] "}"
func (p *parser) quantifier() (least, most int32, ok bool) {
	start := p.at
	switch p.next() {
	case '*':
		return 0, unbounded, true
	case '+':
		return 1, unbounded, true
	case '?':
		return 0, 1, true
	case '{':
		least, count := p.number(10, math.MaxInt)
		most = least
		if p.take(",") {
			most = unbounded
			if p.peek() != '}' {
				most, _ = p.number(10, math.MaxInt)
			}
		}
		if count > 0 && p.take("}") {
			if least > most {
				panic(syntaxError{start, "counts out of order"})
			}
			return least, most, true
		}
	}
	p.at = start
	return 0, 0, false
}

// Atom = "." | "[" Class | ("(" | "(?:" | "(?=" | "(?!" | "(?<" Name) Group | "\" (Reference | Escape) | Character
func (p *parser) atom() *node {
	start := p.at
	switch {
	case p.take("."):
		return &node{class: classOf(lineEnds).complement()}
	case p.take("["):
		return &node{class: p.class(start)}
	case p.take("(?:"):
		return p.group(start, &node{kind: kindSequence}).simplest()
	case p.take("(?=") || p.take("(?!"):
		return p.group(start, &node{kind: kindLookAround, negated: p.pattern[p.at-1] == '!'})
	case p.take("(?<"):
		name := p.name()
		if p.names[name] != 0 {
			panic(syntaxError{start, "duplicate group name"})
		}
		p.names[name] = p.groups
		return p.capture(start)
	case p.take("(?"):
		panic(syntaxError{start, "unknown kind of group"})
	case p.take("("):
		return p.capture(start)
	}
	if reference := p.reference(); reference != nil {
		return reference
	}
	return &node{class: p.characters(false)}
}

func (p *parser) capture(start int) *node {
	p.groups++
	return p.group(start, &node{kind: kindCapture, group: p.groups - 1})
}

// Group = Disjunction ")"
func (p *parser) group(start int, n *node) *node {
	p.depth++
	if p.depth > rt.MaxNesting {
		panic(syntaxError{start, "groups nest too deep"})
	}
	n.parts = []*node{p.disjunction()}
	p.depth--
	if !p.take(")") {
		panic(syntaxError{start, "unclosed ("})
	}
	return n
}

// Name = Identifier ">"
func (p *parser) name() string {
	var name []rune
	for start := p.at; len(name) == 0 || !p.take(">"); {
		c := p.next()
		if c == '\\' && p.take("u") {
			c = p.nameEscape()
		}
		initial := c == '$' || c == '_' || unicode.In(c, unicode.L, unicode.Nl, unicode.Other_ID_Start)
		later := c == '\u200c' || c == '\u200d' || unicode.In(c, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc,
			unicode.Other_ID_Continue)
		if !initial && (!later || len(name) == 0) {
			panic(syntaxError{start, "bad group name"})
		}
		name = append(name, c)
	}
	return string(name)
}

// Reference = Digits | "k<" Name
//
// It returns nil for any other escape, such as a number past the last group.
func (p *parser) reference() *node {
	start := p.at
	if p.hasNames && p.take(`\k<`) {
		n := &node{kind: kindReference, name: p.name()}
		p.references = append(p.references, namedReference{n, start})
		return n
	}
	if p.take(`\`) && p.peek() != '0' {
		if group, count := p.number(10, math.MaxInt); count > 0 && group <= p.totalGroups {
			return &node{kind: kindReference, group: group}
		}
	}
	p.at = start
	return nil
}

// Class = ["^"] (Characters ["-" Characters])* "]"
func (p *parser) class(start int) (all class) {
	negated := p.take("^")
	for !p.take("]") {
		if !p.more() {
			panic(syntaxError{start, "unclosed ["})
		}
		at := p.at
		item := p.characters(true)
		if p.at+1 < len(p.pattern) && p.pattern[p.at+1] != ']' && p.take("-") {
			switch last := p.characters(true); {
			case !item.isOneChar() || !last.isOneChar():
				item = slices.Concat(item, classOf("--"), last)
			case item[0].low > last[0].low:
				panic(syntaxError{at, "range out of order"})
			default:
				item[0].high = last[0].high
			}
		}
		all = append(all, item...)
	}
	if negated {
		return all.complement()
	}
	return all
}

func (c class) isOneChar() bool { return len(c) == 1 && c[0].low == c[0].high }

// Characters = Character | "\" ("d" | "s" | "w" | "D" | "S" | "W" | Escape)
func (p *parser) characters(inClass bool) class {
	c := p.next()
	if c == '\\' {
		if i := strings.IndexRune("dswDSW", p.peek()); i >= 0 {
			p.at++
			named := classOf([]string{digits, spaces, wordLike}[i%3])
			if i >= 3 {
				return named.complement()
			}
			return named
		}
		c = p.escape(inClass)
	}
	return class{{c, c}}
}
