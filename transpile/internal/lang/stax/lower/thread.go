package lower

import (
	"math"
	"slices"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
)

// A large program is mostly data: threads, which list the calls of its generic
// form. Only the blocks that [flow.ChooseLoops] picks are lowered in full.

// maxNodes is the size of the largest program that is lowered in full, and the budget of a larger one.
const maxNodes lang.Threshold = 3000

// threads holds what the threads of a pass refer to by number.
type threads struct {
	ops      []*ir.Func
	compiled []*code
}

func (u *unit) isLarge() bool { return u.whole.size > u.options.Limit(maxNodes) }

// A choice has the candidacy of each code of a large program, by the position of its first node.
type choice map[rt.Pos]*flow.Candidate

func (ch choice) has(nodes []syntax.Node) bool {
	return len(nodes) > 0 && ch[nodes[0].At] != nil && !ch[nodes[0].At].Excluded
}

// chooseCodes spends the budget on the program's blocks, rests of blocks and targets.
func (u *unit) chooseCodes() choice {
	const overhead = 20 // of a function, in nodes
	var all []*flow.Candidate
	chosen := choice{}
	open := func(nodes []syntax.Node, outer *flow.Candidate, once bool) *flow.Candidate {
		if len(nodes) == 0 {
			return outer
		}
		inner := &flow.Candidate{Outer: outer, Cost: overhead, Once: once}
		chosen[nodes[0].At], all = inner, append(all, inner)
		return inner
	}
	var weigh func(nodes []syntax.Node, in *flow.Candidate)
	weigh = func(nodes []syntax.Node, in *flow.Candidate) {
		for i := range nodes {
			in.Cost++
			switch n := &nodes[i]; {
			case n.Kind == syntax.Block:
				weigh(n.Body, open(n.Body, in, runsOnce(nodes, i)))
			case n.Kind == syntax.Template:
				weigh(n.Body, in)
			case u.mayTakeRest(nodes, i):
				in = open(nodes[i+1:], in, false)
			}
		}
	}
	weigh(u.program.Main, &flow.Candidate{})
	for _, target := range u.program.Targets {
		weigh(target, open(target, &flow.Candidate{}, false))
	}
	flow.ChooseLoops(all, u.options.Limit(maxNodes))
	return chosen
}

// runsOnce reports whether no loop takes the block at an index, by the look of it.
func runsOnce(nodes []syntax.Node, i int) bool {
	return i+1 == len(nodes) || nodes[i+1].Kind != syntax.Instruction && nodes[i+1].Kind != syntax.Generator ||
		nodes[i+1].Text == "!" || nodes[i+1].Text == "?"
}

// grant reports whether a code in a large program is lowered in full.
func (c *compiler) grant(b *code) bool { return c.chosen.has(b.nodes) && !c.Conservative() }

// threadMain lowers the main code of a large program. Each chosen loop in it is
// lowered in full, with the few nodes before it that tend to make its operands.
func (c *compiler) threadMain(nodes []syntax.Node) {
	const operands = 8
	threaded, full := 0, 0 // where the pending thread starts, and the pending code before it
	flush := func(to int) {
		c.generic = false
		if c.Reachable() {
			c.part(nodes[full:threaded], threaded-full)
		}
		c.generic = true
		if c.Reachable() {
			c.thread(nodes[threaded:to])
		}
		threaded, full = to, to
	}
	for i, plain := 0, 0; i < len(nodes) && !c.Conservative(); i++ {
		end, takesRest := i, c.mayTakeRest(nodes, i)
		switch {
		case takesRest && c.chosen.has(nodes[i+1:]):
			end = len(nodes)
		case nodes[i].Kind == syntax.Block && !runsOnce(nodes, i) && !c.mayTakeRest(nodes, i+1) &&
			c.chosen.has(nodes[i].Body):
			end = i + 2
		case nodes[i].Body != nil:
			plain = i + 2 // a block stays with the node that takes it
		}
		if end > i {
			if start := min(max(i-operands, plain), i); start > threaded {
				flush(start)
			}
			threaded = end
		}
		if takesRest {
			break
		}
	}
	flush(len(nodes))
}

// mayTakeRest reports whether a node may take the rest of its block, by the look of it.
func (u *unit) mayTakeRest(nodes []syntax.Node, i int) bool {
	n := &nodes[i]
	afterBlock := i > 0 && nodes[i-1].Kind == syntax.Block
	if n.Kind == syntax.Generator {
		return n.Closed || !afterBlock
	}
	return n.Kind == syntax.Instruction && !afterBlock && meaning.SomeGives(n.Text, meaning.TakesRest)
}

// thread lowers nodes as one call that follows their thread.
func (c *compiler) thread(nodes []syntax.Node) {
	if len(nodes) > 0 {
		c.BlocksBecomeValues()
		c.flowing(c.Call(abi.Follow, ir.StringOf(c.encode(nodes, c.At))), "")
	}
}

// A threadWriter is a thread in the making.
type threadWriter struct {
	thread []byte
	at     rt.Pos // of its last entry
}

