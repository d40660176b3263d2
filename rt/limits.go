package rt

import (
	"fmt"
	"math"
	"math/bits"
	"runtime"
	"runtime/metrics"
	"unsafe"
)

const (
	defaultDepth  = 500_000
	defaultMemory = bits.UintSize / 32 << 30

	// fullStack is the largest stack that Go grants by default. Outgrowing it
	// cannot be recovered from, so a run ends once it has needed that size.
	fullStack = 128 << 20 << (bits.UintSize / 64 * 2)
	// depthStep is how many more calls may nest between two looks at the stack.
	depthStep = 2048
	// auditStep is how many bytes may be reserved between two looks at the heap.
	auditStep = 1 << 20

	heapMetric  = "/memory/classes/heap/objects:bytes"
	stackMetric = "/memory/classes/heap/stacks:bytes"
)

// usage is what the limits remember between their slow paths.
type usage struct {
	alone     bool  // the run has the whole Go process to itself
	reserved  int64 // all bytes ever reserved, up to the last audit
	granted   int   // the credit after the last audit
	heapBase  int64 // the heap that was there before the run needed any
	stackBase int64
}

// Descend is called before each call that may recur, with the depth of that
// call. It enforces the depth limit, and polls.
func (p *Process) Descend(depth int32, at Pos) {
	if depth > p.ceiling.Load() {
		p.raiseCeiling(depth, at)
	}
}

func (p *Process) raiseCeiling(depth int32, at Pos) {
	limit := min(p.limit(depthSetting, defaultDepth), math.MaxInt32-1)
	if int64(depth) > limit {
		Fail(at, fmt.Sprintf("calls nest more than %d deep", limit))
	}
	if depth > depthStep {
		size := measure(stackMetric)
		if p.usage.stackBase == 0 && !p.usage.alone {
			p.usage.stackBase = size
		}
		// The base included this run's own stack, hence the margin.
		if size-p.usage.stackBase >= fullStack*7/8 {
			Fail(at, "calls nest too deep for the stack")
		}
	}
	p.ceiling.Store(int32(min(int64(depth)+depthStep, limit)))
	p.Poll() // after the store, which may have undone a request to stop
}

// Reserve is called before each allocation that the program can keep, with its
// size. It enforces the memory limit, and polls now and then. Nothing is ever
// given back: reservations only decide when the heap is looked at.
func (p *Process) Reserve(bytes int, at Pos) {
	if p.credit -= bytes; p.credit < 0 {
		p.audit(bytes, at)
	}
}

// ReserveEach reserves count items of a size, where the product may overflow.
// Once it returns, count fits an int. A negative count reserves nothing.
func (p *Process) ReserveEach(count int64, size int, at Pos) {
	if count > math.MaxInt/2/int64(max(size, 1)) {
		p.outOfMemory(at)
	}
	p.Reserve(int(max(count, 0))*size, at)
}

// audit fails if the heap, with the bytes about to be allocated, is past the
// limit. Go cannot tell whose the heap is, so a run that shares the process
// fails only if its own reservations add up to the limit as well.
func (p *Process) audit(bytes int, at Pos) {
	p.Poll()
	u := &p.usage
	limit := p.limit(memorySetting, defaultMemory)
	u.reserved += int64(u.granted) - int64(p.credit)
	u.granted = int(min(auditStep, limit/8))
	p.credit = u.granted
	if int64(bytes) > limit {
		p.outOfMemory(at)
	}
	if u.reserved < int64(u.granted) {
		return // small runs never pay for a measurement
	}
	heap := measure(heapMetric)
	if !u.alone && (u.heapBase == 0 || heap < u.heapBase) {
		u.heapBase = heap
	}
	// Garbage may take an eighth more, or a run near its limit would do nothing but collect.
	if heap-u.heapBase+int64(bytes)-limit <= limit/8 || !u.alone && u.reserved <= limit {
		return
	}
	p.Park(runtime.GC)
	if measure(heapMetric)-u.heapBase+int64(bytes) > limit {
		p.outOfMemory(at)
	}
}

func (p *Process) outOfMemory(at Pos) {
	Fail(at, fmt.Sprintf("out of memory: the limit is %d bytes", p.limit(memorySetting, defaultMemory)))
}

func measure(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// Grow returns s with room for n more elements, within the memory limit. It at
// least doubles a slice that it must move.
func Grow[T any](p *Process, s []T, n int, at Pos) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	var element T
	p.ReserveEach(int64(n), 0, at)
	size := max(int64(len(s))+int64(n), 2*int64(len(s)), 4)
	p.ReserveEach(size, int(unsafe.Sizeof(element)), at)
	grown := make([]T, len(s), size)
	copy(grown, s)
	return grown
}
