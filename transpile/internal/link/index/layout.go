package index

import (
	"bytes"
	"go/ast"
	"go/token"
)

// NeedsFormatting reports whether new names may change how gofmt lays out a
// declaration of a file. It aligns columns, and keeps a function on one line only
// while that is short; it never wraps. Most functions have neither, and to format
// them would take longer than the rest of the link.
func NeedsFormatting(node ast.Node, file *token.File, source []byte) bool {
	text := func(n ast.Node) []byte { return source[file.Offset(n.Pos()):file.Offset(n.End())] }
	isOneLine := func(n ast.Node) bool { return bytes.IndexByte(text(n), '\n') < 0 }
	for line := range bytes.Lines(text(node)) {
		if bytes.Index(bytes.TrimSpace(line), []byte("//")) > 0 || bytes.Contains(line, []byte("/*")) {
			return true
		}
	}
	for n := range ast.Preorder(node) {
		sensitive := false
		switch n := n.(type) {
		case *ast.StructType, *ast.InterfaceType:
			sensitive = true
		case *ast.GenDecl:
			sensitive = n.Lparen.IsValid()
		case *ast.FuncDecl:
			sensitive = isOneLine(n.Body)
		case *ast.FuncLit:
			sensitive = isOneLine(n.Body)
		case *ast.CompositeLit:
			sensitive = !isOneLine(n)
		}
		if sensitive {
			return true
		}
	}
	return false
}
