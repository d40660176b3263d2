package stax

import (
	"context"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
)

// The evaluator and compiled code share the kernels for bytes and for integers, so
// only the general code, on arrays of values, can check them.
func TestResultsDoNotDependOnStorage(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, in := range Instructions() {
		words := strings.Fields(in.Operands)
		f := reflect.ValueOf(in.Func)
		if in.Effect >= Impure || in.Swapped || len(words) != f.Type().NumIn()-1 || !strings.Contains(in.Operands, "arr") && !strings.Contains(in.Operands, "full") ||
			strings.Contains(in.Operands, "empty") || f.Type().NumOut() == 0 {
			continue
		}
		for round := range 60 {
			operands := make([][]int64, len(words))
			for i := range operands {
				operands[i] = someBytes(r, round%10 == 0 && f.Type().Out(0) != reflect.TypeFor[num.Int]())
			}
			want := resultOn(t, f, words, operands, valueWidth)
			for _, w := range []width{byteWidth, intWidth} {
				if got := resultOn(t, f, words, operands, w); got != want && !strings.Contains(got+want, "out of memory") {
					t.Fatalf("%s on %v gives %.200s at width %d, and %.200s as values", in.Name, operands, got, w, want)
				}
			}
		}
	}
}

func someBytes(r *rand.Rand, long bool) []int64 {
	alphabet := []string{"ab", "01", "\x00\x01\x02", "a b\x00", "-1fF_+", "\x03\xff"}[r.IntN(6)]
	elements := make([]int64, 1+r.IntN(5))
	if long && r.IntN(2) == 0 {
		elements = make([]int64, 60+r.IntN(240))
	}
	for i := range elements {
		elements[i] = int64(alphabet[r.IntN(len(alphabet))])
	}
	return elements
}

// resultOn calls f with arrays of a width. An operand that is no array is small.
func resultOn(t *testing.T, f reflect.Value, words []string, operands [][]int64, w width) (result string) {
	err := rt.Call(rt.WithMaxMemory(context.Background(), 1<<20), nil, nil, rt.Program{Body: func(p *rt.Process) {
		s := NewMachine(p, "", 0).At(0)
		args := []reflect.Value{reflect.ValueOf(s)}
		for i, elements := range operands {
			size := int64(len(elements))
			st := s.newStore(w, size, size)
			for j, n := range elements {
				st.set(int64(j), Small(n))
			}
			a, n := st.window(0, size), []int64{size % 4, elements[0], 2, -2}[size%4]
			v := Small(n)
			if strings.Contains(words[i], "arr") {
				v = a.Value()
			}
			for _, arg := range []any{a, v, n, num.Of(n)} {
				if reflect.TypeOf(arg) == f.Type().In(i+1) {
					args = append(args, reflect.ValueOf(arg))
				}
			}
		}
		if len(args) < f.Type().NumIn() {
			return // it takes a block
		}
		for _, out := range f.Call(args) {
			var v Value
			switch out := out.Interface().(type) {
			case Array:
				v = out.Value()
			case Value:
				v = out
			case num.Int:
				v = OfInt(out)
			case int64:
				v = Small(out)
			case bool:
				v = Small(Bit(out))
			}
			result += s.goString(Unevaluate(s, Singleton(s, v)))
		}
	}})
	if err != nil && strings.Contains(err.Error(), "internal error") {
		t.Errorf("on %v: %v", operands, err)
	}
	if err != nil {
		return err.Error()
	}
	return result
}
