package inspect

import (
	"github.com/q7go/q7go/rt"
)

// Vet returns the instructions that fail whenever they are reached, and
// notes on dead code and on --compat, each in source order.
func Vet(steps []Step) (failures, notes []rt.Fault) {
	inDeadCode := false
	for _, step := range steps {
		if step.Fails != "" {
			failures = append(failures, rt.Fault{At: step.At, Message: "sure to fail: " + step.Fails})
		}
		if step.Dead && !inDeadCode {
			notes = append(notes, rt.Fault{At: step.At, Message: "unreachable code"})
		}
		if step.Compat != "" {
			notes = append(notes, rt.Fault{At: step.At, Message: "--compat matters here: " + step.Compat})
		}
		inDeadCode = step.Dead || inDeadCode && step.Passive
	}
	return failures, notes
}
