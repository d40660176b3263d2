package link

import (
	"bytes"
	"go/ast"
)

// needsFormatting reports whether new names may change how gofmt lays out a
// declaration. It aligns columns, and keeps a function on one line only while
// that is short; it never wraps. Most functions have neither, and to format
// them would take longer than the rest of the link.
func (f *file) needsFormatting(node ast.Node) bool {
	if _, ok := node.(*ast.FuncDecl); !ok {
		return true
	}
	for line := range bytes.Lines(f.source(node.Pos(), node.End())) {
		if bytes.Index(bytes.TrimSpace(line), []byte("//")) > 0 || bytes.Contains(line, []byte("/*")) {
			return true
		}
	}
	sensitive := false
	ast.Inspect(node, func(n ast.Node) bool {
		sensitive = sensitive || f.dependsOnWidth(n)
		return !sensitive
	})
	return sensitive
}

func (f *file) dependsOnWidth(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.StructType, *ast.InterfaceType:
		return true
	case *ast.GenDecl:
		return n.Lparen.IsValid()
	case *ast.FuncDecl:
		return n.Body != nil && f.isOneLine(n.Body)
	case *ast.FuncLit:
		return f.isOneLine(n.Body)
	case *ast.CompositeLit:
		return !f.isOneLine(n)
	}
	return false
}

func (f *file) isOneLine(n ast.Node) bool {
	return bytes.IndexByte(f.source(n.Pos(), n.End()), '\n') < 0
}
