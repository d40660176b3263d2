// Package stream fuses a chain of operations on a sequence into one loop of ir.
// It knows nothing of any source language.
//
// A stream has one of two forms. An indexed one is a length, and a way to emit the
// item at any index. Reversing, slicing or zipping it only changes the index, and
// emits nothing. A sequential one is a loop with a hole where each item arrives:
//
//	for i := range n {
//		item := ints[i]
//		/* hole */
//	}
//
// A stage emits its code in the hole, and leaves a new hole where it hands an item
// on. After a filter and a fold that sums, the same loop reads:
//
//	for i := range n {
//		item := ints[i]
//		if item != 3 {
//			sum += item
//		}
//	}
//
// Every stage is lowered once, and sees the types of its items. There are few primitives:
//
//	sources     Indexed, Over, While and Once
//	reindexing  Reindex, Slice, Reverse and Zip, which need the indexed form
//	stages      Map, Stage, Drop, Take, Windows, FlatMap and Concat
//	state       Cell and Index
//	ends        Each, which may stop early; Buffer, which collects
//
// A stage uses up a sequential stream, and that must be run in the block in which it
// was begun. A function with streams needs [Unshare] before any pass sees it.
package stream

import (
	"go/token"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Host is what streams need to know of a language.
type Host interface {
	// GoType returns the Go type that holds any value of a type.
	GoType(t types.Type) ir.Type
	// Cast returns e in another Go type, which is known to hold its value.
	Cast(e ir.Expr, to ir.Type) ir.Expr
	// Unbox evaluates e, of any Go type, as a value that is known to be of a type.
	Unbox(t types.Type, e ir.Expr) flow.Value
	// Bounded evaluates an integer that is known to lie in an interval.
	Bounded(r types.Interval, e ir.Expr) flow.Value
	// Enclose emits what the language needs round a loop. The loop calls top at the
	// start of each iteration. A brief loop is short, or goes over what is in memory.
	Enclose(brief bool, loop func(top func()))
}

// A Builder makes streams.
type Builder struct {
	Flow *flow.Builder
	Host Host
}

// A Stream is a sequence of items that need never be in memory together.
type Stream struct {
	// Count bounds the number of items.
	Count types.Interval
	// Len is that number, if it is known before the loop, and else nil.
	Len ir.Expr
	// Bound, if not nil, is at least that number. There is memory for so many items.
	Bound ir.Expr
	// MustRun says that making the items has an effect, so that none may be left out.
	MustRun bool
	// Keep says that the code must stay in the program, even if nothing needs the items.
	Keep bool
	// Brief says that going over the items takes no longer than going over memory.
	Brief bool
	// From is where the source of the loop starts, for its comment.
	From rt.Pos

	b Builder

	// The indexed form.
	at   func(index flow.Value) flow.Value
	view ir.Expr // a slice with just the items, or nil

	// The sequential form.
	code        *ir.Group
	hole        *ir.Group // stands once in code for each place from which items come
	item, index flow.Value
	loop        *ir.Loop // the one that gets the comment
	exit        *ir.Loop // if not nil, leaving it leaves all of code
}

// IsIndexed reports whether [Stream.At] can be used.
func (s *Stream) IsIndexed() bool { return s.at != nil }

// At emits the item of an indexed stream at an index that is in range.
func (s *Stream) At(index flow.Value) flow.Value { return s.at(index) }

// View returns a Go slice that holds just the items, or nil.
func (s *Stream) View() ir.Expr { return s.view }

// Length returns Len as a value.
func (s *Stream) Length() flow.Value { return s.b.Host.Bounded(s.Count, s.Len) }

func integer(n int64) ir.Expr { return ir.IntOf(ir.Int64, n) }

func (b Builder) constant(n int64) flow.Value { return b.Host.Bounded(types.Exactly(n), integer(n)) }

func (b Builder) int64(v flow.Value) ir.Expr { return b.Host.Cast(v.Expr, ir.Int64) }

// Plus adds indices or lengths whose sum is known to be one too.
func (b Builder) Plus(x, y flow.Value) flow.Value {
	return b.natural(x.Range.Add(y.Range), ir.Binary(b.int64(x), token.ADD, b.int64(y)))
}

// Minus is like [Builder.Plus].
func (b Builder) Minus(x, y flow.Value) flow.Value {
	return b.natural(x.Range.Sub(y.Range), ir.Binary(b.int64(x), token.SUB, b.int64(y)))
}

// Times is like [Builder.Plus].
func (b Builder) Times(x, y flow.Value) flow.Value {
	return b.natural(x.Range.Mul(y.Range), ir.Binary(b.int64(x), token.MUL, b.int64(y)))
}

func (b Builder) natural(r types.Interval, e ir.Expr) flow.Value {
	return b.Host.Bounded(r.Meet(types.Naturals).Clamp(), e)
}

// Tick returns the value of a counter, which is below a limit, and adds 1 to it.
func (b Builder) Tick(counter *ir.Var, limit int64) flow.Value {
	const unreached = 1 << 62 // no run lasts that long
	r := types.Between(0, max(min(limit, unreached)-1, 0))
	index := b.Host.Bounded(r, b.Flow.Variable(counter.Name, counter))
	b.Flow.Set(counter, ir.Binary(counter, token.ADD, integer(1)))
	return index
}

// A Cell is state that lasts from item to item, such as a running sum.
type Cell struct {
	b Builder
	t types.Type
	v *ir.Var
}

// NewCell returns a cell for values of a type. If first is nil, it must be set before it is read.
func (b Builder) NewCell(name string, t types.Type, first ir.Expr) Cell {
	goType := b.Host.GoType(t)
	if first == nil {
		first = ir.Zero(goType)
	}
	return Cell{b, t, b.Flow.Variable(name, b.Host.Cast(first, goType))}
}

// Get returns what the cell holds now.
func (c Cell) Get() flow.Value { return c.b.Host.Unbox(c.t, c.b.Flow.Variable(c.v.Name, c.v)) }

// Set stores a value, which must be of the cell's type.
func (c Cell) Set(v flow.Value) { c.b.Flow.Set(c.v, c.b.Host.Cast(v.Expr, c.v.T)) }
