package stax

import (
	"go/token"
	"math"
	"slices"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A map or filter fuses with those that follow it, and with what takes their
// array last, into one loop that builds no arrays in between.
//
// That changes the order in which the blocks run, which must not show. So the
// compiler watches each block as it lowers it. If it turns out to have fused too
// much, it remembers that and has the program lowered again.

// A manner is how much a block has to do with what is round it.
type manner uint8

const (
	contained manner = iota // it makes a result of its item, and cannot fail
	reading                 // it also looks at registers or further down the stack
	noisy                   // it may print, fail or change something
)

// A watch counts what the code lowered so far may do.
type watch struct {
	noise, reads int
	lowest       int // the fewest held slots that a pop has left on the main stack
}

// quiet holds the functions without a lowering that neither fail nor print, but for want of memory.
var quiet = map[string]bool{
	"Abs": true, "And": true, "Append": true, "BinaryDigits": true, "Compare": true, "Concat": true, "Coprime": true,
	"Count": true, "CountBits": true, "DecimalDigits": true, "Distance": true, "Divisors": true, "Element": true,
	"Factors": true, "GCD": true, "Greatest": true, "IndexOf": true, "IsPrime": true, "LCM": true, "Least": true,
	"Max": true, "Min": true, "Numeral": true, "Or": true, "Pair": true, "Reverse": true, "Singleton": true,
	"Sort": true, "Sqrt": true, "ToBinary": true, "Totient": true, "Unique": true, "Xor": true,
}

// observe starts to watch a block. The function that it returns is called
// wherever the block ends, and makes the manner as bad as the block's.
func (c *compiler) observe(worst *manner) (judge func()) {
	before, registers := c.watch, slices.Clone(c.Registers[:regItem])
	main, input := slices.Clone(c.Stacks[mainStack].Top), slices.Clone(c.Stacks[inputStack].Top)
	c.watch.lowest = math.MaxInt
	return func() {
		switch {
		case !c.Reachable(), c.watch.noise != before.noise, !slices.Equal(registers, c.Registers[:regItem]),
			!slices.Equal(main, c.Stacks[mainStack].Top), !slices.Equal(input, c.Stacks[inputStack].Top):
			*worst = noisy
		case c.watch.reads != before.reads, c.watch.lowest < len(main):
			*worst = max(*worst, reading)
		}
		c.watch.lowest = min(c.watch.lowest, before.lowest)
	}
}

// A sink lowers the loop over a stream, and pushes what comes of it.
type sink func(*stream)

// pipeline lowers a map or a filter with a known block, and what it fuses with.
func (c *compiler) pipeline(source flow.Value, first *code, filter bool) {
	start := c.here
	stages := []stage{{instruction: start, body: first, filter: filter}}
	last, lastManner := start, contained
	end := sink(c.collect)
	for rest := start.rest; len(rest) > 0; rest = start.rest[start.fused:] {
		if simple := c.simpleSink(&rest[0]); simple != nil {
			last, end = c.absorb(start, 1), simple
			break
		}
		body, name := c.nextLoop(start, rest)
		if body == nil {
			break
		}
		if last = c.absorb(start, 2); name == "F" || name == "k" {
			end, lastManner = func(s *stream) { c.consume(s, body, name == "k") }, noisy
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
	if c.noteAfter(last); !interleavable(stages, lastManner) && !c.unfused[c.pipelineAt(start)] {
		c.unfused[c.pipelineAt(start)] = true
		c.Retry()
	}
}

// A pipelineKey tells a pipeline from its copy on the other side of the input's guard, where other kinds may make it noisy.
type pipelineKey struct {
	at      rt.Pos
	general bool
}

func (c *compiler) pipelineAt(start *instruction) pipelineKey {
	return pipelineKey{start.At, c.guard.failed}
}

// interleavable reports whether no run can tell in which order the stages, and a last block, ran.
func interleavable(stages []stage, last manner) bool {
	counts := map[manner]int{last: 1}
	for _, st := range stages {
		counts[st.manner]++
	}
	return counts[noisy] == 0 || counts[noisy] == 1 && counts[reading] == 0
}

// absorb takes more nodes into the instruction that starts a pipeline, and returns the last.
func (c *compiler) absorb(start *instruction, nodes int) (last *instruction) {
	for range nodes {
		last = c.step(&start.rest[start.fused], nil)
		last.mayPass = true
		start.fused++
	}
	for _, m := range c.meanings[last.Text] {
		if kinds := m.kinds[nodes-1 : nodes]; len(m.kinds) == nodes && kinds[0]&full != 0 && m.Results != takesRest {
			c.noteMeaning(m)
		}
	}
	c.here, c.At = start, start.At
	return last
}

// nextLoop returns the block and the name of a loop that comes next and may be fused.
func (c *compiler) nextLoop(start *instruction, rest []syntax.Node) (body *code, name string) {
	if c.unfused[c.pipelineAt(start)] || len(rest) < 2 || rest[0].Kind != syntax.Block || rest[1].Kind != syntax.Instruction ||
		!slices.Contains([]string{"m", "f", "F", "k"}, rest[1].Text) {
		return nil, ""
	}
	return c.inlinable(flow.Value{Expr: c.literalCode(&rest[0]).value}), rest[1].Text
}

// simpleSink returns the sink of an instruction that sums up an array and cannot fail, or nil.
func (c *compiler) simpleSink(n *syntax.Node) sink {
	if n.Kind != syntax.Instruction {
		return nil
	}
	switch n.Text {
	case "%":
		return c.count
	case "|M":
		return func(s *stream) { c.extreme(s, 1) }
	case "|m":
		return func(s *stream) { c.extreme(s, -1) }
	case "J":
		return func(s *stream) { c.join(s, 0) }
	case "|J":
		return func(s *stream) { c.join(s, '\n') }
	case "|+":
		if c.possible()&block == 0 {
			return c.sum
		}
	}
	return nil
}

// drain lowers a loop that gives each item to use, and returns the kinds of the array of them all.
func (c *compiler) drain(s *stream, use func(flow.Value)) flow.Value {
	var held types.Kinds
	kinds := c.emptiness(s)
	c.each(s, func(item, _ flow.Value, _ *flow.Loop) {
		held |= item.Kinds
		use(item)
	})
	return flow.ValueOf(max(kinds|arrayOf(held), empty), nil)
}

// conclude pushes e as the result, for which the table has a word, of an instruction on an array of some kinds.
func (c *compiler) conclude(word string, items flow.Value, e ir.Expr) {
	if c.Reachable() {
		c.push(c.unbox(resultKinds(word, e.Type(), []flow.Value{items}), e))
	}
}

func (c *compiler) collect(s *stream) {
	all := c.newBuilder(s.expected())
	if items := c.drain(s, func(item flow.Value) { c.add(all, item) }); c.Reachable() {
		c.push(c.built(all, items.Kinds))
	}
}

func (c *compiler) count(s *stream) {
	count := c.variable("count", intOf(0))
	if c.drain(s, func(flow.Value) { c.set(count, ir.Binary(count, token.ADD, intOf(1))) }); c.Reachable() {
		c.push(c.snapshot(flow.ValueOf(interval{0, max(c.boundsOf(s.count).high, 0)}.kinds(), count)))
	}
}

func (c *compiler) sum(s *stream) {
	sum := c.variable("sum", c.box(constantOf(0)))
	items := c.drain(s, func(item flow.Value) { c.set(sum, c.runtimeCall(ir.Writes, valueType, "Plus", sum, c.box(item))) })
	if c.Reachable() {
		c.conclude("total", items, c.variable("v", sum))
	}
}

func (c *compiler) extreme(s *stream, sign int) {
	best := c.variable("best", convert(ir.FloatOf(math.Inf(-sign)), valueType))
	items := c.drain(s, func(item flow.Value) {
		c.set(best, c.runtimeCall(ir.Reads, valueType, "Beyond", best, c.box(item), ir.IntOf(ir.Int, int64(sign))))
	})
	if c.Reachable() {
		c.conclude("extreme", items, c.variable("v", best))
	}
}

func (c *compiler) join(s *stream, separator int64) {
	joined, started := c.newBuilder(intOf(0)), c.variable("started", ir.BoolOf(false))
	items := c.drain(s, func(item flow.Value) {
		c.If(started, func() { c.add(joined, constantOf(separator)) }, nil)
		c.set(started, ir.BoolOf(true))
		c.Do(ir.Method(ir.Writes, nothing, joined, "Write", c.box(item)))
	})
	c.conclude("flattened", items, ir.Method(ir.Writes, arrayType, joined, "Array"))
}
