package kipple

import (
	"strconv"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/kipple/syntax"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// notes returns a note for each operator that can be reached. They come from
// the program as it is written, since simplifying removes operators that do run.
func notes(program *syntax.Program, planned []node) ir.Block {
	written := build(program.Ops)
	findShapes(written, initialShapes())
	w := noter{inMemory: map[rt.Pos]string{}}
	w.findSlices(planned)
	w.block(program.Ops, written, initialShapes())
	return w.notes
}

type noter struct {
	notes    ir.Block
	inMemory map[rt.Pos]string // for each loop that works on slices, which and why
}

func (w *noter) block(ops []syntax.Op, nodes []node, s shapes) {
	for i := 0; i < len(nodes) && s.reached; i++ {
		n, note := &nodes[i], &ir.Note{At: ops[i].Start, Meaning: meaning(&nodes[i], s)}
		w.notes = append(w.notes, note)
		if n.kind != loop {
			s.step(n)
			note.State = s.describe(n.touches())
			continue
		}
		note.Dynamic = w.inMemory[n.at]
		if start := s.taking(n.shapes.start, n.touched); start.reached {
			note.State = start.describe(setOf(n.stack))
			w.block(ops[i].Body, n.body, start)
		}
		s = n.afterLoop(s)
	}
}

// meaning returns what a node does, if the shapes before it say more than the table.
func meaning(n *node, before shapes) string {
	name, s := n.stack.String(), before.of[n.stack]
	switch {
	case n.kind == test && s.tested:
		return "leave " + name + " as it is"
	case n.kind == test && s.zero():
		return "empty " + name
	case n.kind == loop && s.most == 0:
		return "skip the loop: " + name + " is empty"
	case n.kind == loop && n.shapes.end.of[n.stack].least > 0:
		return "repeat for ever, if " + name + " holds a value"
	case n.kind == loop && !n.repeats():
		return "if " + name + " holds a value, run once"
	}
	return ""
}

func (w *noter) findSlices(nodes []node) {
	for i := range nodes {
		n := &nodes[i]
		if n.control == nil {
			continue
		}
		w.findSlices(n.body)
		w.findSlices(n.otherwise)
		if n.kind != loop {
			continue
		}
		var reasons []string
		for name := range n.touched.all() {
			if count, _ := rules(allRules).scalarsAtTest(n, name); count == many && n.runaway.has(name) {
				reasons = append(reasons, name.String()+" may grow without end")
			} else if count == many {
				reasons = append(reasons, name.String()+" is needed in depth")
			}
		}
		if n.candidate.Excluded {
			w.inMemory[n.at] = "all stacks stay in memory: the program is too large to keep them in locals"
		} else if reasons != nil {
			w.inMemory[n.at] = "stacks stay in memory: " + strings.Join(reasons, ", ")
		}
	}
}

// describe shows some stacks as a trace does, with ? for an unknown value and … for any number of them.
func (s shapes) describe(stacks stackSet) string {
	var all []string
	for name := range stacks.all() {
		var values []string
		known := s.of[name]
		if known.most > known.least {
			values = append(values, "…")
		}
		for range known.least {
			values = append(values, "?")
		}
		if known.least > 0 && known.known {
			values[len(values)-1] = strconv.Itoa(int(known.top))
		}
		all = append(all, name.String()+"=["+strings.Join(values, " ")+"]")
	}
	return strings.Join(all, " ")
}
