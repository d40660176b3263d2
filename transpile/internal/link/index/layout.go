package index

import (
	"bytes"
	"go/ast"
	"go/token"
	"slices"
)

// New names change how gofmt lays out a declaration in two ways only: it aligns columns,
// and keeps a function or a struct on one line only while that is short. It never wraps.
// Most declarations are safe from both, and to format them would take longer than the
// rest of the link.

// NeedsFormatting reports whether a declaration of a file has a layout that any new name may change.
func NeedsFormatting(node ast.Node, file *token.File, source []byte) bool {
	text := func(n ast.Node) []byte { return source[file.Offset(n.Pos()):file.Offset(n.End())] }
	isOneLine := func(n ast.Node) bool { return bytes.IndexByte(text(n), '\n') < 0 }
	sensitive := alignsComments(text(node))
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.StructType:
			sensitive = sensitive || len(n.Fields.List) > 0 && isOneLine(n)
		case *ast.InterfaceType:
			sensitive = true
		case *ast.Field:
			sensitive = sensitive || n.Tag != nil
		case *ast.GenDecl:
			sensitive = sensitive || n.Lparen.IsValid()
		case *ast.CompositeLit:
			sensitive = sensitive || slices.ContainsFunc(n.Elts, hasKey) && !isOneLine(n)
		}
		return !sensitive
	})
	return sensitive
}

func hasKey(element ast.Expr) bool {
	_, ok := element.(*ast.KeyValueExpr)
	return ok
}

// alignsComments reports whether text may have comments in a column.
func alignsComments(text []byte) bool {
	trailing := 0
	for line := range bytes.Lines(text) {
		if bytes.Index(bytes.TrimSpace(line), []byte("//")) > 0 {
			trailing++
		}
	}
	return trailing > 1 || bytes.Contains(text, []byte("/*"))
}

// maxOneLine is the longest that gofmt lets a function be on one line.
const maxOneLine = 100

// MayReflow reports whether gofmt may change the text of any other declaration, once it
// has its new names: a function on one line has grown long, or its first line is
// still aligned with its old neighbours.
func MayReflow(text []byte) bool {
	first, _, _ := bytes.Cut(text, []byte("\n"))
	if bytes.Contains(first, []byte("  ")) {
		return true
	}
	for line := range bytes.Lines(text) {
		if len(line) > maxOneLine && bytes.Contains(line, []byte("func")) && bytes.Contains(line, []byte("}")) {
			return true
		}
	}
	return false
}
