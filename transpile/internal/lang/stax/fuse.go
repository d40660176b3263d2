package stax

import (
	"math"
	"slices"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
)

// A map or filter fuses with those that follow it, and with what takes their
// array last, into one loop that builds no arrays in between.
//
// That changes the order in which the blocks run, which must not show. So the
// compiler records what each block may do as it lowers it. If it turns out to
// have fused too much, it remembers that and has the program lowered again.

// A footprint is what a block may do besides making a result of its item.
type footprint struct {
	shows   bool // it prints, fails, ends the program or may never end
	changes bool // the registers or the stacks
	reads   bool // those
	assumes bool // and so may turn out to do anything, in the next version
}

// observe starts to record a block's footprint. The function that it returns is
// called wherever the block ends.
func (c loops) observe(f *footprint) (record func()) {
	before, registers := c.effects, slices.Clone(c.Registers[:regItem])
	main, input := slices.Clone(c.Stacks[mainStack].Top), slices.Clone(c.Stacks[inputStack].Top)
	same := func(a, b []flow.Value) bool {
		return slices.EqualFunc(a, b, func(a, b flow.Value) bool { return a.Expr == b.Expr })
	}
	c.effects.lowest = math.MaxInt
	return func() {
		f.shows = f.shows || !c.Reachable() || c.effects.writes != before.writes
		f.changes = f.changes || f.shows || !same(registers, c.Registers[:regItem]) ||
			!same(main, c.Stacks[mainStack].Top) || !same(input, c.Stacks[inputStack].Top)
		f.reads = f.reads || c.effects.reads != before.reads || c.effects.lowest < len(main)
		f.assumes = f.assumes || c.effects.assumptions != before.assumptions
		c.effects.lowest = min(c.effects.lowest, before.lowest)
	}
}

// interleavable reports whether no run can tell in which order some blocks ran.
func interleavable(blocks []footprint) bool {
	for i, earlier := range blocks {
		for _, later := range blocks[i+1:] {
			if earlier.changes && (later.changes || later.reads) || earlier.reads && later.changes || earlier.assumes && later.shows {
				return false
			}
		}
	}
	return true
}

// pipeline lowers a map or a filter with a known block, and what it fuses with.
func (c loops) pipeline(source flow.Value, first *code, filter bool) {
	start := c.here
	stages := []stage{{instruction: start, body: first, filter: filter}}
	last, end := start, sink(c.collect)
	var consumer footprint
	for rest := start.rest; len(rest) > 0; rest = start.rest[start.fused:] {
		if simple := c.sinkOf(&rest[0]); simple != nil {
			last, end = c.absorb(start, 1), simple
			break
		}
		body, name := c.nextLoop(start, rest)
		if body == nil {
			break
		}
		if last = c.absorb(start, 2); name == "F" || name == "k" {
			consumer.changes = true
			end = func(s *stream) { c.consume(s, body, name == "k", &consumer) }
			break
		}
		stages = append(stages, stage{instruction: last, body: body, filter: name == "f"})
	}
	if start.echo.end != 0 {
		last.echo = span{start.echo.at, last.End}
	}
	c.over(source, first, func(s *stream) {
		for i := range stages {
			if stages[i].next = nil; !s.complete() {
				stages[i].next = c.variable("i", intOf(0))
			}
			s.stages = append(s.stages, &stages[i])
		}
		c.here, c.At = last, last.At
		end(s)
		c.here, c.At = start, start.At
	})
	c.noteAfter(last)
	var footprints []footprint
	for _, st := range stages {
		footprints = append(footprints, st.footprint)
	}
	if !interleavable(append(footprints, consumer)) && !c.unfused[start.At] {
		c.unfused[start.At] = true
		c.Retry()
	}
}

// absorb takes more nodes into the instruction that starts a pipeline, and returns the last.
func (c loops) absorb(start *instruction, nodes int) (last *instruction) {
	for range nodes {
		last = c.step(&start.rest[start.fused], nil)
		last.mayPass = true
		start.fused++
	}
	for _, m := range c.meanings[last.Text] {
		if len(m.kinds) == nodes && m.kinds[nodes-1]&full != 0 && m.Results != takesRest {
			c.noteMeaning(m)
		}
	}
	c.here, c.At = start, start.At
	return last
}

// nextLoop returns the block and the name of a loop that comes next and may be fused.
func (c loops) nextLoop(start *instruction, rest []syntax.Node) (body *code, name string) {
	if c.unfused[start.At] || len(rest) < 2 || rest[0].Kind != syntax.Block || rest[1].Kind != syntax.Instruction ||
		!slices.Contains([]string{"m", "f", "F", "k"}, rest[1].Text) {
		return nil, ""
	}
	return c.inlinable(flow.Value{Expr: c.literalCode(&rest[0]).value}), rest[1].Text
}
