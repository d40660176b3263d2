package flow

import "github.com/q7go/q7go/transpile/internal/ir"

// Guard lowers code twice: specialised where cond holds, and as it is elsewhere.
// specialise tells the state what cond means, as with [State.Replace].
func (b *Builder) Guard(cond ir.Expr, specialise, lower func()) {
	b.If(cond, func() {
		specialise()
		b.Instance("specialised", lower)
	}, lower)
}
