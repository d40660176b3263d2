package flow_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/lang/langtest"
)

var language = &lang.Language{
	Name:    "toy",
	Compile: compile,
	Load: func(source string, _ lang.Options, observe rt.Observer) (func(*rt.Process), error) {
		return func(p *rt.Process) {
			evaluator{p, &q7.NewMachine(p).Stacks[0], source, observe}.run(0, len(source), 0)
		}, nil
	},
}

// An evaluator is the meaning of Toy, which compiled code must have too.
type evaluator struct {
	p       *rt.Process
	stack   *q7.Stack
	source  string
	observe rt.Observer
}

func (e evaluator) run(from, to int, depth int32) {
	for i := from; i < to; i++ {
		at, end := rt.Pos(i), closer(e.source, i)
		e.report(at)
		pop := func() int64 { return e.stack.Pop(at).Int() }
		push := func(values ...int64) { e.stack.PushInts(values, at) }
		switch op := e.source[i]; op {
		case '+', '-', '*', '<':
			x, y := pop(), pop()
			push(map[byte]int64{'+': y + x, '-': y - x, '*': y * x, '<': q7.Bit(y < x)}[op])
		case ':':
			x := pop()
			push(x, x)
		case '_':
			pop()
		case '/':
			push(pop(), pop())
		case '?':
			push(q7.ReadInt(e.p, at))
		case '.':
			e.p.PrintInt(pop())
			e.p.PrintByte(' ')
		case '(':
			if pop() != 0 {
				e.run(i+1, end, depth)
			}
		case '[':
			for top := pop(); ; top = pop() {
				push(top)
				if top == 0 {
					break
				}
				e.p.Poll()
				e.report(at)
				e.run(i+1, end, depth)
			}
		case '!':
			e.p.Descend(depth+1, at)
			e.run(1, closer(e.source, 0), depth+1)
		case '{':
		default:
			push(int64(op - '0'))
		}
		i = end
	}
}

func (e evaluator) report(at rt.Pos) {
	if e.observe != nil {
		e.observe(rt.Step{At: at})
	}
}

func TestWhatFlowDoes(t *testing.T) {
	for _, test := range []struct{ name, source, has, lacks string }{
		{"straight code needs no stack", "??/-.", "p.PrintInt(", "Stacks"},
		{"a constant condition takes one side", "12<(7.)0(8.)", "PrintInt(7)", "PrintInt(8)"},
		{"paths meet in a variable", "1?(1+).", "n = 2", "Stacks"},
		{"paths of unlike depth spill", "1?(2).", ".Push(", "for "},
		{"a join widens the type", "??<?(_5).", "q7.Bit(", "Stacks"},
		{"a loop that grows the stack keeps its top", "?[:1-]", ".Push(", ".Pop("},
		{"a first iteration of another type is peeled", "?[_??<]", "for ok {", "q7.Bit("},
		{"recursion takes arguments and gives results", "{:1/<(:1-!*)}?!.", "depth int32, n int64) int64", "Stacks"},
		{"a routine that pops without bound uses memory", "{[_]}0??!", ".Pop(", "depth int32, n int64, n2"},
		{"code after an endless loop is dropped", "1[]7.", "for {", "PrintInt"},
	} {
		if code := goOf(test.source); !strings.Contains(code, test.has) || strings.Contains(code, test.lacks) {
			t.Errorf("%s: want %q and no %q in\n%s", test.name, test.has, test.lacks, code)
		}
	}
}

func randomCode(r *rand.Rand, depth int, calls string) (code string) {
	phrases := strings.Fields("0 1 2 ? ? : : + - * < / / _ :. " + calls)
	frames := []string{"(#)", "?(#)", "?[/#/1-]_", "3[:1-]", "[_]", ":?<(#)"}
	for range 1 + r.IntN(6) {
		if depth > 0 && r.IntN(4) == 0 {
			code += strings.Replace(frames[r.IntN(len(frames))], "#", randomCode(r, depth-1, calls), 1)
		} else {
			code += phrases[r.IntN(len(phrases))]
		}
	}
	return code
}

func TestCompiledAgreesWithEvaluator(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	cases := langtest.Generate(t, language, langtest.Count(40), func() langtest.Case {
		source := "{" + randomCode(r, 1, "?(!)") + "}0123?" + randomCode(r, 2, "! !") + randomCode(r, 2, "!") + "..."
		return langtest.Case{Source: source, Input: strings.Repeat("2\n0\n3\n1\n0\n", 20)}
	})
	langtest.Crosscheck(t, language, cases)
}
