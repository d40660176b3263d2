package rt

import (
	"fmt"
	"math"
	"math/bits"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"unsafe"
)

// auditStep is how many bytes may be reserved between two looks at the heap.
const auditStep = 1 << 20

// usage is what the memory limit remembers between audits.
type usage struct {
	alone     bool  // the run has the whole Go process to itself
	reserved  int64 // all bytes ever reserved, up to the last audit
	granted   int   // the credit after the last audit
	gcPercent int   // as last set
	heapBase  int64 // the heap that was there before the run needed any

	words []int64 // reserved, and not yet handed out by Words
}

// Reserve is called before each allocation that the program can keep, with its
// size. It enforces the memory limit, and polls now and then. Nothing is ever
// given back: reservations only decide when the heap is looked at.
func (p *Process) Reserve(bytes int, at Pos) {
	p.credit -= bytes
	if p.credit < 0 {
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
	p.pollSeldom()
	u := &p.usage
	limit := p.memoryLimit()
	u.reserved += int64(u.granted) - int64(p.credit)
	u.granted = int(min(auditStep, limit/8))
	p.credit = u.granted
	if int64(bytes) > limit || u.reserved > p.limit(allowanceSetting, math.MaxInt64) {
		p.outOfMemory(at)
	}
	if u.reserved < int64(u.granted) {
		return // small runs never pay for a measurement
	}
	heap := heapSize()
	if u.alone {
		u.paceCollector()
	}
	if !u.alone && (u.heapBase == 0 || heap < u.heapBase) {
		u.heapBase = heap
	}
	// Garbage may take an eighth more, or a run near its limit would do nothing but collect.
	if heap-u.heapBase+int64(bytes)-limit <= limit/8 || !u.alone && u.reserved <= limit {
		return
	}
	p.Park(runtime.GC)
	if heapSize()-u.heapBase+int64(bytes) > limit {
		p.outOfMemory(at)
	}
}

func (p *Process) memoryLimit() int64 {
	if bits.UintSize == 32 || runtime.GOARCH == "wasm" { // 4 GiB of addresses
		return p.limit(memorySetting, 1<<30)
	}
	return p.limit(memorySetting, 2<<30)
}

func (p *Process) outOfMemory(at Pos) {
	Fail(at, fmt.Sprintf("out of memory: the limit is %d bytes", p.memoryLimit()))
}

// paceCollector lets a small heap grow further between collections than Go
// would. A program with little live data otherwise spends half its time in them.
func (u *usage) paceCollector() {
	const small = 4 << 20
	percent := []int{400, 200, 100}[min(metric("/gc/heap/live:bytes")/small, 2)]
	if percent != u.gcPercent && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
	u.gcPercent = percent
}

// heapSize returns the bytes of all objects in the heap, garbage included.
func heapSize() int64 { return metric("/memory/classes/heap/objects:bytes") }

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// Words returns n zeros, with no spare room. A few are cut from a larger block,
// which is quicker than allocating them, and keeps the block for as long as they live.
func (p *Process) Words(n int, at Pos) []int64 {
	const block, few = 1024, 64
	if n > few {
		p.ReserveEach(int64(n), 8, at)
		return make([]int64, n)
	}
	if n > len(p.usage.words) {
		p.usage.words = p.Words(block, at)
	}
	words := p.usage.words[:n:n]
	p.usage.words = p.usage.words[n:]
	return words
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
	Copy(grown, s)
	return grown
}

// Copy is copy for slices that may be very long, and do not overlap. Go cannot preempt a
// copy, and a collection that waits for one interrupts it with signal after signal.
func Copy[T any](to, from []T) {
	const chunk = 1 << 15
	for ; len(from) > chunk; to, from = to[chunk:], from[chunk:] {
		copy(to, from[:chunk])
		runtime.Gosched()
	}
	copy(to, from)
}
