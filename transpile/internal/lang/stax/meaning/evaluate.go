package meaning

import (
	"context"
	"reflect"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/rt/num"
	runtime "github.com/q7go/q7go/rt/stax"
)

// Invoke calls the meaning's function, on operands in the order in which that takes them.
func (m *Meaning) Invoke(site runtime.Site, operands ...runtime.Value) (results []runtime.Value) {
	f := reflect.ValueOf(m.Func)
	args := []reflect.Value{reflect.ValueOf(site)}
	for i, v := range operands {
		args = append(args, argument(v, f.Type().In(i+1)))
	}
	for _, result := range f.Call(args) {
		results = append(results, boxed(result))
	}
	return results
}

func argument(v runtime.Value, t reflect.Type) reflect.Value {
	switch t {
	case reflect.TypeFor[runtime.Array]():
		return reflect.ValueOf(v.Array())
	case reflect.TypeFor[num.Int]():
		return reflect.ValueOf(v.Int())
	case reflect.TypeFor[int64]():
		return reflect.ValueOf(v.Clamp())
	case reflect.TypeFor[float64]():
		return reflect.ValueOf(v.Float())
	}
	return reflect.ValueOf(v)
}

func boxed(result reflect.Value) runtime.Value {
	switch r := result.Interface().(type) {
	case runtime.Array:
		return r.Value()
	case num.Int:
		return runtime.OfInt(r)
	case int64:
		return runtime.Small(r)
	case float64:
		return runtime.OfFloat(r)
	case bool:
		return runtime.Small(runtime.Bit(r))
	}
	return result.Interface().(runtime.Value)
}

// A Constant is a value that is known while compiling: a small integer, or a flat array of them.
type Constant struct {
	IsArray bool
	Ints    []int64 // just one, unless it is an array
}

// maxEvaluated bounds the integers among the operands of [Meaning.Evaluate]. Any
// of them may be a count, so this bounds its time and memory.
const maxEvaluated = 1 << 10

// Evaluate runs a meaning with one result while compiling, once for each list of operands.
// It fails if the meaning does, or unless each result is a constant with at most maxLen elements.
func (m *Meaning) Evaluate(maxLen int, calls ...[]Constant) (results []Constant, ok bool) {
	body := func(p *rt.Process) {
		site := runtime.NewMachine(p, "", 0).At(0)
		for _, operands := range calls {
			result, ok := m.evaluate(site, operands, maxLen)
			if !ok {
				return
			}
			results = append(results, result)
		}
	}
	err := rt.Call(context.Background(), nil, nil, rt.Program{Body: body})
	return results, err == nil && len(results) == len(calls)
}

func (m *Meaning) evaluate(site runtime.Site, operands []Constant, maxLen int) (result Constant, ok bool) {
	values := make([]runtime.Value, len(operands))
	for i, operand := range operands {
		if !operand.IsArray && (operand.Ints[0] < -maxEvaluated || operand.Ints[0] > maxEvaluated) {
			return result, false
		}
		values[i] = operand.value(site)
	}
	return constantOf(m.Invoke(site, values...)[0], maxLen)
}

func (c Constant) value(site runtime.Site) runtime.Value {
	if c.IsArray {
		return runtime.ListInts(site, c.Ints...).Value()
	}
	return runtime.Small(c.Ints[0])
}

func constantOf(v runtime.Value, maxLen int) (c Constant, ok bool) {
	isSmall := func(v runtime.Value) bool { return v.Is(runtime.KindInt) && v.Int().Fits() }
	if !v.Is(runtime.KindArray) {
		return Constant{Ints: []int64{v.Clamp()}}, isSmall(v)
	}
	a := v.Array()
	if a.Len() > int64(maxLen) {
		return c, false
	}
	for i := range a.Len() {
		if !isSmall(a.At(i)) {
			return c, false
		}
		c.Ints = append(c.Ints, a.At(i).Clamp())
	}
	c.IsArray = true
	return c, true
}
