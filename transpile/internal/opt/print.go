package opt

import (
	"strings"

	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/prim"
)

// joinPrints makes one print of a run of prints of constants.
//
//	p.Print("Hi"); p.PrintByte('!')    becomes    p.Print("Hi!")
func joinPrints(f *ir.Func) {
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		out := b[:0]
		for i := 0; i < len(b); {
			var text strings.Builder
			end := i
			for ; end < len(b); end++ {
				piece, ok := printedConstant(b[end])
				if !ok {
					break
				}
				text.WriteString(piece)
			}
			if end-i > 1 {
				first := b[i].(*ir.Assign)
				process := ir.CallThat(first, ir.Prints).Args[0]
				first.From = []ir.Expr{prim.Print.Call(process, ir.StringOf(text.String()))}
			}
			out, i = append(out, b[i]), max(end, i+1)
		}
		return out
	})
}

// printedConstant returns the text that s prints, if s is a print of a constant.
func printedConstant(s ir.Stmt) (text string, ok bool) {
	call := ir.CallThat(s, ir.Prints)
	if call == nil {
		return "", false
	}
	c, ok := call.Args[1].(ir.Const)
	if c.T.IsInteger() {
		return string([]byte{byte(c.N)}), ok
	}
	return c.S, ok
}
