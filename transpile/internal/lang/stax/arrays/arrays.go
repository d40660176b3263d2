// Package arrays lowers the reading and the making of arrays, and keeps arrays from
// being made where their elements can be had as a stream.
//
// Such an array is lazy. It has a variable like any other, but also a recipe that
// opens a stream of its elements. What would make the array is dead code unless
// something needs the array itself. So in `E:-|+` the sum opens the deltas, which
// open the digits, and one loop is left.
//
// A recipe that only computes indices, as for a reversal, is reusable. Any other does
// real work, so it is opened only by the array's last use. An earlier use reads the
// stored array, and then so do all later ones.
package arrays

import (
	"go/token"
	"slices"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/arith"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// An Emitter adds arrays to an [arith.Emitter].
type Emitter struct {
	*arith.Emitter

	// What is known of arrays, by their variables.
	recipes     map[ir.Expr]*recipe
	views       map[ir.Expr]view
	nested      map[ir.Expr]meaning.Constant // the arrays of arrays that are constants
	dependences map[ir.Expr]dependence

	deferred map[*ir.Group]*deferredLoop
	// lastTaken lists the deferred loops that have been taken over since it was cleared.
	lastTaken []*deferredLoop

	// These last from pass to pass.
	unfused map[rt.Pos]bool // the instructions whose loops have turned out to be needed where they stand
	slots   map[string]int64
	tables  map[string]*ir.Data
	// countsAreNarrow says that the program collects counts. Those get the narrowest storage
	// that holds them, and are read where they lie, since a view would widen them again.
	countsAreNarrow bool
}

// New returns an Emitter.
func New(a *arith.Emitter) *Emitter {
	e := &Emitter{
		Emitter: a, recipes: map[ir.Expr]*recipe{}, views: map[ir.Expr]view{}, deferred: map[*ir.Group]*deferredLoop{},
		nested: map[ir.Expr]meaning.Constant{}, dependences: map[ir.Expr]dependence{},
		unfused: map[rt.Pos]bool{}, slots: map[string]int64{}, tables: map[string]*ir.Data{},
	}
	e.IsEmpty = e.isEmpty
	return e
}

// A recipe is a way to get an array's elements without the array.
type recipe struct {
	// open emits what must come before a loop over the elements, or if not inBulk, before reading a few.
	open     func(inBulk bool) *stream.Stream
	indexed  bool // the stream is
	reusable bool
	stages   int // how many recipes it is built on
	copies   int // how many more times than once the code that takes its items will stand
	// closedForm says that the runtime makes, sums and searches the array in constant time, as it does a range.
	closedForm bool
	// consecutive says that the elements are integers that count up by 1.
	consecutive bool

	length    ir.Expr      // an atom, or nil
	emptyWith flow.Value   // if set, an array that is empty just when this one is
	parts     []flow.Value // the elements, if each is in a variable
	literal   *literal

	at        rt.Pos
	loopDepth int
	loop      *deferredLoop
	stored    bool // the array has been needed, so it is read from memory
}

// define returns a lazy array, which call makes if it is needed.
func (e *Emitter) define(t types.Type, call ir.Expr, r recipe) flow.Value {
	a := e.Define(t, call)
	r.at, r.loopDepth = e.At, e.LoopDepth
	e.recipes[a.Expr] = &r
	return a
}

// usable returns the recipe of an operand that has been popped, if that may be opened here.
func (e *Emitter) usable(a flow.Value) *recipe {
	r := e.recipes[a.Expr]
	if r == nil || r.open == nil || r.stored {
		return nil
	}
	if !r.reusable && (e.LoopDepth > r.loopDepth || e.isHeld(a) || r.loop != nil && !e.canMoveHere(r.loop)) {
		r.stored = true
		return nil
	}
	return r
}

// isHeld reports whether a later instruction may use an array. The item of a loop is
// seldom used twice, so only the registers x and y count.
func (e *Emitter) isHeld(a flow.Value) bool {
	same := func(v flow.Value) bool { return v.Expr == a.Expr }
	return slices.ContainsFunc(e.Stacks[gen.MainStack].Top, same) ||
		slices.ContainsFunc(e.Stacks[gen.InputStack].Top, same) ||
		slices.ContainsFunc(e.Registers[:min(len(e.Registers), 2)], same)
}

// Reuse prepares for reading an array more than once.
func (e *Emitter) Reuse(a flow.Value) {
	if r := e.recipes[a.Expr]; r != nil && !r.reusable {
		r.stored = true
	}
}

// Store has an array read from memory from now on, as it is needed whole.
func (e *Emitter) Store(a flow.Value) {
	if r := e.recipes[a.Expr]; r != nil && r.literal == nil {
		r.stored = true
	}
}

// IsLazy reports whether a loop over an array is better than making it for a function of the runtime.
func (e *Emitter) IsLazy(a flow.Value) bool {
	r := e.usable(a)
	return r != nil && r.literal == nil && (!r.closedForm || IsShort(a))
}

// Copies returns how many more times than once the code for the items of an array would stand.
func (e *Emitter) Copies(a flow.Value) int {
	if r := e.usable(a); r != nil {
		return r.copies
	}
	return 0
}

// IsReusable reports whether an array is lazy, and its elements cost no more to read than stored ones.
func (e *Emitter) IsReusable(a flow.Value) bool {
	r := e.usable(a)
	return r != nil && r.reusable
}

// IsIndexed reports whether an array can be read at any index without being made for that.
func (e *Emitter) IsIndexed(a flow.Value) bool {
	r := e.usable(a)
	return r == nil || r.indexed
}

// IsRange reports whether the elements of an array are known to count up by 1.
func (e *Emitter) IsRange(a flow.Value) bool {
	r := e.usable(a)
	return r != nil && r.consecutive
}

// IsStored reports whether an array is read from memory.
func (e *Emitter) IsStored(a flow.Value) bool { return e.usable(a) == nil }

// IsShort reports whether an array fits a buffer on Go's stack.
func IsShort(a flow.Value) bool {
	return lattice.IsSmall(lattice.ElemOf(a.Type)) && a.Len.High() <= meaning.MaxDigits
}

// OpenExact returns the elements of an operand, for a loop. An integer among them may be
// too large for the array's type, since that supposes that each is fitted as it is stored.
func (e *Emitter) OpenExact(a flow.Value) *stream.Stream { return e.open(a, true) }

// Open returns the elements of an operand, for a loop.
func (e *Emitter) Open(a flow.Value) *stream.Stream {
	s := e.open(a, true)
	if s.IsIndexed() {
		return s
	}
	return s.Map(e.Stored)
}

// OpenForOne returns the elements of an operand of which only one is wanted, without a view.
func (e *Emitter) OpenForOne(a flow.Value) *stream.Stream {
	if r := e.usable(a); r != nil && !r.indexed {
		return e.Open(a)
	}
	return e.open(a, false)
}

// OpenIndexed returns the elements of an operand in the indexed form. inBulk says that a loop will read most.
func (e *Emitter) OpenIndexed(a flow.Value, inBulk bool) *stream.Stream {
	switch r := e.usable(a); {
	case r == nil || r.indexed:
	case IsShort(a):
		s := e.Open(a)
		if s.IsIndexed() { // what it is made of has been stored since
			return s
		}
		s.Count = s.Count.Min(types.Exactly(a.Len.High()))
		return s.Buffer("items", lattice.ElemOf(a.Type))
	default:
		r.stored = true
	}
	return e.open(a, inBulk)
}

func (e *Emitter) open(a flow.Value, inBulk bool) *stream.Stream {
	r := e.usable(a)
	if r == nil {
		return e.openStored(a, inBulk)
	}
	s := r.open(inBulk)
	if !r.reusable {
		s.From = min(s.From, r.at)
	}
	// The array's type may rest on the limit of a stored array's length.
	length := lattice.LenOf(a.Type)
	if s.Len != nil && e.Speculative && s.Count.High() > length.High() && length.High() >= lattice.MaxStored {
		e.Do(e.Limiting(abi.Assume.Call(ir.Binary(s.Len, token.LEQ, abi.Int(length.High())))))
	}
	if count := s.Count.Meet(length); !count.IsEmpty() {
		s.Count = count
	}
	return s
}

// openStored reads an array from memory. Speculative code loops over a view: its elements as a Go slice.
func (e *Emitter) openStored(a flow.Value, inBulk bool) *stream.Stream {
	elem := lattice.ElemOf(a.Type)
	if storage := e.storageOf(elem); inBulk && e.Speculative && a.Kinds&lattice.Full != 0 && storage.View != nil {
		v := e.viewOf(a, storage)
		return e.Streams.Over(v.elements, elem, e.Bounded(lattice.LenOf(a.Type), v.length))
	}
	length := e.storedLength(a)
	read := abi.ElementAt
	if elem.Kinds&lattice.Integer == 0 {
		read = abi.ValueAt
	}
	s := e.Streams.Indexed(length, func(i flow.Value) flow.Value {
		return e.Unbox(elem, ReadingElement(a, read.Call(a.Expr, abi.AsInt(i))))
	})
	if a.Len.High() <= lattice.MaxStored && elem.Kinds&lattice.Integer == 0 { // so it is no range
		s.Bound = s.Len
	}
	s.Brief = s.Brief || inBulk && e.Speculative && isCount(elem) && a.Len.High() <= lattice.MaxStored
	return s
}

func (e *Emitter) storedLength(a flow.Value) flow.Value {
	return gen.Named("size", e.Bounded(lattice.LenOf(a.Type), abi.Len.Call(a.Expr)))
}

// A view is the elements of an array in a Go slice, from some place in the code on.
type view struct {
	place            *ir.Group
	storage          *abi.Storage
	length, elements ir.Expr
}

// viewOf takes a view of an array, unless the latest one is still at hand.
func (e *Emitter) viewOf(a flow.Value, storage *abi.Storage) view {
	if latest := e.views[a.Expr]; latest.storage == storage {
		if _, atHand := e.Since(latest.place); atHand {
			return latest
		}
	}
	v := view{storage: storage, length: e.storedLength(a).Expr}
	v.elements = e.Variable(strings.ToLower(storage.View.Name), e.Limiting(e.Call(storage.View, a.Expr)))
	v.place = e.Gap()
	e.views[a.Expr] = v
	return v
}

// ReadingElement sets the ownership of a new call that returns an element of an array.
func ReadingElement(a flow.Value, call *ir.Op) *ir.Op {
	if lattice.IsFlat(a.Type) {
		return call.With(prim.Borrows)
	}
	return call.With(abi.ReadsRow)
}

// KnownLength returns the length of an array, if that takes no loop.
func (e *Emitter) KnownLength(a flow.Value) (length flow.Value, ok bool) {
	bounds := lattice.LenOf(a.Type)
	if n, ok := bounds.Constant(); ok {
		return abi.Constant(n), true
	}
	if r := e.recipes[a.Expr]; r != nil && r.length != nil {
		return e.Bounded(bounds, r.length), true
	}
	if r := e.usable(a); r != nil && !r.indexed {
		return length, false
	}
	return e.open(a, false).Length(), true
}

// Length returns the length of an array that has other uses too.
func (e *Emitter) Length(a flow.Value) flow.Value {
	if r := e.recipes[a.Expr]; r == nil || r.length == nil {
		e.Reuse(a)
	}
	length, _ := e.KnownLength(a)
	return length
}

func (e *Emitter) isEmpty(a flow.Value, usesUp bool) ir.Expr {
	r := e.recipes[a.Expr]
	if r != nil && r.emptyWith.Expr != nil && !r.stored {
		return e.Is(r.emptyWith, lattice.Empty)
	}
	if !usesUp || r == nil || r.indexed || r.length != nil || e.usable(a) == nil {
		return ir.Binary(e.Length(a).Expr, token.EQL, abi.Int(0))
	}
	empty := e.Variable("empty", ir.BoolOf(true))
	s := e.OpenExact(a).Sequential()
	s.Echo(e.EchoEnd())
	s.Each(func(_ flow.Value, stop func()) {
		e.Set(empty, ir.BoolOf(false))
		stop()
	})
	return e.Variable("empty", empty)
}

// ElementAt returns the element at an index that is in range, of an array that has other uses too.
func (e *Emitter) ElementAt(a, index flow.Value) flow.Value {
	e.Reuse(a)
	return e.open(a, false).At(index)
}

// Wrap returns an int64 modulo a length that is not 0.
func (e *Emitter) Wrap(index, length flow.Value) flow.Value {
	i, fixedIndex := index.Range.Constant()
	n, fixed := length.Range.Constant()
	switch {
	case index.Range.Within(types.Between(0, max(length.Range.Low(), 1)-1)):
		return index
	case fixed && n > 0 && fixedIndex:
		return abi.Constant(num.Mod64(i, n))
	case fixed && n > 0 && index.Range.Low() >= 0:
		return e.Divide(index, token.REM, length) // Go divides by a constant quickly
	}
	return e.Bounded(types.Between(0, length.Range.High()-1), abi.Wrap.Call(abi.AsInt(index), abi.AsInt(length)))
}
