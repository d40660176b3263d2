package transpile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/q7go/q7go/rt"
)

func start(t *testing.T, name, text, input string, output io.Writer) *Stepper {
	t.Helper()
	ctx := rt.WithDebugOutput(t.Context(), nil)
	stepper, err := readProgram(t, name, text).Start(ctx, Options{}, strings.NewReader(input), output)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(stepper.Close)
	return stepper
}

func TestStepShowsTheStateBeforeEachInstruction(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.q7", "5sP\n1", `1:1 5 x=null y=null "" | 1:2 s x=5 y=null "" | 1:3 P x=5 y=null stack=[5] "" | ` +
			`2:1 1 x=5 y=null stack=[5] "5\n" | `},
		{"a.ly", "1s>2u", `1:1 1 "" | 1:2 s current=[1] "" | 1:3 > backup=1 current=[1] "" | ` +
			`1:4 2 backup=1 left 1=[1] "" | 1:5 u backup=1 left 1=[1] current=[2] "" | `},
		{"a.k", "7>a (a>b)", `1:1 7>a "" | 1:5 (a a=[7] "" | 1:6 a>b a=[7] "" | 1:9 ) b=[7] "" | `},
		{"a.stax", "mH", `1:1 m x=2 y="2" input=[2] "" | 1:2 H x=2 y="2" _=1 i=0 main=[1] "" | ` +
			`1:2 H x=2 y="2" _=2 i=1 main=[2] "2\n" | `},
		{"a.stax", ".1Pl", `1:1 .1P x=2 y="2" input=[2] "" | 1:4 l x=2 y="2" main=["1P"] input=[2] "" | ` +
			`-1:-1 1 x=2 y="2" input=[2] "" | -1:-1 P x=2 y="2" main=[1] input=[2] "" | `},
	} {
		var output, got strings.Builder
		stepper := start(t, c.name, c.text, "2\n", &output)
		for pause, ok := stepper.Step(); ok; pause, ok = stepper.Step() {
			fmt.Fprintf(&got, "%d:%d %s ", pause.Line, pause.Column, pause.Instruction)
			for _, register := range pause.State.Registers {
				fmt.Fprintf(&got, "%s=%s ", register.Name, register.Value)
			}
			for _, stack := range pause.State.Stacks {
				if stack.Depth > 0 {
					fmt.Fprintf(&got, "%s=%s ", stack.Name, stack.Values())
				}
			}
			fmt.Fprintf(&got, "%q | ", &output)
		}
		if diff := cmp.Diff(c.want, got.String()); diff != "" || stepper.Err() != nil {
			t.Errorf("%s: %v (-want +got):\n%s", c.text, stepper.Err(), diff)
		}
	}
}

func TestContinueStopsAtBreakpoints(t *testing.T) {
	stepper := start(t, "a.stax", "2{|`H}m'a3-", "", nil)
	var got []int
	for pause, ok := stepper.Continue(4, 8); ok; pause, ok = stepper.Continue(4, 8) {
		got = append(got, pause.Start)
	}
	if diff := cmp.Diff([]int{2, 4, 2, 4, 7}, got); diff != "" {
		t.Error(diff)
	}
}

func TestStepperReportsTheEnd(t *testing.T) {
	failing := start(t, "a.q7", "o", "", nil)
	if _, ok := failing.Continue(); ok || fmt.Sprint(failing.Err()) != "a.q7:1:1: pop from an empty stack" {
		t.Errorf("got %v, %v", ok, failing.Err())
	}
	for steps := range 3 {
		endless := start(t, "a.q7", "1[]", "", nil)
		for range steps {
			endless.Step()
		}
		endless.Close()
		if _, ok := endless.Step(); ok || !errors.Is(endless.Err(), context.Canceled) {
			t.Errorf("closed after %d steps: %v, %v", steps, ok, endless.Err())
		}
	}
}
