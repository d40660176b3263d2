package langtest

import (
	"testing"

	"github.com/q7go/q7go/transpile/internal/ir"
)

func TestWrongDeclarations(t *testing.T) {
	rt, num := ir.NewPackage(ir.Runtime), ir.NewPackage(ir.BigInt.Pkg)
	negate := ir.Ownership{InPlace: num.Func("Neg", ir.Writes, ir.BigInt)}
	for fault, r := range map[string]*ir.Routine{
		"misspelt function":     rt.Func("Fial", ir.Exits, ir.Void),
		"misspelt method":       rt.Method(ir.Process, "Pol", ir.Writes, ir.Void),
		"method as field":       rt.Field(ir.Process, "Poll", ir.Reads, ir.Void),
		"result where none is":  rt.Method(ir.Process, "Poll", ir.Writes, ir.Int),
		"result left out":       num.Func("Div64", ir.Pure, ir.Void),
		"other result":          num.Func("Div64", ir.Pure, ir.Int),
		"not generic":           num.Func("Div64", ir.Pure, ir.Generic),
		"in place, other shape": num.Func("Add", ir.Writes, ir.BigInt, negate),
	} {
		if checkRoutine(r) == nil {
			t.Errorf("%s: accepted", fault)
		}
	}
}
