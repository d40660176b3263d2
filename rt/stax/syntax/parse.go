package syntax

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/internal/radix"
)

// terminators are the instructions that end an open block.
const terminators = "wWmfFkKgo"

// Parse parses a program. Its error is an [rt.Fault]. An unknown instruction is
// none, since it may never run.
func Parse(source string) (*Program, error) {
	source = strings.TrimRight(source, "\n")
	p := &parser{text: source, program: &Program{Source: source}}
	parts := [][]Node{nil}
	for p.skipBlanks(); p.at < len(p.text) && p.err == nil; p.skipBlanks() {
		closes := p.text[p.at] == '}'
		parts[len(parts)-1] = p.item(parts[len(parts)-1])
		if closes {
			parts = append(parts, nil)
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	p.program.Main, p.program.Targets = parts[0], parts[1:]
	p.program.Raw = startsRaw(source)
	p.program.Lines = source != "" && strings.IndexByte("mfF", source[0]) >= 0
	return p.program, nil
}

// startsRaw reports whether only spaces and comments come before an i.
func startsRaw(source string) bool {
	for {
		source = strings.TrimLeft(source, " ")
		if !strings.HasPrefix(source, "\t") {
			return strings.HasPrefix(source, "i")
		}
		_, source, _ = strings.Cut(source, "\n")
	}
}

type parser struct {
	text      string // the source, cut short inside a template
	at        int
	depth     int
	digitsEnd int // where the latest run of digits ends
	program   *Program
	table     table // read when the first compressed string needs it
	err       error // the first one
}

func (p *parser) fail(at int, message string) {
	if p.err == nil {
		p.err = rt.Fault{At: rt.Pos(at), Message: message}
	}
}

// take consumes up to n characters.
func (p *parser) take(n int) string {
	start := p.at
	for range n {
		_, size := utf8.DecodeRuneInString(p.text[p.at:])
		p.at += size
	}
	return p.text[start:p.at]
}

// accept consumes c if it comes next.
func (p *parser) accept(c byte) bool {
	if p.at == len(p.text) || p.text[p.at] != c {
		return false
	}
	p.at++
	return true
}

// comment = tab, all up to the line end.
func (p *parser) skipBlanks() {
	for p.at < len(p.text) {
		r, size := utf8.DecodeRuneInString(p.text[p.at:])
		if r == '\t' {
			line, _, _ := strings.Cut(p.text[p.at:], "\n")
			size = len(line)
			p.program.Comments = append(p.program.Comments, Node{Kind: Comment, At: rt.Pos(p.at), End: rt.Pos(p.at + size)})
		} else if !unicode.IsSpace(r) && r != '\ufeff' {
			return
		}
		p.at += size
	}
}

// item = block [terminator] | token.
//
// The terminator of a block does not also end the block around it. Nor does a
// generator after a closed block, which is its filter.
func (p *parser) item(nodes []Node) []Node {
	if p.text[p.at] != '{' {
		return append(nodes, p.token())
	}
	block := p.block()
	nodes = append(nodes, block)
	if p.at < len(p.text) && p.err == nil && (!block.Closed || p.text[p.at] == 'g') {
		terminator := p.token()
		terminator.Closed = block.Closed
		nodes = append(nodes, terminator)
	}
	return nodes
}

// block = "{" {item} ["}"].
func (p *parser) block() Node {
	start := p.at
	p.depth++
	if p.depth > rt.MaxNesting {
		p.fail(start, fmt.Sprintf("blocks nest more than %d deep", rt.MaxNesting))
	}
	block := Node{Kind: Block, At: rt.Pos(start)}
	p.at++
	for p.skipBlanks(); p.at < len(p.text) && p.err == nil; p.skipBlanks() {
		if block.Closed = p.accept('}'); block.Closed || strings.IndexByte(terminators, p.text[p.at]) >= 0 {
			break
		}
		block.Body = p.item(block.Body)
	}
	p.depth--
	block.End, block.Source = rt.Pos(p.at), p.text[start:p.at]
	return block
}

// token = number | string | compressed | "'" char | "." char char | ("V" | "|" | ":" | "g") char | char.
func (p *parser) token() (n Node) {
	start := p.at
	switch first := p.take(1); first {
	case "0", "1", "2", "3", "4", "5", "6", "7", "8", "9":
		p.at = start
		n = p.number()
	case `"`:
		n = p.quoted(start)
	case "`":
		n = p.compressed(start)
	case "'":
		n = Node{Kind: String, Text: p.take(1)}
	case ".":
		n = Node{Kind: String, Text: p.take(2)}
	case "g":
		n = Node{Kind: Generator, Text: p.take(1)}
	case "V", "|", ":":
		p.take(1)
		n = Node{Text: p.text[start:p.at]}
	default:
		p.program.Goto = p.program.Goto || first == "G"
		n = Node{Text: first}
	}
	n.At, n.End, n.Source = rt.Pos(start), rt.Pos(p.at), p.text[start:p.at]
	return n
}

// number = digits "!" [digits that do not end in 0] | "0" | digits that are not "10".
func (p *parser) number() Node {
	if p.at >= p.digitsEnd { // a run of zeros is many numbers, but is scanned once
		p.digitsEnd = p.at + len(leadingDigits(p.text[p.at:]))
	}
	whole := p.text[p.at:p.digitsEnd]
	if rest, isFloat := strings.CutPrefix(p.text[p.at+len(whole):], "!"); isFloat {
		fraction := strings.TrimRight(leadingDigits(rest), "0")
		p.at += len(whole) + len("!") + len(fraction)
		f, _ := strconv.ParseFloat(whole+"."+fraction, 64) // out of range is infinite
		return Node{Kind: Float, Float: f}
	}
	if whole[0] == '0' || whole == "10" {
		whole = whole[:1]
	}
	p.at += len(whole)
	if n, err := strconv.ParseInt(whole, 10, 64); err == nil {
		return Node{Kind: Integer, Ints: []*big.Int{big.NewInt(n)}}
	}
	digits := make([]int64, len(whole))
	for i := range digits {
		digits[i] = int64(whole[i] - '0')
	}
	return Node{Kind: Integer, Ints: []*big.Int{radix.Number(digits, 10)}}
}

func leadingDigits(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}

// string = '"' {char | "`" escape | "`" instruction} ['"' ["!" | "%"]].
func (p *parser) quoted(start int) Node {
	n := Node{Kind: String, Ending: Printed}
	var chars strings.Builder
	for p.at < len(p.text) && n.Ending == Printed {
		switch {
		case p.accept('"'):
			n.Ending = p.ending()
		case !p.accept('`'):
			chars.WriteString(p.take(1))
		case p.at == len(p.text):
			p.fail(p.at-1, "the string ends in the middle of an escape")
		default:
			if i := strings.IndexByte("`\"012345", p.text[p.at]); i >= 0 {
				p.at++
				chars.WriteByte("`\"\x00\n\t\r\v\f"[i])
				continue
			}
			n.Body = append(n.Body, Node{Kind: String, Text: chars.String()}, p.hole())
			chars.Reset()
		}
	}
	n.Text = chars.String()
	if n.Body != nil {
		return Node{Kind: Template, Ending: n.Ending, Body: append(n.Body, Node{Kind: String, Text: n.Text})}
	}
	if n.Ending == CrammedArray || n.Ending == CrammedNumber {
		ints, err := Uncram(n.Text, n.Ending)
		if err != nil {
			p.fail(start, err.Error())
		}
		n.Kind, n.Ints = Integers, ints
		if n.Ending == CrammedNumber {
			n.Kind = Integer
		}
	}
	return n
}

func (p *parser) ending() Ending {
	switch {
	case p.accept('!'):
		return CrammedArray
	case p.accept('%'):
		return CrammedNumber
	}
	return Pushed
}

// hole parses the one instruction of a template as a block of its own.
func (p *parser) hole() Node {
	start, whole := p.at, p.text
	if strings.ContainsAny(p.take(1), "V|:") {
		p.take(1)
	}
	p.text, p.at = whole[:p.at], start
	hole := Node{Kind: Block, At: rt.Pos(start), End: rt.Pos(len(p.text)), Source: p.text[start:]}
	p.skipBlanks()
	if p.at < len(p.text) && !p.accept('}') {
		hole.Body = p.item(nil)
	}
	p.text = whole
	return hole
}

// compressed = "`" {char} ["`"].
func (p *parser) compressed(start int) Node {
	body, _, closed := strings.Cut(p.text[p.at:], "`")
	p.at += len(body)
	n := Node{Kind: String}
	if closed {
		p.at++
	} else if body != "" {
		n.Ending = Shown
	}
	var err error
	if p.table == nil && body != "" {
		p.table, err = loadTable()
	}
	if err == nil {
		n.Text, err = p.table.decompress(body)
	}
	if err != nil {
		p.fail(start, err.Error())
	}
	return n
}
