package ly

import (
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/ly/syntax"
)

// noteDifference reports what --compat would change in an instruction that is about to run.
func (f *frame) noteDifference(in *syntax.Instruction) {
	if how := f.difference(in.Op); how != "" && !f.compat {
		f.p.Differs(in.At, "with --compat, as in the author's interpreter, "+f.source[in.At:in.End]+" "+how)
	}
}

func (f *frame) difference(op syntax.Op) string {
	count := f.s.Len()
	switch op {
	case 'r', 'a', syntax.Whole + '+', syntax.Whole + 'o', syntax.Whole + 'u', syntax.Whole + ':', syntax.Whole + 's':
		if count == 0 {
			return "first fills an empty stack from the input"
		}
	}
	switch {
	case op == syntax.Whole+'+':
		return "replaces the stack with its sum"
	case op == syntax.Whole+'u' && count > 1 && f.caller == nil:
		return "prints each number on a line"
	case op == syntax.Whole+'n':
		return "reads one number a line, and leaves the last on top"
	case op == 'c' && (count == 0 || f.s.Top().isFloat() || Less(f.s.Top(), OfSmall(0))):
		return "counts a sign and a point too"
	}
	return ""
}

// noteFinalStack reports the stack that --compat would print at the end.
func (f *frame) noteFinalStack() {
	if f.observe != nil && f.s.Len() > 0 {
		f.p.Differs(rt.Pos(len(f.source)),
			"with --compat, as in the author's interpreter, the end prints the stack that is left")
	}
}
