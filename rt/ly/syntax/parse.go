package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
)

// Parse parses a program. Its error is an [rt.Fault].
func Parse(source string) (*Program, error) {
	p := &parser{source: source, loop: -1, functions: map[rune]int{}}
	p.Code = make([]Instruction, 0, len(source))
	for p.next < len(source) {
		if err := p.token(); err != nil {
			return nil, err
		}
	}
	if len(p.open) > 0 {
		at := p.open[len(p.open)-1].at
		return nil, fault(at, "%c is never closed", source[at])
	}
	return &p.Program, nil
}

type parser struct {
	Program
	source      string
	start, next int // the extent of the current token

	open        []bracket
	parentheses int // how many of them are (
	loop        int32
	functions   map[rune]int // for each name, 1 + the index of its Define
	hidden      []binding    // what definitions replaced, to restore as their scope ends
}

// A bracket is one that is still open.
type bracket struct {
	at     int
	code   int // how many instructions came before it
	hidden int // how many definitions came before it
	name   rune
}

// A binding is an entry of parser.functions.
type binding struct {
	name   rune
	define int
}

const nameless = -1

func fault(at int, format string, args ...any) error {
	return rt.Fault{At: rt.Pos(at), Message: fmt.Sprintf(format, args...)}
}

func (p *parser) read() rune {
	r, size := utf8.DecodeRuneInString(p.source[p.next:])
	p.next += size
	return r
}

func (p *parser) add(op Op, arg int64) {
	p.Code = append(p.Code, Instruction{op, rt.Pos(p.start), rt.Pos(p.next), p.loop, arg})
}

func (p *parser) addText(op Op, text string) {
	p.add(op, int64(len(p.Texts)))
	p.Texts = append(p.Texts, text)
}

// token = string | "'" character | "#" comment | bracket | name "{" | ["&"] character
func (p *parser) token() error {
	p.start = p.next
	switch r := p.read(); r {
	case '"':
		return p.stringLiteral()
	case '\'':
		if p.next == len(p.source) {
			p.addText(Invalid, "no character follows '")
		} else {
			p.add(Character, int64(p.read()))
		}
	case '#':
		text, _, _ := strings.Cut(p.source[p.next:], "\n")
		p.next += len(text)
		p.add(Comment, 0)
	case '(', '[', '{':
		return p.openBracket(r, nameless)
	case ')', ']', '}':
		return p.closeBracket(r)
	default:
		if strings.HasPrefix(p.source[p.next:], "{") {
			return p.openBracket(p.read(), r)
		}
		p.command(r)
	}
	return nil
}

func (p *parser) command(r rune) {
	switch {
	case p.functions[r] != 0:
		p.add(Call, int64(p.functions[r]-1))
	case '0' <= r && r <= '9':
		p.add(Number, int64(r-'0'))
	case strings.ContainsRune(commands, r):
		p.add(Op(r), 0)
	case r == '&' && p.modifiable():
		p.add(Whole+Op(p.read()), 0)
	}
}

// modifiable reports whether a command comes next that & applies to.
func (p *parser) modifiable() bool {
	rest := p.source[p.next:]
	return rest != "" && strings.IndexByte(wholeCommands, rest[0]) >= 0 &&
		p.functions[rune(rest[0])] == 0 && !strings.HasPrefix(rest[1:], "{")
}

// string = `"` { `\"` | `\n` | character } `"`
func (p *parser) stringLiteral() error {
	var text []byte
	for ; p.next < len(p.source); p.next++ {
		switch rest := p.source[p.next:]; {
		case rest[0] == '"':
			p.next++
			p.addText(String, string(text))
			return nil
		case strings.HasPrefix(rest, `\"`):
			text, p.next = append(text, '"'), p.next+1
		case strings.HasPrefix(rest, `\n`):
			text, p.next = append(text, '\n'), p.next+1
		default:
			text = append(text, rest[0])
		}
	}
	return fault(p.start, "the string is never closed")
}

func (p *parser) openBracket(r, name rune) error {
	if len(p.open) == rt.MaxNesting {
		return fault(p.next-1, "brackets nest more than %d deep", rt.MaxNesting)
	}
	p.open = append(p.open, bracket{p.next - 1, len(p.Code), len(p.hidden), name})
	switch r {
	case '(':
		p.parentheses++
	case '[':
		p.add(Open, 0)
		p.loop = int32(len(p.Code) - 1)
	case '{':
		p.add(Define, 0)
		p.loop = -1
	}
	return nil
}

func (p *parser) closeBracket(r rune) error {
	want := "([{"[strings.IndexRune(")]}", r)]
	if len(p.open) == 0 {
		return fault(p.start, "%c has no %c to close", r, want)
	}
	open := p.open[len(p.open)-1]
	if p.source[open.at] != want {
		return fault(p.start, "%c comes before the open %c is closed", r, p.source[open.at])
	}
	p.open = p.open[:len(p.open)-1]
	switch r {
	case ')':
		p.endScope(open)
		p.number(open)
	case ']':
		p.link(Close, open)
	case '}':
		p.endScope(open)
		p.link(Return, open)
		p.define(open)
	}
	return nil
}

// define makes the name of the function that has just ended stand for it.
func (p *parser) define(open bracket) {
	for i := open.code + 1; i < len(p.Code); i++ {
		switch p.Code[i].Op {
		case Define:
			i = int(p.Code[i].Arg) // already looked at
		case 'i':
			p.Code, p.start = p.Code[:open.code], int(p.Code[open.code].At)
			p.addText(Invalid, "a function cannot contain i")
			return
		}
	}
	p.hidden = append(p.hidden, binding{open.name, p.functions[open.name]})
	p.functions[open.name] = open.code + 1
}

// link adds the instruction that closes a bracket.
func (p *parser) link(op Op, open bracket) {
	p.loop = p.Code[open.code].Loop
	p.Code[open.code].Arg = int64(len(p.Code))
	p.add(op, int64(open.code))
}

// endScope forgets the functions that were defined inside a bracket.
func (p *parser) endScope(open bracket) {
	for i := len(p.hidden) - 1; i >= open.hidden; i-- {
		p.functions[p.hidden[i].name] = p.hidden[i].define
	}
	p.hidden = p.hidden[:open.hidden]
}

// number replaces all that stood in parentheses by the number that its digits spell.
func (p *parser) number(open bracket) {
	p.Code, p.start = p.Code[:open.code], open.at
	p.parentheses--
	if p.parentheses > 0 {
		return
	}
	digits := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, p.source[p.start:p.next])
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		p.add(Number, n)
	} else if digits != "" {
		p.addText(LongNumber, digits)
	} else {
		p.add(Comment, 0)
	}
}
