package ly

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// lineHolders maps each stack that is likely to hold just a line of input, which is best drained as
// bytes, to the statement that reads it. It is a guess from the order of the code: a wrong one costs only time.
type lineHolders map[ir.Expr]*ir.Assign

// keepsBytes lists the methods that leave a line in bytes.
var keepsBytes = []string{"TakeText", "Index", "Left", "Len", "PrintCharacters", "Reverse", "Right", "Top"}

// update follows a statement, but not those within it. A stack's neighbours are taken to be like it.
func (lines lineHolders) update(s ir.Stmt) {
	assign, ok := s.(*ir.Assign)
	if !ok {
		return
	}
	for i, e := range assign.From {
		if call, ok := e.(*ir.Op); ok && len(call.Args) > 0 && call.Args[0].Type() == stackType {
			if e = call.Args[0]; call.Name == "ReadLine" {
				lines[e] = assign
			} else if !slices.Contains(keepsBytes, call.Name) {
				delete(lines, e)
			}
		}
		if i < len(assign.To) && assign.To[i] != nil && assign.To[i].T == stackType {
			lines[assign.To[i]] = lines[e]
		}
	}
}

// packLine has a statement that reads a line read it as bytes.
//
// Rule "line".
func packLine(read *ir.Assign) {
	call := *read.From[0].(*ir.Op)
	call.Name = "PackLine"
	read.From[0] = &call
}

// packNextLines packs each line that a loop leaves for its next iteration to drain as bytes.
func (lines lineHolders) packNextLines(l *ir.Loop) {
	for e := range l.Body.Exprs() {
		if call, ok := e.(*ir.Op); ok && call.Name == "TakeText" && lines[call.Args[0]] != nil {
			packLine(lines[call.Args[0]])
		}
	}
}