func (s *threadWriter) add(opcode runtime.Stitch, at rt.Pos, number int64, text string) {
	s.thread, s.at = runtime.AppendStitch(s.thread, opcode, at-s.at, number, text), at
}

// encode returns the thread of some nodes, with positions from a start.
func (c *compiler) encode(nodes []syntax.Node, start rt.Pos) string {
	s := &threadWriter{at: start}
	for i := range nodes {
		n := &nodes[i]
		c.Note(ir.Note{At: n.At})
		switch literal, constant := constants()[n.Text]; {
		case n.Kind == syntax.Instruction && constant:
			c.encodeLiteral(s, &literal, n.At)
		case n.Kind != syntax.Instruction && n.Kind != syntax.Generator:
			c.encodeLiteral(s, n, n.At)
		case c.mayTakeRest(nodes, i):
			s.add(runtime.StitchRestOp, n.At, c.op(n), "")
		default:
			s.add(runtime.StitchOp, n.At, c.op(n), "")
		}
	}
	return string(s.thread)
}

func (c *compiler) encodeLiteral(s *threadWriter, n *syntax.Node, at rt.Pos) {
	then := func(name string) { s.add(runtime.StitchOp, at, c.op(&syntax.Node{Text: name}), "") }
	switch {
	case n.Kind == syntax.Block:
		c.encodeBlock(s, c.literalCode(n))
	case n.Kind == syntax.Template:
		for i := range n.Body {
			if piece := &n.Body[i]; piece.Kind == syntax.Block {
				c.encodeBlock(s, c.holeCode(piece))
				then("!")
			} else {
				c.encodeLiteral(s, piece, at)
			}
			s.add(runtime.StitchPiece, at, 0, "")
		}
		s.add(runtime.StitchTemplate, at, map[syntax.Ending]int64{syntax.CrammedArray: 1,
			syntax.CrammedNumber: 2}[n.Ending], "")
	case n.Kind == syntax.String:
		s.add(runtime.StitchText, at, c.Slot(abi.Literal, n.Text), n.Text)
	case n.Kind == syntax.Float:
		s.add(runtime.StitchFloat, at, int64(math.Float64bits(n.Float)), "")
	case n.Kind == syntax.Integer && n.Ints[0].IsInt64():
		s.add(runtime.StitchInt, at, n.Ints[0].Int64(), "")
	default:
		s.add(runtime.StitchData, at, c.Slot(abi.Data, asData(n)), asData(n))
	}
	switch n.Ending {
	case syntax.Printed:
		then("p")
	case syntax.Shown:
		then("Q")
	}
}

func (c *compiler) encodeBlock(s *threadWriter, b *code) {
	switch {
	case c.grant(b):
		s.add(runtime.StitchCompiled, b.at, int64(len(c.threads.compiled)), "")
		c.threads.compiled = append(c.threads.compiled, b)
	case b.role == literalRole:
		s.add(runtime.StitchBlock, b.at, int64(b.end-b.at), c.encode(b.nodes, b.at))
	default:
		s.add(runtime.StitchBlock, b.at, 0, c.encode(b.nodes, b.at))
	}
}

// op returns the number of an instruction's helper.
func (c *compiler) op(n *syntax.Node) int64 {
	f := c.helper(n)
	if !slices.Contains(c.threads.ops, f) {
		c.threads.ops = append(c.threads.ops, f)
	}
	return int64(slices.Index(c.threads.ops, f))
}

// setup returns the statements that give the machine what it may have to run:
// the targets of G, and what the threads refer to. Each may lead to more.
func (c *compiler) setup() ir.Block {
	var statements, targets ir.Block
	call := func(r *ir.Routine, arg ir.Expr) ir.Stmt {
		f := &ir.Func{Body: ir.Block{statement(r.Call(c.Machine, arg))}}
		c.link(f)
		return f.Body[0]
	}
	for blocks := 0; blocks < len(c.threads.compiled) || c.jumps && targets == nil; {
		if blocks < len(c.threads.compiled) {
			statements = append(statements, call(abi.AddBlock, c.threads.compiled[blocks].value))
			blocks++
		} else if c.isLarge() {
			targets = c.threadTargets()
		} else {
			for depth := 1; depth <= max(len(c.program.Targets), 1); depth++ {
				targets = append(targets, call(abi.AddTarget, c.target(depth).value))
			}
		}
	}
	for _, f := range c.threads.ops {
		statements = append(statements, call(abi.AddOp, f))
	}
	return append(statements, targets...)
}

func (c *compiler) threadTargets() ir.Block {
	// A function of its own takes the notes, as the end of main cannot be reached.
	f := c.onMachineFunction(flow.Routine{Name: "addTargets"}, false, func() {
		var s threadWriter
		for depth := 1; depth <= max(len(c.program.Targets), 1); depth++ {
			c.encodeBlock(&s, c.target(depth))
			s.add(runtime.StitchTarget, s.at, 0, "")
		}
		c.Do(c.Call(abi.Follow, ir.StringOf(string(s.thread))))
	})
	return ir.Block{&ir.Assign{From: []ir.Expr{ir.Invoke(f, c.Process, c.Machine, ir.IntOf(ir.Int32, 0))}}}
}
