package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

// maxFoldedBlocks bounds the blocks that + makes while compiling.
const maxFoldedBlocks lang.Threshold = 256

// A block is a CODE whose source is known: a literal, or one that + has put together from constants.
//
//	{1+}s{s}+    is the folded block    {s1+}
//
// A folded block is lowered like a literal one. It has no place in the source,
// so all its instructions have the position of the one that runs it.
type block struct {
	source   string
	program  *syntax.Program
	from, to int // its instructions
	folded   bool
	at, end  rt.Pos // of a literal

	value   flow.Value
	routine int // its index at run time

	recursive bool
	inlinedAt []rt.Pos // the calls that have a share of its budget
}

// blocks holds the blocks that have been reached. Each is package-level
// data, whose identity tells the compiler which one a value is.
type blocks struct {
	byAtom   map[ir.Expr]*block
	byIndex  map[int]*block    // the literals
	bySource map[string]*block // the folded ones
	ordered  []*block          // as the runtime numbers them
}

func newBlocks() blocks {
	return blocks{byAtom: map[ir.Expr]*block{}, byIndex: map[int]*block{}, bySource: map[string]*block{}}
}

func (all *blocks) add(b *block, source ir.Expr) *block {
	b.routine = len(all.ordered)
	data := &ir.Data{Name: "code", Value: rtCode.Call(ir.IntOf(ir.Int32, int64(b.routine)), source)}
	b.value = flow.ValueOf(firstBlock<<(b.routine%blockClasses), data)
	all.byAtom[data], all.ordered = b, append(all.ordered, b)
	return b
}

// literalBlock returns the block that opens at an index of the source.
func (all *blocks) literalBlock(program *syntax.Program, i int) *block {
	if all.byIndex[i] == nil {
		open := program.Code[i]
		closer := program.Code[open.Partner]
		b := &block{source: program.Text(open), program: program, from: i + 1, to: int(open.Partner)}
		b.at, b.end = open.At, closer.End
		// A slice of the source, since copies of nested blocks would be quadratic.
		source := ir.Slice(ir.Source, ir.IntOf(ir.Int, int64(open.End)), ir.IntOf(ir.Int, int64(closer.At)))
		all.byIndex[i] = all.add(b, source)
	}
	return all.byIndex[i]
}

// foldedBlock returns the block of a source, or nil if that nests too deep.
func (all *blocks) foldedBlock(source string) *block {
	if all.bySource[source] == nil {
		program, err := syntax.ParseBlock(source)
		if err != nil {
			return nil
		}
		b := &block{source: source, program: program, to: len(program.Code), folded: true}
		all.bySource[source] = all.add(b, ir.StringOf(source))
	}
	return all.bySource[source]
}

// among returns the blocks that a value of those kinds may be.
func (all *blocks) among(kinds types.Kinds) (found []*block) {
	for _, b := range all.ordered {
		if b.value.Kinds.Within(kinds) {
			found = append(found, b)
		}
	}
	return found
}

// extendCode lowers + on a CODE.
func (c *compiler) extendCode(x, o flow.Value) {
	if b := c.foldCode(x, o); b != nil {
		c.setX(b.value)
		return
	}
	c.Learn(&c.built, builtCode)
	// An operand is itself the result if the other one is empty.
	kinds := builtCode | (x.Kinds|o.Kinds)&code
	switch {
	case o.Kinds.Within(code):
		c.set(kinds, textJoin.Call(c.machine, x.Expr, o.Expr, c.Pos()))
	case o.Kinds&code == 0:
		c.set(kinds, c.appendPieces(x.Expr, c.piecesOf(o)))
	default:
		c.anyAdd(x, o, kinds)
	}
}

// foldCode returns the block that + makes of constants, or nil.
func (c *compiler) foldCode(x, o flow.Value) *block {
	first, second := c.blocks.byAtom[x.Expr], c.blocks.byAtom[o.Expr]
	added, isKnown := c.printed(o)
	if second != nil {
		added, isKnown = second.source, true
	}
	switch {
	case first == nil || !isKnown || c.Conservative():
		return nil
	case added == "":
		return first
	case first.source == "" && second != nil:
		return second
	case len(first.source)+len(added) > c.options.Limit(maxFolded):
		return nil
	}
	source := first.source + added
	if c.blocks.bySource[source] == nil && len(c.blocks.bySource) >= c.options.Limit(maxFoldedBlocks) {
		return nil
	}
	return c.blocks.foldedBlock(source)
}
