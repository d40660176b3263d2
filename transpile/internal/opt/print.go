package opt

import (
	"strings"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// joinPrints makes one print of a run of prints of constants.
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
				process := processCall(first).Args[0]
				first.From = []ir.Expr{ir.Method(ir.Writes, ir.Type{}, process, "Print", ir.StringOf(text.String()))}
			}
			out, i = append(out, b[i]), max(end, i+1)
		}
		return out
	})
}

func printedConstant(s ir.Stmt) (text string, ok bool) {
	call := processCall(s)
	if call == nil || call.Name != "Print" && call.Name != "PrintByte" {
		return "", false
	}
	c, ok := call.Args[1].(ir.Const)
	if call.Name == "PrintByte" {
		return string([]byte{byte(c.N)}), ok
	}
	return c.S, ok
}

// processCall returns the call if s is one of a method of rt.Process, and otherwise nil.
func processCall(s ir.Stmt) *ir.Op {
	if assign, ok := s.(*ir.Assign); ok {
		if call, ok := assign.From[0].(*ir.Op); ok && call.Form == ir.FormMethod && call.Args[0].Type() == ir.Process {
			return call
		}
	}
	return nil
}
