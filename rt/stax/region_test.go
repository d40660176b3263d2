package stax

import (
	"testing"

	"github.com/q7go/q7go/rt"
)

func TestReleaseReusesAllButOlderAndLiveArrays(t *testing.T) {
	for _, size := range []int64{3, shortLen + 1} {
		err := rt.Call(t.Context(), nil, nil, rt.Program{Body: func(p *rt.Process) {
			m := NewMachine(p, "", 0)
			filled := func(n int64) (Array, *int64) {
				a, ints := MakeInts(m.At(0), size)
				for i := range ints {
					ints[i] = n
				}
				return a, &ints[0]
			}
			older, _ := filled(1)
			mark := m.Mark()
			_, dead := filled(2)
			m.Release(mark)
			live, reused := filled(3)
			m.Release(mark, live)
			filled(4)
			if reused != dead || Sum(m.At(0), older) != Small(size) || Sum(m.At(0), live) != Small(3*size) {
				t.Errorf("of size %d: reused %t, the older array starts with %v, the live one with %v", size, reused == dead, older.At(0), live.At(0))
			}
		}})
		if err != nil {
			t.Error(err)
		}
	}
}
