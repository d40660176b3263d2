// Package link makes generated Go self-contained: it replaces the imports of
// the runtime with just the declarations that the program reaches.
//
// Type-checking the runtime would take longer than all the rest of q7go, and
// would need the standard library's types. So the linker works by name:
//
//  1. It lists the declarations of the packages that the program imports
//     (index.go), and parses a function only once it is needed (outline.go).
//  2. It walks a declaration with Go's scope rules, to find the package-level
//     names and the selectors that it uses (resolve.go). Where declarations
//     spell out an operand's type, a selector means one member (infer.go).
//  3. From the program, it follows those. It keeps any other method once its
//     type is kept, and kept code has a selector or an interface that could
//     mean the method (reach.go). This errs only towards keeping too much.
//  4. It gives each kept name a new one that occurs nowhere else (names.go), and
//     copies the source text with those replaced (write.go), formatting only
//     the declarations whose layout that can change (layout.go).
//
// That is sound for most Go, not for all. The tests hold every declaration of
// the runtime against go/types, so code that would mislead the linker fails there.
package link

import "fmt"

// Options are the choices of one link.
type Options struct {
	// Func is the name of the program's function, or empty for an executable.
	// Files with different names can share a package.
	Func string
	// Lines says that the program has line directives. The runtime's
	// declarations then get their own, or they would pass for the program's.
	Lines bool
}

// File returns a program's Go source with the runtime linked in.
func File(program []byte, options Options) ([]byte, error) {
	return embedded().link(program, options)
}

func (x *index) link(source []byte, options Options) ([]byte, error) {
	program, err := x.parseProgram(source)
	if err != nil {
		return nil, fmt.Errorf("link: %w", err)
	}
	return write(program, reach(program, program.decls), options), nil
}
