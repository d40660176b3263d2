package link

import (
	"bytes"
	"strings"
)

// An unparsed is a top-level function, known by its text alone. Functions are
// most of the runtime and a program reaches few, so they are parsed on demand.
type unparsed struct {
	receiver, name string // receiver is a type's name, or empty
	text           []byte
	line           int
	directives     []byte // the //go: lines just above it
}

// outline takes the functions out of a file that gofmt has laid out, and leaves
// empty lines in their place. One whose end is not plain to see stays in.
func outline(text []byte) (rest []byte, functions []unparsed) {
	var directives []byte
	for line := 1; len(text) > 0; {
		piece, isFunction := nextPiece(text)
		lines := bytes.Count(piece, []byte("\n"))
		if isFunction {
			receiver, name := header(piece)
			functions = append(functions, unparsed{receiver, name, piece, line, directives})
			rest = append(rest, strings.Repeat("\n", lines)...)
		} else if bytes.HasPrefix(piece, []byte("//")) {
			rest = append(rest, '\n')
		} else {
			rest = append(rest, piece...)
		}
		if bytes.HasPrefix(piece, []byte("//go:")) {
			directives = append(directives, piece...)
		} else {
			directives = nil
		}
		text, line = text[len(piece):], line+lines
	}
	return rest, functions
}

// nextPiece returns the function that text starts with, or else its first line.
func nextPiece(text []byte) (piece []byte, isFunction bool) {
	end := bytes.IndexByte(text, '\n')
	if end < 0 {
		return text, false
	}
	line := text[:end+1]
	if !bytes.HasPrefix(line, []byte("func ")) || bytes.Contains(line, []byte("//")) {
		return line, false
	}
	if text[end-1] == '}' {
		return line, true
	}
	const closing = "\n}\n"
	if end = bytes.Index(text, []byte(closing)); end < 0 {
		return line, false
	}
	return text[:end+len(closing)], true
}

// header reads the names in "func (r *Receiver[T]) Name[U](".
func header(function []byte) (receiver, name string) {
	function = function[len("func "):]
	if function[0] == '(' {
		var list []byte
		list, function, _ = bytes.Cut(function[1:], []byte(") "))
		list, _, _ = bytes.Cut(list, []byte("["))
		receiver = string(list[bytes.LastIndexAny(list, " *")+1:])
	}
	return receiver, string(function[:bytes.IndexAny(function, "[(")])
}
