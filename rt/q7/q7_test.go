package q7

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/q7go/q7go/internal/rttest"
	"github.com/q7go/q7go/rt"
)

func eval(ctx context.Context, t *testing.T, source, input string, compat bool) (output string, err error) {
	body, err := Load(source, compat, nil)
	if err != nil {
		t.Fatalf("%q: %v", source, err)
	}
	var out strings.Builder
	err = rt.Call(ctx, strings.NewReader(input), &out, rt.Program{Name: "t", Source: source, Body: body})
	return out.String(), err
}

func TestPrograms(t *testing.T) {
	for _, test := range []struct {
		source, input, want, fails string
		compat                     bool
	}{
		{source: "9007199254740992.0s9007199254740993=", want: "false"},
		{source: "9223372036854775808.0s9223372036854775807=", want: "false"},
		{source: "-0.0s0.0=P0.0s0/s=", want: "true\nfalse"},
		{source: "-1074eP1024eP-1075eP0.5eP-324E", want: "4.9E-324\nInfinity\n0.0\n1.4142135623730951\n0.0"},
		{source: "FPFPFPFPF", input: "-Infinity\n.5\n2f\n1e999\nNaN", want: "-Infinity\n0.5\n2.0\nInfinity\nNaN"},
		{source: "F", input: "inf", fails: `t:1:1: "inf" is not a number`},
		{source: "F", input: "1_0", fails: `t:1:1: "1_0" is not a number`},
		{source: "55296K", fails: "t:1:6: 55296 is not the code point of a character"},
		{source: "IsI-", input: strings.Repeat("ab", 20) + "\nx" + strings.Repeat("ab", 41) + "y", want: "xaby"},
		{source: `"a"s1-`, fails: "t:1:6: - cannot take INT and STRING"},
		{source: `"b"s"a"+v"c"sl+s"d"sl+PoPl`, want: "abd\nabc\nab"}, // two texts grow from one
		{source: `-1s""*P999999999999999s""*P999999999999999s$*`, want: "\n\n[]"},
		{source: "$s+s=", fails: "t:1:5: this queue holds itself without end"},
		{source: "$s+q", fails: "t:1:4: this queue holds itself without end"},
		{source: "{1p99999999999999999999}~", want: "1", fails: "t:1:4: this integer does not fit in 64 bits"},
		{source: "1p\n\"0s1/\"s{}+~", want: "1", fails: "t:2:11: division by zero"},
		{source: "{0[1px2p]3p}~4", compat: true, want: "14\n"},
		{source: "2[v0[1sl-x]9p]", compat: true, want: "0\n"},
		{source: "$v100000[>s<ls$+v1s>o<-]ls=Pls\"\"+K#", want: "true\n200002"}, // deep nesting
		{source: "{o(v1sl-s>k<~)}>s<150000s>k<~", want: "0"},
	} {
		got, err := eval(t.Context(), t, test.source, test.input, test.compat)
		message := ""
		if err != nil {
			message = err.Error()
		}
		if got != test.want || message != test.fails {
			t.Errorf("%q: got %q, %q; want %q, %q", test.source, got, message, test.want, test.fails)
		}
	}
}

