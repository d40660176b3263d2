package rt

import (
	"context"
	"math"
	"runtime"
	"testing"
)

// recurse nests calls until it is depth deep.
func recurse(p *Process, from, depth int32) {
	if from < depth {
		p.Descend(from+1, 4)
		recurse(p, from+1, depth)
	}
}

func TestDepthLimit(t *testing.T) {
	for _, c := range []struct {
		limit int
		depth int32
		want  string
	}{
		{0, defaultDepth, ""},
		{0, defaultDepth + 1, "p:2:2: calls nest more than 500000 deep"},
		{10, 10, ""},
		{10, 11, "p:2:2: calls nest more than 10 deep"},
		{math.MaxInt, defaultDepth + 1, ""},
	} {
		_, err := call(WithMaxDepth(t.Context(), c.limit), nil, func(p *Process) { recurse(p, 0, c.depth) })
		if message(err) != c.want {
			t.Errorf("%d deep with a limit of %d: %v", c.depth, c.limit, err)
		}
	}
}

const tooDeep = "p:2:2: calls nest too deep for the stack"

// recurseLarge is recurse with frames of 16 KiB. It calls bottom from the last.
//
//go:noinline
func recurseLarge(p *Process, from, depth int32, bottom func()) byte {
	var frame [16 << 10]byte
	frame[from%100] = 1
	if from == depth {
		bottom()
	} else {
		p.Descend(from+1, 4)
		frame[recurseLarge(p, from+1, depth, bottom)] = 1
	}
	return frame[depth%100]
}

func runaway(p *Process) { recurseLarge(p, 0, -1, nil) }

func TestRunawayNeverOverflowsTheStack(t *testing.T) {
	// With a context that cannot end, each run inherits the stack that the last one grew.
	ctx := context.WithoutCancel(t.Context())
	for _, c := range []struct {
		name string
		body func(*Process)
	}{
		{"on a new stack", runaway},
		{"on a full-size stack", runaway},
		{"on a stack that has shrunk", func(p *Process) { runtime.GC(); runaway(p) }},
		{"after small frames have been as deep", func(p *Process) { recurse(p, 0, defaultDepth); runaway(p) }},
		{"with MiBs of frames to each level", func(p *Process) { giantLevels(p, 0) }},
		{"with a deep call at each level", func(p *Process) { sawtooth(p, 0) }},
	} {
		if _, err := call(ctx, nil, c.body); message(err) != tooDeep {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

//go:noinline
func giantLevels(p *Process, frames int32) byte {
	var frame [16 << 10]byte
	p.Descend(1+frames/(stackStep/4/int32(len(frame))), 4)
	frame[giantLevels(p, frames+1)] = 1 //nolint:staticcheck // Descend ends it
	return frame[frames%100]
}

//go:noinline
func sawtooth(p *Process, depth int32) byte {
	var frame [16 << 10]byte
	recurse(p, depth, depth+5*depthStep)
	p.Descend(depth+1, 4)
	frame[sawtooth(p, depth+1)] = 1 //nolint:staticcheck // Descend ends it
	return frame[depth%100]
}

func TestANeighboursStackDoesNotCount(t *testing.T) {
	deep := func(p *Process) { recurse(p, 0, defaultDepth) }
	_, err := call(t.Context(), nil, func(p *Process) {
		recurseLarge(p, 0, fullStack*5/8/(16<<10), func() {
			if _, err := call(t.Context(), nil, deep); err != nil {
				t.Errorf("beside a full-size stack: %v", err)
			}
		})
	})
	if err != nil {
		t.Errorf("within a full-size stack: %v", err)
	}
}
