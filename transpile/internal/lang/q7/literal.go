package q7

import (
	"github.com/q7go/q7go/rt/q7/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// stringConstants holds the constant STRINGs that have been reached. Each is
// package-level data, whose identity tells the compiler which one a value is.
type stringConstants struct {
	strings map[ir.Expr]string
	byText  map[string]*ir.Data
	copies  map[string]*ir.Data // by the text that they repeat
}

func newStringConstants() stringConstants {
	return stringConstants{
		strings: map[ir.Expr]string{}, byText: map[string]*ir.Data{}, copies: map[string]*ir.Data{},
	}
}

func (all *stringConstants) stringData(s string) *ir.Data {
	if all.byText[s] == nil {
		data := &ir.Data{Name: "text", Value: rtString.Call(ir.StringOf(s))}
		all.byText[s], all.strings[data] = data, s
	}
	return all.byText[s]
}

// repeatedData returns a STRING of count copies of s. The count must be the same for each use of s.
func (all *stringConstants) repeatedData(s string, count int) *ir.Data {
	if all.copies[s] == nil {
		repeated := stringsRepeat.Call(ir.StringOf(s), ir.IntOf(ir.Int, int64(count)))
		all.copies[s] = &ir.Data{Name: "copies", Value: rtString.Call(repeated)}
	}
	return all.copies[s]
}

// literal returns the value of the literal at index i.
func (c *compiler) literal(i int) flow.Value {
	in := c.Code[i]
	switch {
	case in.Op == syntax.String:
		return c.stringValue(c.Text(in))
	case in.Op == '{' && c.folded():
		return c.blocks.foldedBlock(c.Text(in)).value // which nests less deep than the block round it
	case in.Op == '{':
		return c.blocks.literalBlock(c.Program, i).value
	}
	if unsigned := c.Unsigned(in); unsigned != in.N {
		c.note.Compat = "the literal loses its sign"
		if c.options.Compat {
			in.N = unsigned
		}
	}
	if in.Op == syntax.Float {
		return flow.ValueOf(float, ir.Const{T: ir.Float64, N: in.N})
	}
	return flow.ValueOf(integer, intOf(in.N))
}
