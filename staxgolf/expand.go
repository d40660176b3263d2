package staxgolf

import (
	"math/big"
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
)

// Expand returns a program, unpacked, with its compressed strings and crammed
// literals written plainly. A syntax error is an rt.Fault in the unpacked source.
func Expand(code string) (string, error) {
	source, _ := unpack(code)
	program, err := syntax.Parse(source)
	if err != nil {
		return "", err
	}
	var plain strings.Builder
	copied := 0
	var visit func(nodes []syntax.Node)
	visit = func(nodes []syntax.Node) {
		for i := range nodes {
			n := &nodes[i]
			if n.Kind == syntax.Block {
				visit(n.Body)
			}
			text := plainly(n)
			if text == nil {
				continue
			}
			plain.WriteString(source[copied:n.At])
			copied = int(n.End)
			// Only a number can run into the number before it.
			if n.Kind == syntax.Integer && i > 0 && nodes[i-1].End == n.At && isNumeral(nodes[i-1]) {
				plain.WriteString(" ")
			}
			plain.WriteString((&suffix{head: headOf(source[n.End:])}).after(text).text)
		}
	}
	for _, part := range parts(program) {
		visit(part)
	}
	return plain.String() + source[copied:], nil
}

func isNumeral(n syntax.Node) bool { return n.Kind == syntax.Integer || n.Kind == syntax.Float }

// plainly returns the plain spelling of a compressed or crammed literal, and otherwise nil.
func plainly(n *syntax.Node) spelling {
	switch {
	case n.Kind == syntax.Integers:
		return appendingWith(n.Ints, plainInteger)
	case n.Kind == syntax.Integer && n.Ending == syntax.CrammedNumber:
		return plainInteger(n.Ints[0])
	case n.Kind != syntax.String || n.Source[0] != '`':
		return nil
	case n.Ending == syntax.Shown:
		return spelling{`"` + escapeQuotes.Replace(n.Text) + `"`, "Q"}
	}
	return spelling{`"` + escapeQuotes.Replace(n.Text) + `"`}
}

func plainInteger(n *big.Int) spelling {
	switch {
	case n.Sign() < 0:
		return plainInteger(new(big.Int).Neg(n)).then("N")
	case equal(n, big.NewInt(10)):
		return spelling{"A"}
	}
	return spelling{n.String()}
}

// appendingWith returns the code that appends each element to an empty array: z1+2N+.
func appendingWith(elements []*big.Int, spell func(*big.Int) spelling) spelling {
	code := spelling{"z"}
	for _, n := range elements {
		code = append(append(code, spell(n)...), "+")
	}
	return code
}

// appendedArray is the inverse of [appendingWith]. It returns the array that the
// nodes start by making, and how many of them that takes, or else nil.
func appendedArray(nodes []syntax.Node) (elements []*big.Int, length int) {
	is := func(i int, name string) bool {
		return i < len(nodes) && nodes[i].Kind == syntax.Instruction && nodes[i].Text == name
	}
	if !is(0, "z") {
		return nil, 0
	}
	for length = 1; length < len(nodes); {
		n, next := integerOf(nodes[length]), length+1
		if n != nil && is(next, "N") {
			n, next = new(big.Int).Neg(n), next+1
		}
		if n == nil || !is(next, "+") {
			break
		}
		elements, length = append(elements, n), next+1
	}
	return elements, length
}

// integerOf returns the integer that a literal or a constant pushes, or nil.
func integerOf(n syntax.Node) *big.Int {
	for _, c := range constants() {
		if n.Kind == syntax.Instruction && n.Text == c.Name {
			n = c.Literal
		}
	}
	if n.Kind != syntax.Integer {
		return nil
	}
	return n.Ints[0]
}
