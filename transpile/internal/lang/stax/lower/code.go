package lower

import (
	"go/token"
	"slices"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/gen"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
)

const (
	// inlineBudget is how many nodes the inlined copies of one block may add up to, after the first.
	inlineBudget lang.Threshold = 200
	// maxNesting bounds the blocks that are inlined in one another.
	maxNesting lang.Threshold = 24
	// maxDynamicRests bounds the rests, in one another, that are lowered both as a loop and as what follows.
	maxDynamicRests lang.Threshold = 2
)

// A code is a sequence of nodes that runs as a block: a literal one, a hole of a
// template, the rest of a block, or a target of G.
type code struct {
	codeKey
	end   rt.Pos
	nodes []syntax.Node
	// value stands for it as a value, until [compiler.link] puts the real one in its place.
	value *ir.Data
	traits

	recursive bool
	inlinedAt []rt.Pos // the instructions that have a share of its budget
}

type codeKey struct {
	at   rt.Pos
	role role
}

type role uint8

const (
	literalRole role = iota
	holeRole
	restRole
	targetRole
)

// traits is what some nodes, with the blocks in them, may do.
type traits struct {
	size         int  // in nodes, counted to a little past maxNodes
	cancels      bool // the block that they are in
	loops        bool
	jumps        bool
	looks        bool // at the loop that they run in
	usesX, usesY bool
}

func traitsOf(nodes []syntax.Node) (t traits) {
	for i := range nodes {
		if t.size > int(maxNodes) || len(nodes) > int(maxNodes) {
			return traits{int(maxNodes) + 1, true, true, true, true, true, true}
		}
		n, inner := &nodes[i], traitsOf(nodes[i].Body)
		named := func(names ...string) bool { return n.Kind == syntax.Instruction && slices.Contains(names, n.Text) }
		inner.cancels = false
		t = t.and(inner).and(traits{
			size:    1,
			cancels: named("C", "|c", "&"),
			loops:   n.Kind == syntax.Generator || named("m", "f", "F", "k", "K", "w", "W"),
			jumps:   named("G"),
			looks:   named("_", "i", "|i", "|;", "&", "l", "|`"),
			usesY:   named("y", "|y", "|Y"),
			usesX:   named("x", "|x", "|X"),
		})
	}
	return t
}

func (t traits) and(u traits) traits {
	return traits{
		t.size + u.size, t.cancels || u.cancels, t.loops || u.loops, t.jumps || u.jumps,
		t.looks || u.looks, t.usesX || u.usesX, t.usesY || u.usesY,
	}
}

func (c *compiler) codeOf(key codeKey, end rt.Pos, nodes []syntax.Node) *code {
	if c.codes[key] == nil {
		b := &code{codeKey: key, end: end, nodes: nodes, value: &ir.Data{Value: ir.Zero(abi.BlockType)},
			traits: traitsOf(nodes)}
		c.codes[key], c.blocks[b.value] = b, b
	}
	return c.codes[key]
}

func (c *compiler) literalCode(n *syntax.Node) *code {
	return c.codeOf(codeKey{n.At, literalRole}, n.End, n.Body)
}

func (c *compiler) holeCode(n *syntax.Node) *code {
	return c.codeOf(codeKey{n.At, holeRole}, n.End, n.Body)
}

// restOfBlock returns the nodes after the current instruction, as a block.
func (c *compiler) restOfBlock() flow.Value {
	if c.here.restBlock != nil {
		return flow.ValueOf(lattice.Block, c.here.restBlock)
	}
	return flow.ValueOf(lattice.Block, c.codeOf(codeKey{c.here.At, restRole}, 0, c.here.rest).value)
}

// target returns the code that G runs at a depth.
func (c *compiler) target(depth int) *code {
	nodes, at := c.program.Target(depth), rt.Pos(0)
	depth = min(depth, len(c.program.Targets))
	if depth == 1 {
		at = c.program.Main[len(c.program.Main)-1].At
	} else if depth > 1 {
		before := c.program.Targets[depth-2]
		at = before[len(before)-1].At
	}
	end := at
	if len(nodes) > 0 {
		end = nodes[len(nodes)-1].End
	}
	return c.codeOf(codeKey{at, targetRole}, end, syntax.Code(nodes))
}

// inlinable returns the code of a block that is known, if it may be inlined here.
func (c *compiler) inlinable(v flow.Value) *code {
	b := c.blocks[v.Expr]
	if b == nil || c.generic || c.nesting >= c.Options.Limit(maxNesting) || b.size > c.Options.Limit(maxNodes) {
		return nil
	}
	if !b.recursive && slices.Contains(c.active, b) {
		b.recursive = true
		c.Retry()
	}
	tooMuch := c.dynamicRests >= c.Options.Limit(maxDynamicRests) || b.size > c.Options.Limit(inlineBudget)
	if b.recursive || b.role == restRole && c.here.restIsDynamic && tooMuch {
		return nil
	}
	if !slices.Contains(b.inlinedAt, c.At) && len(b.inlinedAt)*max(b.size, 1) <= c.Options.Limit(inlineBudget) {
		b.inlinedAt = append(b.inlinedAt, c.At)
	}
	if !slices.Contains(b.inlinedAt, c.At) {
		return nil
	}
	return b
}

