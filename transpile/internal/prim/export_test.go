package prim

import "github.com/q7go/q7go/transpile/internal/ir"

// Packages lists the packages for the external test, which cannot be in this one: langtest imports it.
var Packages = []*ir.Package{builtin, math, rt, num}
