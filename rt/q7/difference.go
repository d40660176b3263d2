package q7

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7/syntax"
)

// noteDifference reports what --compat would change in an instruction that is about to run.
// It leaves out the line end that closes the output, which no reader of that sees.
func (e *evaluator) noteDifference(o *operation, at rt.Pos) {
	if e.compat {
		return
	}
	in, how := o.script.Code[o.index], ""
	switch {
	case in.Op == '[' && !e.X.Truthy():
		how = "a loop that is reached with a false x runs once"
	case (in.Op == syntax.Int || in.Op == syntax.Float) && o.script.Unsigned(in) != in.N:
		how = "the literal loses its sign"
	case in.Op == '=' && o.stack.Len() > 0:
		top := o.stack.fromBottom(o.stack.Len() - 1)
		if equal(e.p, e.X, top, false, at) && !equal(e.p, e.X, top, true, at) {
			how = "an INT never equals a FLOAT"
		}
	}
	if how != "" {
		e.p.Differs(at, "with --compat, as in the author's interpreter, "+how)
	}
}
