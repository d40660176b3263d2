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

// A Constant is a value that is known while compiling: a small integer, an array of them, or one of arrays.
type Constant struct {
	IsArray bool
	Ints    []int64    // just one, unless it is an array
	Rows    []Constant // the elements in place of Ints, if some are arrays
}

// Size returns the number of elements, at all depths.
func (c Constant) Size() int {
	size := len(c.Ints) + len(c.Rows)
	for _, row := range c.Rows {
		size += row.Size()
	}
	return size
}

// maxEvaluated bounds the integers among the operands of [Meaning.Evaluate]. Any
// of them may be a count, so this bounds its time and memory.
const maxEvaluated = 1 << 10

// Evaluate runs a meaning with one result while compiling, once for each list of operands.
// It fails if the meaning does, or unless each result is a constant with at most maxLen integers.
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
	if c.Rows != nil {
		rows := make([]runtime.Value, len(c.Rows))
		for i, row := range c.Rows {
			rows[i] = row.value(site)
		}
		return runtime.List(site, rows...).Value()
	}
	if c.IsArray {
		return runtime.ListInts(site, c.Ints...).Value()
	}
	return runtime.Small(c.Ints[0])
}

func constantOf(v runtime.Value, maxLen int) (c Constant, ok bool) {
	if !v.Is(runtime.KindArray) {
		return Constant{Ints: []int64{v.Clamp()}}, v.Is(runtime.KindInt) && v.Int().Fits()
	}
	a := v.Array()
	if a.Len() > int64(maxLen) {
		return c, false
	}
	c.IsArray = true
	flat := true
	for i := range a.Len() {
		element, ok := constantOf(a.At(i), maxLen/int(a.Len()))
		if !ok {
			return c, false
		}
		c.Rows, flat = append(c.Rows, element), flat && !element.IsArray
	}
	if flat {
		for _, element := range c.Rows {
			c.Ints = append(c.Ints, element.Ints[0])
		}
		c.Rows = nil
	}
	return c, true
}
