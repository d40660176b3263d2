package stax

import (
	"slices"
	"sync"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
	"github.com/q7go/q7go/rt/stax/syntax"
)

// Interpret returns a body that evaluates a program. With compat, an unmatched }
// never starts the program over. trace may be nil.
func Interpret(program *syntax.Program, compat bool, trace rt.Tracer) func(*rt.Process) {
	return InterpretObserved(program, compat, trace.Observer())
}

// InterpretObserved is [Interpret] with an observer, which may be nil.
func InterpretObserved(program *syntax.Program, compat bool, observe rt.Observer) func(*rt.Process) {
	return func(p *rt.Process) {
		m := NewMachine(p, program.Source, OptionsOf(program))
		e := m.interpreter()
		e.observe, m.observed, m.watchesRegions = observe, observe != nil, observe == nil
		for depth := 1; depth <= max(len(program.Targets), 1); depth++ {
			m.AddTarget(e.lazyBlock(program.Target(depth)))
		}
		main := e.sequence(program.Main, false)
		for e.runSteps(m, main) == Next && len(program.Targets) > 0 && !program.Goto && !compat {
			m.Poll()
			if observe != nil {
				p.Differs(program.Main[len(main)].At, "with --compat, as in the author's interpreter, this } ends the program")
			}
		}
		Finish(m.At(rt.Pos(len(program.Source))))
	}
}

// OptionsOf returns the options that a program's prefix directives stand for.
func OptionsOf(program *syntax.Program) Options {
	return RawInput*Options(Bit(program.Raw)) | LineInput*Options(Bit(program.Lines))
}

// An evaluator turns syntax into steps, for one run.
type evaluator struct {
	*dictionary
	built    map[string]*Block // the code that l has run
	observe  rt.Observer
	comparer comparer // of an observed run
}

// A dictionary holds what each name means. All runs share one, which never changes.
type dictionary struct {
	meanings  map[string][]meaning
	constants map[string]syntax.Node
}

// shared is filled on first use, and not by an initialiser, since the table leads back to it through l.
var shared struct {
	sync.Once
	dictionary
}

func sharedDictionary() *dictionary {
	d := &shared.dictionary
	shared.Do(func() {
		d.meanings, d.constants = map[string][]meaning{}, map[string]syntax.Node{}
		for _, in := range Instructions() {
			d.meanings[in.Name] = append(d.meanings[in.Name], meaningOf(in))
		}
		for _, c := range Constants() {
			d.constants[c.Name] = c.Literal
		}
	})
	return d
}

// A meaning is a row of the table, ready for dispatch.
type meaning struct {
	kinds  []Kind
	rest   bool
	effect Effect
	binding
	// top and second are the first two of kinds, if the meaning is a pure function of just so many operands.
	top, second Kind
}

func meaningOf(in Instruction) meaning {
	m := meaning{kinds: in.OperandKinds(), rest: in.Results == "rest", effect: in.Effect, binding: in.binding}
	switch {
	case in.Effect > Partial:
	case len(m.kinds) == 1 && m.unary != nil:
		m.top = m.kinds[0]
	case len(m.kinds) == 2 && m.binary != nil:
		m.top, m.second = m.kinds[0], m.kinds[1]
	}
	return m
}

// A step runs one node.
type step struct {
	node *syntax.Node
	at   rt.Pos // or [rt.Here], in code built at run time
	run  func(Site) Flow

	shortcut shortcut
	value    Value   // that the shortcut pushes
	values   []Value // likewise, for this step and some after it

	// An instruction has an inline cache of the latest meaning that did not take the rest of the block.
	meanings []meaning
	latest   *meaning
}

// keptCode is how many pieces of code a run keeps parsed.
const keptCode = 256

func (m *Machine) interpreter() *evaluator {
	if m.evaluator == nil {
		m.evaluator = &evaluator{dictionary: sharedDictionary()}
	}
	return m.evaluator
}

// lazyBlock returns a block that makes its steps when it first runs.
func (e *evaluator) lazyBlock(nodes []syntax.Node) *Block {
	var steps []step
	return &Block{run: func(_ *rt.Process, m *Machine, _ int32) Flow {
		if steps == nil {
			steps = e.sequence(nodes, false)
		}
		return e.runSteps(m, steps)
	}}
}

// Execute runs the string as code.
func Execute(s Site, a Array) {
	e, source := s.m.interpreter(), s.goString(a)
	code := e.built[source]
	if code == nil {
		const bytesPerNode = 512
		s.reserve(int64(len(source)), bytesPerNode)
		program, err := syntax.Parse(source)
		if err != nil {
			s.fail("in code built at run time: " + err.Error())
		}
		if len(e.built)%keptCode == 0 {
			e.built = map[string]*Block{}
		}
		code = e.block(source, program.Main, true)
		e.built[source] = code
	}
	if s.at != rt.Here {
		s.m.Process.At = s.at // and stays so, for the blocks that the code leaves behind
	}
	s.call(code)
}

func (e *evaluator) block(source string, nodes []syntax.Node, built bool) *Block {
	return e.blockOf(source, e.sequence(nodes, built))
}

func (e *evaluator) blockOf(source string, steps []step) *Block {
	if len(steps) == 0 {
		return EmptyBlock(source)
	}
	if e.observe != nil {
		return NewBlock(source, func(_ *rt.Process, m *Machine, _ int32) Flow { return e.runSteps(m, steps) })
	}
	b := NewBlock(source, func(_ *rt.Process, m *Machine, _ int32) Flow { return m.runDirectly(steps) })
	b.batch = (&formula{block: b, steps: steps}).batch
	return b
}

