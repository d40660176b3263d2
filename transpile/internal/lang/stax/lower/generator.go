package lower

import (
	"go/token"
	"strings"

	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang/stax/abi"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/lang/stax/meaning"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A generation is a g whose blocks are inlined.
type generation struct {
	runtime.GeneratorMode
	name         string
	step, filter *code
	short        bool // the step is the rest of the block
}

// givesValue reports whether the generator is sure to keep its first value.
func (g generation) givesValue() bool {
	return g.filter == nil && !g.step.cancels && (g.Count > 0 || strings.IndexByte("ulit", g.Stop) >= 0)
}

// generator lowers g.
func (c *compiler) generator(n *syntax.Node) {
	mode, ok := runtime.ParseGeneratorMode(n.Text)
	if !ok {
		c.unknown("g" + n.Text)
		return
	}
	c.here.mayPass = true
	if g, ok := c.knownGeneration(n, mode); ok {
		c.generate(g)
		return
	}
	rest := ir.Expr(ir.Zero(abi.BlockType))
	if top := c.held(1); top == nil || top[0].Kinds != lattice.Block || n.Closed {
		rest, c.here.restRuns = c.restOfBlock().Expr, true
	}
	call := c.Call(abi.Generate, ir.StringOf(n.Text), ir.BoolOf(n.Closed), rest)
	c.flowing(call, "g")
	if n.Closed {
		c.leave()
	}
}

// knownGeneration pops the blocks of a generator, if it is known which they are.
func (c *compiler) knownGeneration(n *syntax.Node, mode runtime.GeneratorMode) (g generation, ok bool) {
	g = generation{GeneratorMode: mode, name: n.Text}
	// at returns the known block at a depth or, if that is sure to be no block, nil.
	at := func(depth int) (b *code, sure bool) {
		if held := c.held(depth + 1); held != nil {
			b = c.inlinable(held[0])
			return b, b != nil || held[0].Kinds&lattice.Block == 0
		}
		return nil, (c.Possible()|c.hiddenKinds())&lattice.Block == 0
	}
	blocks := 0
	top, ok := at(0)
	g.short = top == nil || n.Closed
	if g.short {
		g.step, g.filter = c.inlinable(c.restOfBlock()), top
	} else {
		g.step, blocks = top, 1
		if ok {
			g.filter, ok = at(1)
		}
	}
	if !ok || g.step == nil || g.filter == nil && mode.Stop == 'f' || c.generic {
		return g, false
	}
	if g.filter != nil {
		blocks++
	}
	for range blocks {
		c.pop()
	}
	return g, true
}

func (c *compiler) generate(g generation) {
	c.Effects.Writes++
	argument, ok := abi.Constant(0), true
	if g.filter == nil {
		_, ok = c.peek(false)
	}
	if ok && g.TakesArgument() {
		argument, ok = c.pop()
	}
	if !ok {
		return
	}
	nothingAsked := ir.Expr(ir.BoolOf(false))
	if g.TakesArgument() && g.Stop != 't' && argument.Kinds&lattice.Integer != 0 {
		// A count of 0, or an index of -1, leaves the first value where it is.
		asked := map[byte]int64{'n': 0, 'e': -1}[g.Stop]
		if !argument.Kinds.Within(lattice.Integer) || argument.Range.Has(asked) {
			nothingAsked = ir.Binary(abi.AsInt(argument), token.EQL, abi.Int(asked))
		}
	}
	lower := func() {
		var result flow.Value
		if g.Stop == 'e' {
			argument = c.AssumeAtLeast(argument, 0)
		}
		if g.isStream(argument) {
			result = c.generatorStream(g, argument)
		} else {
			result = c.generatorCall(g, argument)
		}
		switch {
		case !c.Reachable():
		case g.short && !g.Single():
			c.Do(c.Call(abi.PrintLines, result.Expr))
		default:
			c.PushMain(result)
		}
	}
	c.If(nothingAsked, func() { c.PushMain(c.Text("")) }, lower)
	if g.short && c.Reachable() {
		c.leave()
	}
}

// isStream reports whether the generator ends by a count, or by a test of its latest values alone.
func (g generation) isStream(argument flow.Value) bool {
	switch g.Stop {
	case 't', 's':
		return true
	case 'f':
		return !g.Popping
	case 'n':
		return argument.Kinds.Within(lattice.Integer)
	case 'e':
		return argument.Kinds.Within(lattice.Integer) && argument.Range.Low() >= 0
	}
	return g.seeksFixedPoint() && g.filter == nil
}

// seeksFixedPoint reports whether the generator ends at a value that equals the one before.
func (g generation) seeksFixedPoint() bool { return g.Stop == 'i' || g.Stop == 'p' }

// wantedAtFirst returns how many values a generator needs at least.
func (g generation) wantedAtFirst(argument flow.Value) ir.Expr {
	switch {
	case g.Count > 0:
		return abi.Int(g.Count)
	case g.Stop == 'n':
		return abi.AsInt(argument)
	case g.Stop == 'e':
		index := prim.Min.CallFor(ir.Int64, abi.AsInt(argument), abi.Int(lattice.MaxCount))
		return ir.Binary(index, token.ADD, abi.Int(1))
	}
	return abi.Int(1)
}

// generatorStream returns the values of a generator as a lazy array, or the one value of a mode that gives only that.
func (c *compiler) generatorStream(g generation, argument flow.Value) (result flow.Value) {
	wanted := c.Variable("wanted", g.wantedAtFirst(argument)) // how many more values, at least
	finish := func() { c.Set(wanted, abi.Int(0)) }
	count := types.Between(runtime.Bit(g.givesValue()), lattice.MaxCount)
	wantsMore := ir.Binary(wanted, token.GTR, abi.Int(0))
	rounds := c.Streams.While(count, false, wantsMore, func(yield stream.Yield, _ func()) { yield(abi.Constant(0)) })
	rounds.MustRun = true // it may never end
	round := func(_, index flow.Value, yield stream.Yield, next func()) {
		v, passed, ok := c.generated(g, index, next)
		if !ok {
			return
		}
		if g.Popping {
			c.pop()
		}
		c.If(ir.Not(passed), func() {
			if g.Stop == 'f' {
				finish()
			}
			next()
		}, nil)
		switch {
		case !c.Reachable():
			return
		case g.Stop == 't':
			c.If(c.Compare(v, token.EQL, argument).Expr, finish, nil)
		case g.Stop == 'n' || g.Stop == 'e' || g.Stop == 's':
			c.Set(wanted, ir.Binary(wanted, token.SUB, abi.Int(1)))
		}
		if v.Kinds&lattice.Block != 0 {
			c.BlocksBecomeValues()
		}
		yield(v)
	}
	var carried []*ir.Var
	c.endlessly(func() { carried = c.extend(source{rounds, 0, func() {}}, !g.givesValue(), round) })
	if g.seeksFixedPoint() {
		c.untilRepeat(rounds, finish)
	}
	if g.Single() {
		result = c.lastOf(rounds)
	} else {
		result = c.Defer(rounds, carried, 0)
	}
	if !g.Popping {
		c.pop()
	}
	return result
}

// untilRepeat has a stream call finish in place of an item that equals the one before.
func (c *compiler) untilRepeat(s *stream.Stream, finish func()) {
	count, index := s.Count, s.Index()
	previous := c.Streams.NewCell("previous", s.Item().Type, nil)
	s.Stage(func(item flow.Value, yield stream.Yield, _ func()) {
		repeats := c.Variable("repeats", ir.Binary(index.Expr, token.GTR, abi.Int(0)))
		c.If(repeats, func() { c.Set(repeats, c.Compare(item, token.EQL, previous.Get()).Expr) }, nil)
		previous.Set(item)
		c.If(repeats, finish, func() { yield(item) })
	})
	s.Count = count // the first item always passes
}

// lastOf runs a stream that ends only after an item, and returns the last.
func (c *compiler) lastOf(s *stream.Stream) flow.Value {
	latest := c.Streams.NewCell("latest", s.Item().Type, nil)
	s.Echo(c.EchoEnd())
	s.Each(func(item flow.Value, _ func()) { latest.Set(item) })
	return latest.Get()
}

// generatorCall returns the result of a generator, for which the runtime decides when to stop.
func (c *compiler) generatorCall(g generation, argument flow.Value) (result flow.Value) {
	generator := c.Variable("g", c.Call(abi.NewGenerator, ir.StringOf(g.name), c.Box(argument)))
	t := c.generatorLoop(g, generator)
	switch {
	case !c.Reachable():
		return result
	case g.Single():
	case g.givesValue():
		t = lattice.FullListOf(t)
	default:
		t = lattice.ListOf(t)
	}
	return c.Unbox(t, abi.Generated.Call(generator))
}

// generatorLoop lowers the loop, and returns the type of its values.
func (c *compiler) generatorLoop(g generation, generator *ir.Var) (held types.Type) {
	next := c.Variable("i", abi.Int(0))
	c.Block(func(end *flow.Label) {
		c.endlessLoop(func(l *flow.Loop, top func()) {
			l.While(abi.Wants.Call(generator))
			top()
			cancelled := l.Continue
			if g.Stop == 'c' {
				cancelled = end.Jump
			}
			v, passed, ok := c.generated(g, c.Streams.Tick(next, lattice.MaxCount), cancelled)
			if ok && g.Stop == 'f' {
				l.While(passed)
			}
			if !c.Reachable() {
				return
			}
			c.Escape(v.Type, generator)
			held = held.Join(v.Type)
			seesAll := ir.BoolOf(g.seeksFixedPoint())
			offer := func() { c.Do(abi.Offer.Call(generator, c.Box(v), passed)) }
			c.If(ir.Binary(seesAll, token.LOR, passed), offer, nil)
			if g.Popping {
				c.pop()
			}
		})
		if !g.Popping {
			c.pop()
		}
	})
	return held
}

// generated lowers the step and the filter of an iteration. The value stays on the stack.
func (c *compiler) generated(g generation, index flow.Value, cancelled func()) (v flow.Value, passed ir.Expr, ok bool) {
	seeing := func(item flow.Value) frame {
		f := c.frameFor(index, item)
		f.pushed = nil
		return f
	}
	if v, ok = c.peek(false); !ok {
		return v, nil, false
	}
	c.If(ir.Binary(ir.BoolOf(g.Popping), token.LOR, ir.Binary(index.Expr, token.GTR, abi.Int(0))), func() {
		if len(g.step.nodes) > 0 {
			c.run(g.step, seeing(v), int(runtime.Bit(g.Popping)), cancelled)
		} else {
			c.choose(meaning.Named("^"), nil)
		}
	}, nil)
	ok = c.Reachable()
	if ok {
		v, ok = c.peek(false)
	}
	if ok && !g.Single() {
		v = c.Fit(v)
	}
	if !ok || g.filter == nil {
		return v, ir.BoolOf(true), ok
	}
	var result flow.Value
	c.Instance("filter", func() { result, ok = c.applyTo(g.filter, seeing(v), cancelled) })
	if ok {
		c.PushMain(v)
		passed = c.Let(c.TruthOf(result))
	}
	return v, passed, ok
}
