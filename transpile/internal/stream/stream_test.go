package stream_test

// The tests compile a language in which each letter is one primitive, and hold that
// against the same operation on slices. A program reads n, starts from the numbers
// below it, and prints what is left after its last letter.

import (
	"go/token"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
	"github.com/q7go/q7go/transpile/internal/prim"
	"github.com/q7go/q7go/transpile/internal/stream"
	"github.com/q7go/q7go/transpile/internal/types"
)

const maxInput = 6

var (
	readInt    = ir.NewPackage(ir.Runtime+"/q7").Func("ReadInt", ir.Writes, ir.Int64)
	anyInteger = types.Type{Kinds: 1, Range: types.Int64s}
)

// A host has one type, and no stacks.
type host struct {
	*flow.Builder
	streams stream.Builder
}

func (*host) GoType(types.Type) ir.Type                  { return ir.Int64 }
func (*host) Convert(v flow.Value, _ types.Type) ir.Expr { return v.Expr }
func (*host) Spill(int, []flow.Value)                    {}
func (*host) Recentre()                                  {}
func (*host) Static(flow.Value) bool                     { return false }
func (*host) Cast(e ir.Expr, _ ir.Type) ir.Expr          { return e }
func (*host) Enclose(_ bool, loop func(top func()))      { loop(func() {}) }
func (h *host) Unbox(t types.Type, e ir.Expr) flow.Value { return h.Define(t, e) }

func (h *host) Bounded(r types.Interval, e ir.Expr) flow.Value {
	return h.Define(types.Type{Kinds: 1, Range: r}, e)
}

func (h *host) constant(n int64) flow.Value {
	return h.Bounded(types.Exactly(n), ir.IntOf(ir.Int64, n))
}

func (h *host) combine(a flow.Value, op token.Token, b flow.Value) flow.Value {
	return h.Define(anyInteger, ir.Binary(a.Expr, op, b.Expr))
}

func (h *host) difference(pair ...flow.Value) flow.Value {
	return h.combine(pair[0], token.SUB, pair[1])
}

func indexed(s *stream.Stream) *stream.Stream {
	if s.IsIndexed() {
		return s
	}
	return s.Buffer("items", anyInteger)
}

// A primitive is one operation, on a stream and on a slice.
type primitive struct {
	onStream func(h *host, s *stream.Stream) *stream.Stream
	onSlice  func(items []int64) []int64
}

// flatMap replaces each item with what f makes of the items up to it.
func flatMap(f func(prefix []int64, item int64) []int64) func([]int64) []int64 {
	return func(items []int64) (result []int64) {
		for i, item := range items {
			result = append(result, f(items[:i], item)...)
		}
		return result
	}
}

