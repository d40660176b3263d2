package q7

import (
	"github.com/q7go/q7go/rt/q7/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// literals holds the strings and code blocks that have been reached. Each is
// package-level data, whose identity tells the compiler which one a value is.
type literals struct {
	strings map[ir.Expr]string
	byText  map[string]*ir.Data

	blocks  map[ir.Expr]*block
	byIndex map[int]*block
	ordered []*block // as the runtime numbers them
}

func newLiterals() literals {
	return literals{
		strings: map[ir.Expr]string{}, byText: map[string]*ir.Data{},
		blocks: map[ir.Expr]*block{}, byIndex: map[int]*block{},
	}
}

// literal returns the value of the literal at index i.
func (c *compiler) literal(i int) flow.Value {
	in := c.Code[i]
	switch in.Op {
	case syntax.String:
		return flow.ValueOf(text, c.stringData(c.Text(in)))
	case '{':
		return flow.ValueOf(code, c.blockAt(i).data)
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

func (l *literals) stringData(s string) *ir.Data {
	if l.byText[s] == nil {
		data := &ir.Data{Name: "text", Value: ir.Call(ir.Pure, valueType, runtimePath, "String", ir.StringOf(s))}
		l.byText[s], l.strings[data] = data, s
	}
	return l.byText[s]
}

func (c *compiler) blockAt(i int) *block {
	if c.byIndex[i] == nil {
		open, closer := c.Code[i], c.Code[c.Code[i].Partner]
		// A slice of the source, since copies of nested blocks would be quadratic.
		source := ir.Slice(ir.Source, ir.IntOf(ir.Int, int64(open.End)), ir.IntOf(ir.Int, int64(closer.At)))
		b := &block{from: i + 1, to: int(open.Partner), at: open.At, end: closer.End, routine: ir.IntOf(ir.Int32, int64(len(c.ordered)))}
		b.data = &ir.Data{Name: "code", Value: ir.Call(ir.Pure, valueType, runtimePath, "Code", b.routine, source)}
		c.byIndex[i], c.blocks[b.data], c.ordered = b, b, append(c.ordered, b)
	}
	return c.byIndex[i]
}