// body lowers a code here. cancelled, if not nil, lowers what happens when it is cancelled.
func (c *compiler) body(b *code, cancelled func()) {
	outer := c.scope
	c.Block(func(end *flow.Label) {
		c.leave, c.cancel = end.Jump, end.Jump
		if cancelled != nil {
			c.cancel = cancelled
		}
		c.nesting++
		c.active = append(slices.Clip(c.active), b)
		if b.role == restRole && c.here.restIsDynamic {
			c.dynamicRests++
		}
		c.Instance("body", func() { c.sequence(b.nodes) })
	})
	c.scope = outer
}

// callBlock lowers a run of a block, outside of any loop of its own.
func (c *compiler) callBlock(v flow.Value) {
	if b := c.blocks[v.Expr]; b != nil {
		c.callCode(b)
		return
	}
	c.noteDynamic("which block runs here is known only at run time")
	c.outside(func() { c.Do(c.CallFunc(runtime.Run, v)) })
}

func (c *compiler) callCode(b *code) {
	switch {
	case len(b.nodes) == 0:
	case c.inlinable(flow.Value{Expr: b.value}) != nil:
		c.body(b, nil)
	case c.generic || c.nesting >= c.Options.Limit(maxNesting):
		c.outside(func() { c.Do(c.CallFunc(runtime.Run, flow.ValueOf(lattice.Block, b.value))) })
	default:
		gotos := 0
		if len(c.program.Targets) > 1 {
			gotos = -1
		}
		c.callRoutine(b, flow.Routine{Name: "block", At: b.at + 1, End: b.end}, gotos)
	}
}

// callRoutine calls a Go function of its own for a code.
func (c *compiler) callRoutine(b *code, r flow.Routine, gotos int) {
	c.Effects.Writes++
	c.Evidence.Loops = true
	c.Escape(lattice.AnyValue, nil)
	r.Body = func() {
		outer, place := c.scope, c.Place
		c.Place = gen.Place{}
		c.scope = scope{generic: c.isLarge() && !c.grant(b), direct: true, gotos: gotos}
		c.body(b, nil)
		c.scope, c.Place = outer, place
	}
	// What the code cannot look at stays here, and takes no arguments.
	kept := slices.Clone(c.Registers)
	hidden := []int{regPrinted}
	if !c.mayLookAtLoop(b) {
		hidden = append(hidden, regItem, regSecond, regIndex, regOuter)
	}
	for _, i := range hidden {
		c.Registers[i] = c.none
	}
	c.Builder.Call(r)
	if c.Reachable() {
		copy(c.Registers[regItem:], kept[regItem:])
	}
}

// mayLookAtLoop reports whether a code, or any that it may run, may depend on the loop that it runs in.
func (c *compiler) mayLookAtLoop(b *code) bool {
	holdsBlock := func(v flow.Value) bool { return v.Kinds&lattice.Block != 0 }
	state := slices.Concat(c.Registers, c.Stacks[gen.MainStack].Top, c.Stacks[gen.InputStack].Top)
	if b.looks || c.BlockValues || slices.ContainsFunc(state, holdsBlock) {
		return true
	}
	return b.jumps && (len(c.program.Targets) == 0 && c.whole.looks || c.targets.looks)
}

// jump lowers G.
func (c *compiler) jump() {
	c.here.mayPass = true
	if c.gotos < 0 || c.generic || c.isLarge() && !c.grant(c.target(c.gotos+1)) {
		c.jumps = true
		c.outside(func() { c.Do(c.Call(abi.Goto)) })
		return
	}
	c.countGotos(token.ADD)
	outer := c.gotos
	c.gotos = min(c.gotos+1, len(c.program.Targets))
	if b := c.target(c.gotos); !b.jumps && c.inlinable(flow.Value{Expr: b.value}) != nil {
		c.body(b, nil)
	} else {
		c.callRoutine(b, flow.Routine{Name: "target", At: b.at, End: b.end}, c.gotos)
	}
	c.gotos = outer
	if c.Reachable() {
		c.countGotos(token.SUB)
	}
}

// countGotos keeps the machine's count, by which it chooses between several targets.
func (c *compiler) countGotos(op token.Token) {
	if len(c.program.Targets) > 1 {
		count := abi.Gotos.Call(c.Machine)
		c.Emit(&ir.Store{At: c.At, To: count, From: ir.Binary(count, op, ir.IntOf(ir.Int, 1))})
	}
}