var primitives = map[rune]primitive{
	'm': {
		func(h *host, s *stream.Stream) *stream.Stream {
			return s.Map(func(item flow.Value) flow.Value { return h.combine(item, token.MUL, item) })
		},
		flatMap(func(_ []int64, item int64) []int64 { return []int64{item * item} }),
	},
	'f': {
		func(h *host, s *stream.Stream) *stream.Stream {
			return s.Filter(func(item flow.Value) ir.Expr {
				return ir.Binary(h.combine(item, token.REM, h.constant(3)).Expr, token.NEQ, h.constant(1).Expr)
			})
		},
		func(items []int64) []int64 { return slices.DeleteFunc(items, func(n int64) bool { return n%3 == 1 }) },
	},
	'i': {
		func(h *host, s *stream.Stream) *stream.Stream {
			s = s.Sequential()
			index := s.Index()
			return s.Map(func(item flow.Value) flow.Value { return h.combine(item, token.ADD, index) })
		},
		flatMap(func(prefix []int64, item int64) []int64 { return []int64{item + int64(len(prefix))} }),
	},
	'd': {
		func(h *host, s *stream.Stream) *stream.Stream { return s.Drop(h.constant(2)) },
		func(items []int64) []int64 { return items[min(len(items), 2):] },
	},
	't': {
		func(h *host, s *stream.Stream) *stream.Stream { return s.Take(h.constant(4)) },
		func(items []int64) []int64 { return items[:min(len(items), 4)] },
	},
	'w': {
		func(h *host, s *stream.Stream) *stream.Stream { return s.Windows(2, h.difference) },
		flatMap(func(prefix []int64, item int64) []int64 {
			if len(prefix) == 0 {
				return nil
			}
			return []int64{prefix[len(prefix)-1] - item}
		}),
	},
	'x': {
		func(h *host, s *stream.Stream) *stream.Stream {
			return s.FlatMap(func(item flow.Value) *stream.Stream {
				return h.streams.Indexed(h.constant(2), func(i flow.Value) flow.Value { return h.difference(item, i) })
			})
		},
		flatMap(func(_ []int64, item int64) []int64 { return []int64{item, item - 1} }),
	},
	'c': {
		func(h *host, s *stream.Stream) *stream.Stream {
			return s.Concat(h.streams.Once(types.Exactly(1), func(yield stream.Yield) { yield(h.constant(7)) }))
		},
		func(items []int64) []int64 { return append(items, 7) },
	},
	'r': {
		func(_ *host, s *stream.Stream) *stream.Stream { return indexed(s).Reverse() },
		func(items []int64) []int64 {
			slices.Reverse(items)
			return items
		},
	},
	'z': {
		func(h *host, s *stream.Stream) *stream.Stream {
			s = indexed(s)
			return stream.Zip(h.difference, s, s.Reverse().Drop(h.constant(1)))
		},
		func(items []int64) (result []int64) {
			for i := range max(len(items)-1, 0) {
				result = append(result, items[i]-items[len(items)-2-i])
			}
			return result
		},
	},
}

func compile(source string, options lang.Options) (*ir.Program, error) {
	config := flow.Config{Options: options, Any: anyInteger, Stacks: 1, Size: len(source)}
	program := flow.Build(config, func(b *flow.Builder) {
		h := &host{Builder: b}
		h.streams = stream.Builder{Flow: b, Host: h}
		h.Begin(h, nil)
		n := h.Bounded(types.Between(0, maxInput), readInt.Call(h.Process, h.Pos()))
		s := h.streams.Indexed(n, func(i flow.Value) flow.Value { return i })
		for _, letter := range source {
			s = primitives[letter].onStream(h, s)
		}
		s.Each(func(item flow.Value, _ func()) {
			h.Do(prim.PrintInt.Call(h.Process, item.Expr))
			h.Do(prim.PrintByte.Call(h.Process, ir.IntOf(ir.Byte, ' ')))
		})
	})
	stream.Unshare(program.Main, func(_, _ *ir.Var) {})
	return program, nil
}

var language = &lang.Language{
	Name:    "letters",
	Compile: compile,
	Load: func(source string, _ lang.Options, _ rt.Observer) (func(*rt.Process), error) {
		return func(p *rt.Process) {
			var items []int64
			for i := range q7.ReadInt(p, 0) {
				items = append(items, i)
			}
			for _, letter := range source {
				items = primitives[letter].onSlice(items)
			}
			for _, item := range items {
				p.PrintInt(item)
				p.PrintByte(' ')
			}
		}, nil
	},
}

func TestEachPrimitiveAfterEachOther(t *testing.T) {
	const letters = "mfidtwxcrz"
	r := rand.New(rand.NewPCG(langtest.Seed(), 0))
	var cases []langtest.Case
	for _, first := range letters {
		for _, second := range letters {
			source := string([]rune{rune(letters[r.IntN(len(letters))]), first, second})
			cases = append(cases, langtest.Case{Source: source, Input: []string{"0", "1", "5", "6", "6"}[r.IntN(5)]})
		}
	}
	langtest.Crosscheck(t, language, cases)
}

func TestAChainIsOneLoop(t *testing.T) {
	for _, source := range []string{"mfidtw", "rdzmt", "fwc"} {
		code := langtest.Go(t, language, source, lang.Options{})
		if strings.Count(code, "for ") != 1 || strings.Contains(code, "make(") {
			t.Errorf("%s is not one loop without memory:\n%s", source, code)
		}
	}
}
