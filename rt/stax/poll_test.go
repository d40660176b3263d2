package stax

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/q7go/q7go/rt"
)

// longLen is a length at which linear work takes a moment, and quadratic work takes minutes.
const longLen = 1 << 18

// A workload makes the operands that are hard for some kind of kernel.
type workload struct {
	name    string
	integer int64
	length  func(depth int) int64
	element func(s Site, i, length int64) Value
}

func workloads() []workload {
	long := func(int) int64 { return longLen }
	halved := func(depth int) int64 { return longLen >> max(1-depth, 0) }
	// The top operand is half as long as the others, and matches them up to its last element.
	almost := func(usual, last Value) func(Site, int64, int64) Value {
		return func(_ Site, i, length int64) Value {
			if length < longLen && i == length-1 {
				return last
			}
			return usual
		}
	}
	distinct := func(_ Site, i, length int64) Value { return Small(i*40503%length + length) }
	return []workload{
		{"bytes that almost match", longLen / 2, halved, almost(Small('a'), Small('b'))},
		{"integers that almost match", 2, halved, almost(Small(1000), Small(1001))},
		{"numbers that almost match", 3, halved, almost(OfFloat(1), Small(2))},
		{"digits that match everywhere", 10, halved, almost(Small('1'), Small('1'))},
		{"distinct integers", 1<<61 - 1, halved, distinct},
		{"distinct rows", longLen, long, func(s Site, i, length int64) Value {
			return Singleton(s, distinct(s, i, length)).Value()
		}},
		{"a few integers", math.MaxInt32, func(int) int64 { return 40 }, distinct},
	}
}

func (w workload) operand(s Site, kinds Kind, depth int) Value {
	switch {
	case kinds&KindFull != 0:
		elements := s.builder(0)
		for i, length := int64(0), w.length(depth); i < length; i++ {
			elements.Add(w.element(s, i, length))
		}
		return elements.Array().Value()
	case kinds&KindInt != 0:
		return Small(w.integer)
	case kinds&KindBlock != 0:
		return NewBlock("{}", func(*rt.Process, *Machine, int32) Flow { return Next }).Value()
	}
	return None()
}

// Each row runs on operands that would keep a kernel busy for minutes if its work
// were more than linear. If it does not end at once it is cancelled, and must then stop.
func TestEveryKernelStops(t *testing.T) {
	for _, w := range workloads() {
		t.Run(w.name, func(t *testing.T) {
			t.Parallel()
			made := map[[2]int]Value{}
			for _, in := range Instructions() {
				var operands []Value
				onMachine(t, func(s Site) {
					for depth, kinds := range slices.Backward(in.OperandKinds()) {
						key := [2]int{int(kinds), min(depth, 1)}
						if _, ok := made[key]; !ok {
							made[key] = w.operand(s, kinds, depth)
						}
						operands = append(operands, made[key])
					}
				})
				if len(operands) > 0 && !slices.Contains(operands, None()) && in.Results != "rest" {
					requireStop(t, in, operands)
				}
			}
		})
	}
}

func requireStop(t *testing.T, in Instruction, operands []Value) {
	t.Helper()
	ctx, cancel := context.WithCancel(rt.WithMaxMemory(rt.WithDebugOutput(t.Context(), nil), 32<<20))
	defer cancel()
	stopped := make(chan struct{})
	err := rt.Call(ctx, nil, nil, rt.Program{Body: func(p *rt.Process) {
		defer close(stopped)
		s := NewMachine(p, "", 0).At(0)
		s.push(operands...)
		// The delay lets the kernel get past its first polls, to its main work.
		defer time.AfterFunc(10*time.Millisecond, cancel).Stop()
		in.run(s)
	}})
	if err != nil && strings.Contains(err.Error(), "internal error") {
		t.Errorf("%s on %s: %v", in.Name, in.Operands, err)
	}
	select {
	case <-stopped:
	case <-time.After(30 * time.Second):
		t.Fatalf("%s on %s runs on after it is cancelled", in.Name, in.Operands)
	}
}

func TestLongSearches(t *testing.T) {
	check(t, []example{
		{"2000000'a*c2M h'b+I", "", "-1"},
		{"1000000'a*'b+ 500000'a*'b+I", "", "500000"},
		{"1000000'a* 500000'a*|I%", "", "500001"},
		{"1000000'a* 300000'a*#", "", "3"},
		{`1000000"ab"]* 500000"ab"]*"c"]+I`, "", "-1"},
		{`99'a* 40'a*"-":r`, "", "--aaaaaaaaaaaaaaaaaaa"},
		// Both rows equal 1, but not each other.
		{`1]41*1 3\]+ 1 2\]1]40*+1 3\]+I`, "", "0"},
	})
}
