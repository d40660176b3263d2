package ly

import (
	"go/token"
	"maps"
	"slices"

	"github.com/q7go/q7go/rt/ly/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

const (
	maxGuarded       lang.Threshold = 4   // variables in one guard
	maxGuardedLength lang.Threshold = 400 // instructions in a loop that is lowered twice
)

// guard lowers a loop twice if it starts with integers of unknown size, such as input.
//
// Rule "guard": one copy runs when they are in [value.GuardRange], as they mostly are.
func (c *compiler) guard(open int, lower func()) {
	var unbounded []flow.Value
	body := c.plan.Code[open:c.plan.Code[open].Arg]
	computes := func() bool { return uses(body, '+', '-', '*', '%', '`', ',', syntax.Call) }
	if !c.Conservative() && !c.guarded && len(body) <= c.Limit(maxGuardedLength) && computes() {
		unbounded = c.unboundedInReach(body)
	}
	if len(unbounded) == 0 {
		lower()
		return
	}
	var cond ir.Expr = ir.BoolOf(true)
	for _, v := range unbounded {
		cond = ir.Binary(cond, token.LAND, routine.FitsUint31.Call(v.Expr))
	}
	c.guarded = true
	c.Guard(cond, func() {
		for _, v := range unbounded {
			c.Replace(v, c.Narrow(v, v.Meet(value.IntegersIn(value.GuardRange))))
		}
	}, lower)
	c.guarded = false
}

// unboundedInReach returns the held integers within a loop's reach that may pass a guard and may be big.
func (c *compiler) unboundedInReach(body []syntax.Instruction) (found []flow.Value) {
	var values []flow.Value
	if uses(body, 'l') {
		values = append(values, c.strip.Backup())
	}
	reach := c.plan.reach(body)
	for _, distance := range slices.Sorted(maps.Keys(reach)) {
		top := c.strip.HeldNear(distance)
		values = append(values, top[max(0, len(top)-reach[distance]):]...)
	}
	for _, v := range slices.Backward(values) {
		seen := slices.ContainsFunc(found, func(other flow.Value) bool { return other.Expr == v.Expr })
		mayNarrow := v.Expr.Type() == ir.BigInt && value.Overlaps(v.Range, value.GuardRange)
		if mayNarrow && !seen && len(found) < c.Limit(maxGuarded) {
			found = append(found, v)
		}
	}
	return found
}

// reach estimates how many slots code uses of the stack at each distance from the current one.
func (p *plan) reach(code []syntax.Instruction) map[int]int {
	reach, grown, distance := map[int]int{}, map[int]int{}, 0
	for _, in := range code {
		row := p.table[in.Op]
		switch in.Op {
		case '<':
			distance--
		case '>':
			distance++
		}
		reach[distance] = max(reach[distance], row.takes.Count+row.takes.Looks-grown[distance])
		grown[distance] += row.gives.count - row.takes.Count
	}
	return reach
}