// sequence returns the steps of some nodes, without the } that may end them.
func (e *evaluator) sequence(nodes []syntax.Node, built bool) []step {
	nodes = syntax.Code(nodes)
	steps := make([]step, len(nodes))
	for i := range nodes {
		steps[i] = e.step(&nodes[i], steps[i+1:], built)
		if built {
			steps[i].at = rt.Here
		}
	}
	joinLiterals(steps)
	return steps
}

func (e *evaluator) step(n *syntax.Node, rest []step, built bool) step {
	if n.Kind == syntax.Block {
		block := e.block(n.Source, n.Body, built).Value()
		return step{node: n, at: n.At, run: func(s Site) Flow { return give(s, block) }, shortcut: pushValue, value: block}
	}
	st := step{node: n, at: n.At, run: e.action(n, rest, built)}
	if literal, ok := e.constants[n.Text]; ok && n.Kind == syntax.Instruction {
		n = &literal
	}
	if meanings := e.meanings[n.Text]; n.Kind == syntax.Instruction {
		st.meanings = meanings
	}
	st.shortcut, st.value = shortcutFor(n)
	return st
}

func (e *evaluator) runSteps(m *Machine, steps []step) Flow {
	if e.observe == nil {
		return m.runDirectly(steps)
	}
	for i := range steps {
		if flow := e.runObserved(m, &steps[i]); flow != Next {
			return flow
		}
	}
	return Next
}

// action returns what a node does. rest holds the steps after it, once they are made.
func (e *evaluator) action(n *syntax.Node, rest []step, built bool) func(Site) Flow {
	switch n.Kind {
	case syntax.Instruction:
		if literal, ok := e.constants[n.Text]; ok {
			return pushLiteral(&literal)
		}
		if n.Text == "G" {
			return do0(Goto).run
		}
		return e.dispatch(n.Text, rest)
	case syntax.Generator:
		block := e.blockOf("", rest)
		return func(s Site) Flow { return Generate(s, n.Text, n.Closed, block) }
	case syntax.Template:
		return e.template(n, built)
	}
	return pushLiteral(n)
}

func (e *evaluator) dispatch(name string, steps []step) func(Site) Flow {
	meanings := e.meanings[name]
	var rest Value
	if takesRest(meanings) {
		rest = e.blockOf("", steps).Value()
	}
	return func(s Site) Flow {
		m := s.choose(name, meanings)
		if !m.rest {
			return m.run(s)
		}
		s.Push(rest)
		m.run(s)
		return Left
	}
}

func takesRest(meanings []meaning) bool {
	return slices.ContainsFunc(meanings, func(m meaning) bool { return m.rest })
}

// fits returns how many operands, from the top, are of the kinds that the meaning takes.
func (m *meaning) fits(machine *Machine) (depth int) {
	for depth < len(m.kinds) && machine.Peek(depth).Is(m.kinds[depth]) {
		depth++
	}
	return depth
}

// choose returns the meaning that takes what is on the stacks.
func (s Site) choose(name string, meanings []meaning) *meaning {
	deepest := -1
	for i := range meanings {
		m := &meanings[i]
		depth := m.fits(s.m)
		if depth == len(m.kinds) {
			return m
		}
		deepest = max(deepest, depth)
	}
	if deepest < 0 {
		Unknown(s, name)
	}
	operands := make([]Kind, deepest+1)
	for depth := range operands {
		operands[deepest-depth] = s.m.Peek(depth).Kind()
	}
	Mismatch(s, name, operands...)
	return nil
}

// pushLiteral makes the value when it is first needed.
func pushLiteral(n *syntax.Node) func(Site) Flow {
	v := None()
	return func(s Site) Flow {
		if v == None() {
			s.outsideRegions(func() { v = s.literal(n) })
		}
		return s.deliver(v, n.Ending)
	}
}

func (s Site) literal(n *syntax.Node) Value {
	switch n.Kind {
	case syntax.Integer:
		return OfInt(num.OfBig(n.Ints[0]))
	case syntax.Integers:
		return s.ofBigs(n.Ints).Value()
	case syntax.Float:
		return OfFloat(n.Float)
	}
	return Text(s, n.Text).Value()
}

// deliver pushes or prints a literal, as its ending says.
func (s Site) deliver(v Value, ending syntax.Ending) Flow {
	switch ending {
	case syntax.Printed:
		Print(s, v)
		return Next
	case syntax.Shown:
		PrintLine(s, v)
	}
	return give(s, v)
}

func (e *evaluator) template(n *syntax.Node, built bool) func(Site) Flow {
	holes := make([]*Block, len(n.Body))
	for i, piece := range n.Body {
		if piece.Kind == syntax.Block {
			holes[i] = e.block("", piece.Body, built)
		}
	}
	return func(s Site) Flow {
		text := empty()
		for i, hole := range holes {
			if hole == nil {
				text = Concat(s, text, Text(s, n.Body[i].Text))
			} else {
				s.call(hole)
				text = Concat(s, text, Piece(s, s.Pop()))
			}
		}
		return s.deliver(s.uncrammed(text, n.Ending == syntax.CrammedArray, n.Ending == syntax.CrammedNumber), n.Ending)
	}
}
