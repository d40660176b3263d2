package q7

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/types"
)

// An instruction is an entry of the table.
type instruction struct {
	name string
	// summary says what it does when the types are not known. With one meaning, that has it.
	summary string
	// general lowers it for any operands, given the kinds that x can become.
	general func(c *compiler, x, o flow.Value, result types.Kinds)
	// likely, if not 0, is a kind that is worth a test and a lowering of its own
	// where the operands may be of others too.
	likely types.Kinds
	// meanings are tried in order; operands that fit none are an error.
	meanings []meaning
}

// A meaning is what an instruction does with some kinds of operands.
type meaning struct {
	x, o    types.Kinds // x, and the popped value; 0 if that is not looked at
	either  bool        // the two may also come the other way round
	result  types.Kinds // what x becomes, or 0 if it stays
	popped  bool        // x becomes the popped value
	summary string
	// lower lowers it where no other meaning and no mismatch is possible.
	lower   lowering
	example lang.Example
}

type lowering = func(c *compiler, x, o flow.Value)

func (m *meaning) takes(x, o types.Kinds) bool {
	return m.x == 0 || x.Within(m.x) && o.Within(m.o) || m.either && o.Within(m.x) && x.Within(m.o)
}

// resultOf returns what x becomes with operands of those kinds.
func (m *meaning) resultOf(x, o types.Kinds) types.Kinds {
	switch {
	case m.popped:
		return o
	case m.result == 0:
		return x
	case m.result == queue: // a copy, with the same elements
		return (x | o) & queue
	case m.result == code: // built, unless one operand is empty
		return builtCode | (x|o)&code
	}
	return m.result
}

// A resolution is what an instruction can do with operands of some kinds.
type resolution struct {
	meanings []*meaning
	result   types.Kinds
	mismatch bool // some pair of them fits no meaning
}

// resolve tries every pair of kinds. o is 0 if nothing is popped.
func (in *instruction) resolve(x, o types.Kinds, compat bool) (r resolution) {
	others := each(o)
	if o == 0 {
		others = []types.Kinds{0}
	}
	for _, a := range each(x) {
		for _, b := range others {
			i := slices.IndexFunc(in.meanings, func(m meaning) bool { return m.takes(a, b) })
			if i < 0 {
				r.mismatch = true
				if compat && in.name == "+" && b == null {
					r.result |= a
				}
				continue
			}
			m := &in.meanings[i]
			if !slices.Contains(r.meanings, m) {
				r.meanings = append(r.meanings, m)
			}
			r.result |= m.resultOf(a, b)
		}
	}
	return r
}

// dispatch lowers an instruction of the table.
func (c *compiler) dispatch(in *instruction) {
	first := &in.meanings[0]
	if first.x == 0 {
		first.lower(c, c.x(), flow.Value{})
		return
	}
	var o flow.Value
	if first.o != 0 {
		o = c.pop()
	}
	if c.Reachable() {
		c.apply(in, c.x(), o)
	}
}

func (c *compiler) apply(in *instruction, x, o flow.Value) {
	r := in.resolve(x.Kinds, o.Kinds, c.options.Compat)
	c.noteCompat(in, x.Kinds, o.Kinds)
	if r.result == 0 {
		c.mismatch(in, x, o)
		return
	}
	if len(r.meanings) == 1 {
		c.note.Meaning = r.meanings[0].summary
	}
	if len(r.meanings) == 1 && !r.mismatch {
		r.meanings[0].lower(c, x, o)
		return
	}
	c.noteOperands(x, o)
	c.guard(in, x, o, func() { in.general(c, x, o, r.result) })
}

// maxGuardedProgram is the length past which guards would make a program too slow to build.
const maxGuardedProgram lang.Threshold = 10_000

// guard tests for the instruction's likely operands, and leaves the rest to general.
func (c *compiler) guard(in *instruction, x, o flow.Value, general func()) {
	if in.likely == 0 || c.Conservative() || len(c.source.Code) > c.options.Limit(maxGuardedProgram) {
		general()
		return
	}
	likely := hasKind(x, in.likely)
	if o.Kinds != 0 {
		likely = ir.Binary(likely, token.LAND, hasKind(o, in.likely))
	}
	c.If(likely, func() {
		x, o := c.Narrow(x, types.Of(x.Kinds&in.likely)), o
		if o.Kinds != 0 {
			o = c.Narrow(o, types.Of(o.Kinds&in.likely))
		}
		in.resolve(x.Kinds, o.Kinds, false).meanings[0].lower(c, x, o)
	}, general)
}

// mismatch lowers an instruction that has no meaning for its operands.
func (c *compiler) mismatch(in *instruction, x, o flow.Value) {
	args := []ir.Expr{ir.StringOf(in.name), c.Pos(), c.box(x)}
	c.note.Fails = in.name + " cannot take " + describeKinds(x.Kinds)
	if o.Kinds != 0 {
		args = append(args, c.box(o))
		c.note.Fails += " and " + describeKinds(o.Kinds)
	}
	c.Do(rtMismatch.Call(args...))
}

// inRuntime returns the general form that is one function of the runtime.
func inRuntime(function *ir.Routine) func(c *compiler, x, o flow.Value, result types.Kinds) {
	return func(c *compiler, x, o flow.Value, result types.Kinds) {
		args := []ir.Expr{c.Process, c.box(x)}
		if o.Kinds != 0 {
			args = append(args, c.box(o))
		}
		c.setX(c.unbox(result, function.Call(append(args, c.Pos())...)))
	}
}
