package q7

import (
	"math/bits"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

const valueSize = int(unsafe.Sizeof(Value{}))

// EmptyQueue is the error of taking from an empty queue.
const EmptyQueue = "take from an empty queue"

// A Queue is a QUEUE: a ring buffer whose length is a power of two.
type Queue struct {
	ring       []Value
	head, size int
	printing   bool   // it encloses what is being printed
	self       object // what its Values refer to
}

// NewQueue returns an empty queue.
func NewQueue(p *rt.Process, at rt.Pos) *Queue {
	p.Reserve(int(unsafe.Sizeof(Queue{})), at)
	q := &Queue{}
	q.self = object{kind: KindQueue, queue: q}
	return q
}

// Value returns the queue as a value.
func (q *Queue) Value() Value { return Value{ref: &q.self} }

// Len returns the number of elements.
func (q *Queue) Len() int { return q.size }

// Add adds v at the end.
func (q *Queue) Add(p *rt.Process, v Value, at rt.Pos) {
	q.add(p, v, at, (*Queue).grow)
}

func (q *Queue) add(p *rt.Process, v Value, at rt.Pos, grow func(*Queue, *rt.Process, rt.Pos)) {
	if q.size == len(q.ring) {
		grow(q, p, at)
	}
	q.ring[(q.head+q.size)&(len(q.ring)-1)] = v
	q.size++
}

// Take removes the first element.
func (q *Queue) Take(at rt.Pos) Value {
	if q.size == 0 {
		rt.Fail(at, EmptyQueue)
	}
	v := q.ring[q.head]
	q.head = (q.head + 1) & (len(q.ring) - 1)
	q.size--
	return v
}

func (q *Queue) get(i int) Value { return q.ring[(q.head+i)&(len(q.ring)-1)] }

// grow doubles a full ring.
func (q *Queue) grow(p *rt.Process, at rt.Pos) {
	ring := rt.Grow(p, []Value(nil), max(4, 2*q.size), at)
	ring = append(append(ring, q.ring[q.head:]...), q.ring[:q.head]...)
	q.ring, q.head = ring[:cap(ring)], 0
}

// repeat returns a new queue of count copies.
func (q *Queue) repeat(p *rt.Process, count int64, at rt.Pos) *Queue {
	copies := NewQueue(p, at)
	if q.size == 0 || count <= 0 {
		return copies
	}
	p.ReserveEach(count, q.size*valueSize, at)
	copies.size = int(count) * q.size
	length := 1 << bits.Len(uint(copies.size-1))
	p.ReserveEach(int64(length), valueSize, at)
	copies.ring = make([]Value, length)
	for i := 0; i < copies.size; i += q.size {
		p.Poll()
		for j := range q.size {
			copies.ring[i+j] = q.get(j)
		}
	}
	return copies
}
