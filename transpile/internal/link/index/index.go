// Package index describes the declarations of a Go file, as the linker needs
// them, and stores that description as text.
//
// The first line of an index is the checksum of its file. Each other line is a
// declaration, in fields that tabs separate:
//
//	keyword, names, gap, length, reformat, arity, uses
//
// A gap counts from the end of the previous declaration or use, so an edit to
// one declaration changes one line. A use is "kind,gap,length,package,name",
// where an empty package is the file's own.
package index

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"path"
	"strconv"
	"strings"
)

// Extension follows the name of a Go file in the name of its index.
const Extension = ".tsv"

// A Symbol is a package-level name, or a method as "Type.Method". Its package is
// a folder of the runtime, such as "." or "stax/syntax".
type Symbol struct{ Package, Name string }

// A Decl is the unit that is kept or dropped: a function, a method, one spec of
// a group, or a whole group of constants that depend on their order.
type Decl struct {
	Keyword    string // const, var or type, if the text is a spec and so lacks it; or [Struct] or [Field]
	Names      []string
	Start, End int  // of its text in the file
	Reformat   bool // see [NeedsFormatting]
	Arity      int  // of a method
	uses       string
}

// The keywords of a struct whose fields are kept or dropped one by one. Its text
// ends before them, and each follows it as a declaration named "Type.field".
const (
	Struct = "struct"
	Field  = "field"
)

// Variadic is the arity of a method that takes any number of arguments.
const Variadic = -1

// A Use is something that a declaration mentions or needs.
type Use struct {
	Kind       Kind
	Start, End int // of the text to replace, in the declaration; equal if there is none
	Symbol
}

// A Kind says what a use means for the linker.
type Kind byte

// The kinds of uses.
const (
	Reference Kind = 'r' // the symbol must be linked, and the text becomes its new name
	Embedding Kind = 'e' // the same, for a type that gives a field its name
	Import    Kind = 'i' // the text names the package of that import path, which is not linked
	Local     Kind = 'l' // the declaration has a use of its own for this name
)

// SetUses records the uses of a declaration of a package. Those with a text come first, in its order.
func (d *Decl) SetUses(pkg string, uses []Use) {
	words, done := make([]string, len(uses)), 0
	for i, u := range uses {
		if u.Package == pkg && u.Kind != Import {
			u.Package = ""
		}
		words[i] = fmt.Sprintf("%c,%d,%d,%s,%s", u.Kind, max(u.Start-done, 0), u.End-u.Start, u.Package, u.Name)
		done = max(done, u.End)
	}
	d.uses = strings.Join(words, " ")
}

// Uses returns the uses of a declaration of a package. They are decoded only
// now, as a link needs few of them.
func (d *Decl) Uses(pkg string) []Use {
	uses, done := make([]Use, 0, strings.Count(d.uses, " ")+1), 0
	for word := range strings.FieldsSeq(d.uses) {
		f := fields(word, ",")
		start := done + number(f[1])
		done = start + number(f[2])
		uses = append(uses, Use{Kind(f[0][0]), start, done, Symbol{cmp.Or(f[3], pkg), f[4]}})
	}
	return uses
}

// Encode returns the index of a file.
func Encode(source []byte, decls []Decl) []byte {
	text, done := bytes.NewBufferString(checksum(source)), 0
	for _, d := range decls {
		fmt.Fprintf(text, "%s\t%s\t%d\t%d\t%t\t%d\t%s\n", d.Keyword, strings.Join(d.Names, " "), d.Start-done,
			d.End-d.Start, d.Reformat, d.Arity, d.uses)
		done = d.End
	}
	return text.Bytes()
}

// Decode reads what [Encode] wrote. It fails if that was for another source.
func Decode(source, index []byte) ([]Decl, error) {
	lines, current := strings.CutPrefix(string(index), checksum(source))
	if !current {
		return nil, errors.New("its index is stale")
	}
	decls, done := make([]Decl, 0, strings.Count(lines, "\n")), 0
	for line := range strings.Lines(lines) {
		f := fields(line, "\t")
		start := done + number(f[2])
		done = start + number(f[3])
		decls = append(decls, Decl{f[0], strings.Fields(f[1]), start, done, f[4] == "true", number(f[5]), f[6]})
	}
	return decls, nil
}

// fields splits a declaration or a use. Unlike [strings.Split] it allocates nothing.
func fields(text, separator string) (f [7]string) {
	for i := 0; i < len(f) && text != ""; i++ {
		f[i], text, _ = strings.Cut(text, separator)
	}
	return f
}

func checksum(source []byte) string { return fmt.Sprintf("%08x\n", crc32.ChecksumIEEE(source)) }

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // Encode wrote them
	return n
}

// Folder returns the folder of a package, if that is part of the runtime at root.
func Folder(root, importPath string) (folder string, ok bool) {
	folder, ok = strings.CutPrefix(importPath+"/", root+"/")
	return path.Clean(folder), ok
}
