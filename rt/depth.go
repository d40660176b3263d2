package rt

import (
	"fmt"
	"math"
	"math/bits"
	"runtime"
	"unsafe"
)

const (
	defaultDepth = 500_000
	// depthStep is the most that the depth may rise between two looks at the stack.
	depthStep = 64

	// fullStack is the largest stack that Go grants by default. Outgrowing it
	// cannot be recovered from.
	fullStack = 128 << 20 << (bits.UintSize / 64 * 2)
	// stackStep is more than the frames between two looks take, so a longer
	// fall in their address means that Go has moved the stack.
	stackStep = fullStack / 32
	// stackRoom is the half of a full-size stack that is free when Go has just
	// moved to it, less a step before the first look and one after the last.
	stackRoom = fullStack/2 - 2*stackStep
	// hostStackStep is a fall that a WebAssembly host's own stack follows with ease.
	hostStackStep = 64 << 10
)

// Descend is called before each call that may recur, with the depth of that
// call. It enforces the depth limit, guards Go's stack, and polls.
func (p *Process) Descend(depth int32, at Pos) {
	if cooperative {
		p.Poll()
	}
	// A fall counts too, since the next descent may have larger frames.
	if uint32(p.ceiling.Load()-depth) > 2*depthStep {
		p.moveCeiling(depth, at)
	}
}

func (p *Process) moveCeiling(depth int32, at Pos) {
	if p.maxDepth == 0 {
		p.maxDepth = int32(min(p.limit(depthSetting, defaultDepth), math.MaxInt32-depthStep))
	}
	if depth > p.maxDepth {
		Fail(at, fmt.Sprintf("calls nest more than %d deep", p.maxDepth))
	}
	if p.stack.look() > stackRoom {
		Fail(at, "calls nest too deep for the stack")
	}
	if cooperative {
		// Each call also takes a frame of the host's stack, which is small. A switch
		// of goroutines drops those frames: Go returns by its own stack alone.
		runtime.Gosched()
	}
	p.ceiling.Store(min(depth+p.stack.stride, p.maxDepth))
	p.Poll() // after the store, which may have undone a request to stop
}

// A stackGauge follows the address of a goroutine's innermost frame. Go has no
// figure for one goroutine's stack, and the process's total counts other runs.
type stackGauge struct {
	start, last uintptr
	stride      int32 // how many more calls may nest before the next look
}

// look returns how far the frames have grown since Go last moved the stack,
// which it does to double or halve it. Frames grow towards lower addresses.
func (g *stackGauge) look() uintptr {
	var local byte
	here := uintptr(unsafe.Pointer(&local))
	if here > g.start || here+stackStep < g.last {
		g.start = here
	}
	largeFall := uintptr(stackStep / 8)
	if cooperative {
		largeFall = hostStackStep
	}
	g.stride = min(2*g.stride+1, depthStep)
	if here+largeFall < g.last {
		g.stride = 0 // frames this large need a look at each call
	}
	g.last = here
	return g.start - here
}
