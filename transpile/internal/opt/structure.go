package opt

import (
	"slices"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// structure removes the jumps that plain nesting can express: a loop that never
// repeats becomes ifs, a continue or return at the end goes, and an else after
// a branch that leaves is opened.
//
//	for { if c { f(); break }; g(); break }    becomes    if c { f() } else { g() }
func structure(f *ir.Func) {
	jumps := countJumps(f)
	f.Body = f.Body.Rewrite(func(b ir.Block) ir.Block {
		out := make(ir.Block, 0, len(b))
		for _, s := range b {
			switch s := s.(type) {
			case *ir.Loop:
				out = append(out, structureLoop(s, jumps)...)
			case *ir.If:
				out = append(out, openElse(s)...)
			default:
				out = append(out, s)
			}
		}
		return out
	})
	if len(f.Results) == 0 {
		f.Body, _ = dropTail(f.Body, func(s ir.Stmt) bool { _, ok := s.(*ir.Return); return ok })
	}
	flatten(f)
}

func countJumps(f *ir.Func) map[ir.Jump]int {
	jumps := map[ir.Jump]int{}
	for s := range f.Body.All() {
		if jump, ok := s.(*ir.Jump); ok {
			jumps[*jump]++
		}
	}
	return jumps
}

func is(jump ir.Jump) func(ir.Stmt) bool {
	return func(s ir.Stmt) bool {
		j, ok := s.(*ir.Jump)
		return ok && *j == jump
	}
}

func structureLoop(loop *ir.Loop, jumps map[ir.Jump]int) ir.Block {
	leave, again := ir.Jump{Loop: loop}, ir.Jump{Loop: loop, Continue: true}
	if loop.Cond != nil || jumps[again] > 0 || !loop.Body.Ends() {
		loop.Body, _ = dropTail(loop.Body, is(again))
		return ir.Block{loop}
	}
	nested := nest(loop.Body, is(leave), jumps[leave])
	if body, dropped := dropTail(nested, is(leave)); dropped == jumps[leave] {
		return body
	}
	return ir.Block{loop}
}

// maxNest bounds how many guards nest turns into levels of indentation.
const maxNest = 8

// nest returns b with what follows "if c { …; jump }" moved into its else, so
// that the jump comes last. It leaves b as it was.
func nest(b ir.Block, isJump func(ir.Stmt) bool, jumps int) ir.Block {
	if jumps > maxNest {
		return b
	}
	for i, s := range b {
		s, ok := s.(*ir.If)
		if !ok {
			continue
		}
		nested := *s
		switch rest := b[i+1:]; {
		case len(rest) == 0:
		case !slices.ContainsFunc(slices.Collect(ir.Block{s}.All()), isJump):
			continue
		case s.Then.Ends():
			nested.Else = slices.Concat(s.Else, rest)
		case s.Else.Ends():
			nested.Then = slices.Concat(s.Then, rest)
		default:
			return b
		}
		nested.Then, nested.Else = nest(nested.Then, isJump, jumps), nest(nested.Else, isJump, jumps)
		return append(slices.Clip(b[:i]), &nested)
	}
	return b
}

// dropTail returns b without the matching statements that control would pass
// last, and their number. It leaves b as it was.
func dropTail(b ir.Block, matches func(ir.Stmt) bool) (rest ir.Block, dropped int) {
	if len(b) == 0 {
		return b, 0
	}
	rest, last := slices.Clip(b[:len(b)-1]), b[len(b)-1]
	if matches(last) {
		rest, dropped = dropTail(rest, matches)
		return rest, dropped + 1
	}
	s, ok := last.(*ir.If)
	if !ok {
		return b, 0
	}
	then, a := dropTail(s.Then, matches)
	otherwise, c := dropTail(s.Else, matches)
	return append(rest, &ir.If{At: s.At, Cond: s.Cond, Then: then, Else: otherwise}), a + c
}

// openElse makes a guard of an if with a branch that leaves.
func openElse(s *ir.If) ir.Block {
	if len(s.Else) == 0 {
		return ir.Block{s}
	}
	if s.Else.Ends() && (!s.Then.Ends() || len(s.Else) < len(s.Then)) {
		invert(s)
	}
	if !s.Then.Ends() {
		return ir.Block{s}
	}
	rest := s.Else
	s.Else = nil
	return append(ir.Block{s}, rest...)
}
