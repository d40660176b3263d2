package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
)

// Parse parses a program. Its error is an [rt.Fault].
func Parse(source string) (*Program, error) {
	p := parser{source: source}
	for p.next < len(source) {
		if err := p.step(); err != nil {
			return nil, err
		}
	}
	if n := len(p.open); n > 0 {
		return nil, rt.Fault{At: p.open[n-1].loop.At, Message: "this ( is never closed"}
	}
	return &p.Program, nil
}

type parser struct {
	Program // its Ops are those of the innermost open loop
	source  string
	next    int
	last    operand // the one that was read last
	open    []openLoop
}

// An openLoop is a loop whose body is being read, and the operators before it.
type openLoop struct {
	loop   Op
	before []Op
}

type operandKind uint8

const (
	missing operandKind = iota
	stack
	number
	text
)

type operand struct {
	kind       operandKind
	start, end int
}

// step reads an operand, an operator, a comment or an ignored byte.
func (p *parser) step() error {
	at := p.next
	if o := p.operandAt(at); o.kind != missing {
		p.last, p.next = o, o.end
		return nil
	}
	p.next++
	switch p.source[at] {
	case '"':
		return rt.Fault{At: rt.Pos(at), Message: "this string is never closed"}
	case '#':
		comment, _, _ := strings.Cut(p.source[p.next:], "\n")
		p.next += len(comment)
	case '(':
		return p.openLoop(at)
	case ')':
		return p.closeLoop(at)
	case '?':
		if left := p.operandBefore(at); left.kind == stack {
			p.Ops = append(p.Ops,
				Op{Kind: Clear, Stack: p.stack(left), At: rt.Pos(at), Start: rt.Pos(left.start), End: rt.Pos(at + 1)})
		} else {
			p.skip(at, "stack on its left")
		}
	case '<', '>', '+', '-':
		return p.binary(at)
	}
	return nil
}

// operand = letter | "@" | digit {digit} | '"' {byte} '"'
func (p *parser) operandAt(at int) operand {
	rest := p.source[at:]
	switch {
	case rest == "":
	case rest[0] == '@' || 'a' <= lower(rest[0]) && lower(rest[0]) <= 'z':
		return operand{stack, at, at + 1}
	case '0' <= rest[0] && rest[0] <= '9':
		return operand{number, at, len(p.source) - len(strings.TrimLeft(rest, "0123456789"))}
	case rest[0] == '"':
		if contents, _, closed := strings.Cut(rest[1:], `"`); closed {
			return operand{text, at, at + len(contents) + 2}
		}
	}
	return operand{missing, at, at}
}

func (p *parser) operandBefore(at int) operand {
	if p.last.end != at {
		return operand{missing, at, at}
	}
	return p.last
}

func lower(letter byte) byte { return letter | ('a' - 'A') }

// stack returns the stack that an operand names.
func (p *parser) stack(o operand) Stack {
	if p.source[o.start] == '@' {
		return Digits
	}
	s := Stack(lower(p.source[o.start]) - 'a')
	p.ReadsInput = p.ReadsInput || s == Input
	return s
}

// binary = operand ">" stack | stack "<" operand | stack ("+" | "-") (stack | number)
func (p *parser) binary(at int) error {
	target, value := p.operandBefore(at), p.operandAt(at+1)
	op := Op{Kind: Push, At: rt.Pos(at), Start: rt.Pos(target.start), End: rt.Pos(value.end)}
	targetSide, valueSide := "left", "right"
	switch p.source[at] {
	case '>':
		target, value, targetSide, valueSide = value, target, valueSide, targetSide
	case '+':
		op.Kind = Add
	case '-':
		op.Kind = Subtract
	}
	if value.kind == number {
		n, err := strconv.ParseInt(p.source[value.start:value.end], 10, 32)
		if err != nil {
			return rt.Fault{At: rt.Pos(value.start), Message: "this number is past 2147483647"}
		}
		op.Number = int32(n)
	}
	switch {
	case target.kind != stack:
		p.skip(at, "stack on its "+targetSide)
		return nil
	case value.kind == missing || value.kind == text && op.Kind != Push:
		p.skip(at, "stack or number on its "+valueSide)
		return nil
	case value.kind == stack:
		op.Pops, op.From = true, p.stack(value)
	case value.kind == text:
		bytes := []byte(p.source[value.start+1 : value.end-1])
		if value.start < at {
			slices.Reverse(bytes)
		}
		op.Kind, op.Bytes = Text, string(bytes)
	}
	op.Stack = p.stack(target)
	p.Ops = append(p.Ops, op)
	return nil
}

func (p *parser) skip(at int, lacks string) {
	p.Skipped = append(p.Skipped,
		rt.Fault{At: rt.Pos(at), Message: p.source[at:at+1] + " has no " + lacks + ", and is skipped"})
}

// loop = "(" stack {operator} ")"
func (p *parser) openLoop(at int) error {
	tested := p.operandAt(at + 1)
	if tested.kind != stack {
		return rt.Fault{At: rt.Pos(at), Message: "a stack's name must follow ( directly"}
	}
	if len(p.open) == rt.MaxNesting {
		return rt.Fault{At: rt.Pos(at), Message: fmt.Sprintf("loops nest more than %d deep", rt.MaxNesting)}
	}
	loop := Op{Kind: Loop, Stack: p.stack(tested), At: rt.Pos(at), Start: rt.Pos(at), End: rt.Pos(tested.end)}
	p.open, p.Ops = append(p.open, openLoop{loop, p.Ops}), nil
	return nil
}

func (p *parser) closeLoop(at int) error {
	if len(p.open) == 0 {
		return rt.Fault{At: rt.Pos(at), Message: "this ) closes no loop"}
	}
	o := p.open[len(p.open)-1]
	o.loop.Body, o.loop.Close = p.Ops, rt.Pos(at)
	p.open, p.Ops = p.open[:len(p.open)-1], o.before
	p.Ops = append(p.Ops, o.loop)
	return nil
}
