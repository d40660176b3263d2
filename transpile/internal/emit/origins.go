package emit

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// Provenance remembers a program's statements from before the passes, which fold
// many into one. A statement that has gone leaves its position to those that read
// its result, or that have been rebuilt in its place.
type Provenance struct {
	statements []ir.Stmt
	result     map[ir.Stmt]*ir.Var
	loop       map[ir.Stmt]*ir.Loop // of an if that may become its condition
	readers    map[*ir.Var][]ir.Stmt
	writes     map[*ir.Var]int
}

// NewProvenance records a program that no pass has seen yet.
func NewProvenance(program *ir.Program) *Provenance {
	p := &Provenance{
		result: map[ir.Stmt]*ir.Var{}, loop: map[ir.Stmt]*ir.Loop{}, readers: map[*ir.Var][]ir.Stmt{},
		writes: map[*ir.Var]int{},
	}
	for _, f := range program.Funcs() {
		for s := range f.Body.All() {
			p.statements = append(p.statements, s)
			for _, v := range ir.Targets(s) {
				p.result[s] = v
				p.writes[v]++
			}
			for e := range ir.Operands(s) {
				for v := range ir.Vars(*e) {
					p.readers[v] = append(p.readers[v], s)
				}
			}
			if branch, ok := s.(*ir.If); ok {
				for _, inner := range slices.Concat(branch.Then, branch.Else) {
					if jump, ok := inner.(*ir.Jump); ok {
						p.loop[s] = jump.Loop
					}
				}
			}
		}
	}
	return p
}

// origins returns the positions that each statement of the tidied program stands for.
func (p *Provenance) origins(program *ir.Program) map[ir.Stmt][]rt.Pos {
	origins, old := map[ir.Stmt][]rt.Pos{}, map[ir.Stmt]bool{}
	for _, s := range p.statements {
		old[s] = true
	}
	rebuilt := map[rt.Pos][]ir.Stmt{}
	for _, f := range program.Funcs() {
		for s := range f.Body.All() {
			if at := positionOf(s); at >= 0 {
				origins[s] = []rt.Pos{at}
				if !old[s] {
					rebuilt[at] = append(rebuilt[at], s)
				}
			}
		}
	}
	for _, s := range p.statements {
		at, seen := positionOf(s), map[ir.Stmt]bool{}
		for heirs := []ir.Stmt{s}; len(heirs) > 0 && at >= 0; heirs = heirs[1:] {
			heir := heirs[0]
			switch v := p.result[heir]; {
			case seen[heir]:
			case origins[heir] != nil:
				origins[heir] = append(origins[heir], at)
			case v != nil && p.writes[v] == 1:
				heirs = append(heirs, p.readers[v]...)
			case rebuilt[positionOf(heir)] != nil:
				heirs = append(heirs, rebuilt[positionOf(heir)]...)
			case p.loop[heir] != nil:
				heirs = append(heirs, p.loop[heir])
			}
			seen[heir] = true
		}
	}
	return origins
}

func positionOf(s ir.Stmt) rt.Pos {
	switch s := s.(type) {
	case *ir.Assign:
		return s.At
	case *ir.Store:
		return s.At
	case *ir.If:
		return s.At
	case *ir.Loop:
		return s.At
	case *ir.Return:
		return s.At
	}
	return rt.Here
}

// originMark starts a line that lists the origins of the next. No other comment
// lacks the space after its slashes, and no string that is emitted spans lines.
const originMark = "//q7go:origins"

// markOrigins adds a statement's mark to its block, if marks are wanted.
func (f *file) markOrigins(block []jen.Code, s ir.Stmt) []jen.Code {
	if f.origins[s] == nil {
		return block
	}
	positions := slices.Compact(slices.Sorted(slices.Values(f.origins[s])))
	return append(block, jen.Comment(originMark+" "+strings.Trim(fmt.Sprint(positions), "[]")))
}

// CutOrigins removes the marks that [Options.Provenance] asks for, and passes each
// line's number to found with each position that it comes from.
func CutOrigins(code []byte, found func(line, offset int)) (plain []byte) {
	number := 1
	for line := range bytes.Lines(code) {
		code = code[len(line):]
		list, isMark := bytes.CutPrefix(bytes.TrimLeft(line, "\t"), []byte(originMark))
		if string(bytes.TrimSpace(line)) == "//" && bytes.HasPrefix(bytes.TrimLeft(code, "\t"), []byte(originMark)) {
			continue // gofmt puts this between a comment and a directive
		}
		if !isMark {
			plain, number = append(plain, line...), number+1
			continue
		}
		for word := range bytes.FieldsSeq(list) {
			offset, _ := strconv.Atoi(string(word))
			found(number, offset)
		}
	}
	return plain
}