func TestRunawayPrograms(t *testing.T) {
	ctx := rt.WithMaxMemory(rt.WithMaxDepth(t.Context(), 1000), 8<<20)
	for source, want := range map[string]string{
		"{l~1}vl~":                 "calls nest",
		`"l~"s{}+v~`:               "calls nest",
		"1[s]":                     "out of memory",
		"1[C]":                     "out of memory",
		"$[s$+]1[s$+]":             "out of memory",
		`"a"[s+]`:                  "out of memory",
		"{a}[s+]":                  "out of memory",
		`"%s%s"v[sslf]`:            "out of memory",
		"1s$+[s2*]":                "out of memory",
		"$v60[>s<lss$++v1s>o<-]l":  "out of memory", // small, until it is printed
		"1s$+s999999999999999999*": "out of memory",
	} {
		var failure *rt.Error
		_, err := eval(ctx, t, source, "", false)
		if !errors.As(err, &failure) || !strings.HasPrefix(failure.Message, want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func TestEndlessProgramsStop(t *testing.T) {
	for _, source := range []string{"7p1[]", "7p{}s999999999999999*"} {
		body, err := Load(source, false, nil)
		if err != nil {
			t.Fatal(err)
		}
		rttest.Stops(t, source, "7", body)
	}
}

func withProcess(t *testing.T, body func(*rt.Process)) {
	if err := rt.Call(t.Context(), nil, nil, rt.Program{Body: body}); err != nil {
		t.Fatal(err)
	}
}

// TestStackAgainstCopies compares the sharing stack with one that is copied whole.
func TestStackAgainstCopies(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	withProcess(t, func(p *rt.Process) {
		m := NewMachine(p)
		var model []Value
		saved := map[Value][]Value{}
		var continuations []Value
		for i := range 50_000 {
			switch choice := random.IntN(40); {
			case choice < 20:
				v := []Value{Int(int64(i)), Int(int64(-i)), Float(float64(i))}[random.IntN(2+i/1000%2)]
				m.Stacks[0].Push(v, 0)
				model = append(model, v)
			case choice < 36 && len(model) > 0:
				if got := m.Stacks[0].Pop(0); got != model[len(model)-1] {
					t.Fatalf("step %d: popped %v, want %v", i, got, model[len(model)-1])
				}
				model = model[:len(model)-1]
			case choice < 39 || continuations == nil:
				c := m.Capture(Null(), Null(), 0, 0)
				if i%2 == 0 {
					m.Save(Null(), Null(), 0, 0)
					c = m.Continuation(0)
				}
				continuations, saved[c] = append(continuations, c), slices.Clone(model)
			default:
				c := continuations[max(0, len(continuations)-1-random.IntN(5))]
				m.Load(c, 0)
				model = slices.Clone(saved[c])
			}
			if got := m.Stacks[0].Len(); got != int64(len(model)) {
				t.Fatalf("step %d: size %d, want %d", i, got, len(model))
			}
			if len(model) > 0 && m.Stacks[0].Top(0) != model[len(model)-1] {
				t.Fatalf("step %d: the top is wrong", i)
			}
		}
	})
}

// TestCheckpointsAgainstCopies saves and backtracks while the ring turns,
// and compares with stacks that are copied whole.
func TestCheckpointsAgainstCopies(t *testing.T) {
	type ring [3][]Value // the selected stack first
	random := rand.New(rand.NewPCG(7, 8))
	withProcess(t, func(p *rt.Process) {
		m, selected := NewMachine(p), 0
		var model ring
		var saved []ring
		for i := range 50_000 {
			stack := &m.Stacks[selected]
			switch choice := random.IntN(50); {
			case choice < 20:
				v := []Value{Int(int64(i)), Int(int64(-i)), Float(float64(i))}[random.IntN(2+i/1000%2)]
				stack.Push(v, 0)
				model[0] = append(model[0], v)
			case choice < 38 && len(model[0]) > 0:
				stack.Pop(0)
				model[0] = model[0][:len(model[0])-1]
			case choice < 40:
				stack.PushCodePoints("aé", 0)
				model[0] = append(model[0], Int('é'), Int('a'))
			case choice < 42:
				selected, model = (selected+1)%3, ring{model[1], model[2], model[0]}
			case choice < 43:
				m.Turn(selected)
				selected = 0
			case choice < 46 || len(saved) == 0:
				m.Checkpoint(Null(), Null(), selected, 0)
				saved = append(saved, ring{slices.Clone(model[0]), slices.Clone(model[1]), slices.Clone(model[2])})
			default:
				selected = random.IntN(3)
				m.Backtrack(selected, 0)
				model, saved = saved[len(saved)-1], saved[:len(saved)-1]
			}
			for k, want := range model {
				stack := &m.Stacks[(selected+k)%3]
				if stack.Len() != int64(len(want)) || len(want) > 0 && stack.Top(0) != want[len(want)-1] {
					t.Fatalf("step %d: stack %d differs from its copy", i, k)
				}
			}
		}
	})
}

func TestQueueAgainstSlice(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	withProcess(t, func(p *rt.Process) {
		q := NewQueue(p, 0)
		var model []Value
		for i := range 20_000 {
			if random.IntN(5) < 3 || len(model) == 0 {
				v := Int(int64(i))
				if random.IntN(300) == 0 {
					v = Bool(true)
				}
				q.Add(p, v, 0)
				model = append(model, v)
			} else if got := q.Take(0); got == model[0] {
				model = model[1:]
			} else {
				t.Fatalf("step %d: took %v, want %v", i, got, model[0])
			}
		}
	})
}
