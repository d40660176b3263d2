package stax

import (
	"math"
	"slices"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
)

// A large program is mostly data: threads, which list the calls of its compact
// form. Only its end and its first blocks are lowered in full.

// maxNodes is the size of the largest program that is lowered in full. A larger
// one has half of that for its end, and half for its blocks.
const maxNodes = 3000

// threads holds what the threads of a pass refer to by number.
type threads struct {
	ops      []*ir.Func
	compiled []*code
}

// A threader lowers the code of a large program to threads.
type threader struct{ *compiler }

func (u *unit) isLarge() bool { return u.whole.size > maxNodes }

// grant reports whether a code in a large program is lowered in full.
func (c threader) grant(b *code) bool {
	const overhead = 20 // of a function, in nodes
	if !b.granted && b.size+overhead <= c.spareNodes {
		b.granted, c.spareNodes = true, c.spareNodes-b.size-overhead
	}
	return b.granted && !c.Conservative()
}

// threadStart lowers the start of a large program's main code, and returns the end that is left.
func (c threader) threadStart(nodes []syntax.Node) (end []syntax.Node) {
	from := len(nodes)
	for size := 0; from > 0; from-- {
		if size += traitsOf(nodes[from-1 : from]).size; size > maxNodes/2 {
			break
		}
	}
	for i := range nodes[:from] {
		if c.Conservative() || c.mayTakeRest(nodes, i) {
			from = len(nodes)
			break
		}
	}
	c.thread(nodes[:from])
	c.generic = c.Conservative()
	return nodes[from:]
}

// mayTakeRest reports whether a node may take the rest of its block, by the look of it.
func (c threader) mayTakeRest(nodes []syntax.Node, i int) bool {
	n := &nodes[i]
	afterBlock := i > 0 && nodes[i-1].Kind == syntax.Block
	if n.Kind == syntax.Generator {
		return n.Closed || !afterBlock
	}
	return n.Kind == syntax.Instruction && !afterBlock && c.anyMeaning(n.Text, takesRest)
}

// thread lowers nodes as one call that follows their thread.
func (c threader) thread(nodes []syntax.Node) {
	if len(nodes) > 0 {
		c.blocksBecomeValues()
		c.flowing(c.runtimeCall(ir.Writes, flowType, "Follow", ir.StringOf(c.encode(nodes, c.At))), "")
	}
}

// A threadWriter is a thread in the making.
type threadWriter struct {
	thread []byte
	at     rt.Pos // of its last entry
}

func (s *threadWriter) add(stitch runtime.Stitch, at rt.Pos, number int64, text string) {
	s.thread, s.at = runtime.AppendStitch(s.thread, stitch, at-s.at, number, text), at
}

// encode returns the thread of some nodes, with positions from a start.
func (c threader) encode(nodes []syntax.Node, start rt.Pos) string {
	s := &threadWriter{at: start}
	for i := range nodes {
		n := &nodes[i]
		c.Note(ir.Note{At: n.At})
		switch literal, constant := c.constants[n.Text]; {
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

func (c threader) encodeLiteral(s *threadWriter, n *syntax.Node, at rt.Pos) {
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
		s.add(runtime.StitchTemplate, at, map[syntax.Ending]int64{syntax.CrammedArray: 1, syntax.CrammedNumber: 2}[n.Ending], "")
	case n.Kind == syntax.String:
		s.add(runtime.StitchText, at, c.slot("Literal", n.Text), n.Text)
	case n.Kind == syntax.Float:
		s.add(runtime.StitchFloat, at, int64(math.Float64bits(n.Float)), "")
	case n.Kind == syntax.Integer && n.Ints[0].IsInt64():
		s.add(runtime.StitchInt, at, n.Ints[0].Int64(), "")
	default:
		s.add(runtime.StitchData, at, c.slot("Data", asData(n)), asData(n))
	}
	switch n.Ending {
	case syntax.Printed:
		then("p")
	case syntax.Shown:
		then("Q")
	}
}

func (c threader) encodeBlock(s *threadWriter, b *code) {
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
func (c threader) op(n *syntax.Node) int64 {
	f := c.helper(n)
	if !slices.Contains(c.threads.ops, f) {
		c.threads.ops = append(c.threads.ops, f)
	}
	return int64(slices.Index(c.threads.ops, f))
}

// setup returns the statements that give the machine what it may have to run:
// the targets of G, and what the threads refer to. Each may lead to more.
func (c threader) setup() ir.Block {
	var statements, targets ir.Block
	call := func(name string, arg ir.Expr) ir.Stmt {
		f := &ir.Func{Body: ir.Block{&ir.Assign{From: []ir.Expr{ir.Method(ir.Writes, nothing, c.machine, name, arg)}}}}
		c.link(f)
		return f.Body[0]
	}
	for blocks := 0; blocks < len(c.threads.compiled) || c.jumps && targets == nil; {
		if blocks < len(c.threads.compiled) {
			statements = append(statements, call("AddBlock", c.threads.compiled[blocks].value))
			blocks++
		} else if c.isLarge() {
			targets = c.threadTargets()
		} else {
			for depth := 1; depth <= max(len(c.program.Targets), 1); depth++ {
				targets = append(targets, call("AddTarget", c.target(depth).value))
			}
		}
	}
	for _, f := range c.threads.ops {
		statements = append(statements, call("AddOp", f))
	}
	return append(statements, targets...)
}

func (c threader) threadTargets() ir.Block {
	// A function of its own takes the notes, as the end of main cannot be reached.
	f := c.onMachineFunction(flow.Routine{Name: "addTargets"}, false, func() {
		var s threadWriter
		for depth := 1; depth <= max(len(c.program.Targets), 1); depth++ {
			c.encodeBlock(&s, c.target(depth))
			s.add(runtime.StitchTarget, s.at, 0, "")
		}
		c.Do(c.runtimeCall(ir.Writes, flowType, "Follow", ir.StringOf(string(s.thread))))
	})
	return ir.Block{&ir.Assign{From: []ir.Expr{ir.Invoke(f, c.Process, c.machine, ir.IntOf(ir.Int32, 0))}}}
}
