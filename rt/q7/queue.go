package q7

import (
	"math/bits"
	"unsafe"

	"github.com/q7go/q7go/rt"
)

// EmptyQueue is the error of taking from an empty queue.
const EmptyQueue = "take from an empty queue"

// A Queue is a QUEUE: a ring buffer whose length is a power of two.
type Queue struct {
	ring       cells
	head, size int
	mask       int    // 1 less than the ring's length
	printing   bool   // it encloses what is being printed
	self       object // what its Values refer to
}

// NewQueue returns an empty queue.
func NewQueue(p *rt.Process, at rt.Pos) *Queue {
	p.Reserve(int(unsafe.Sizeof(Queue{})), at)
	q := &Queue{mask: -1}
	q.self = object{kind: KindQueue, queue: q}
	return q
}

// Value returns the queue as a value.
func (q *Queue) Value() Value { return Value{ref: &q.self} }

// Len returns the number of elements.
func (q *Queue) Len() int { return q.size }

// Add adds v at the end.
func (q *Queue) Add(p *rt.Process, v Value, at rt.Pos) { q.add(p, v, at, (*Queue).addAny) }

// add handles an INT in a queue that has held nothing else, and has room.
func (q *Queue) add(p *rt.Process, v Value, at rt.Pos, addAny func(*Queue, *rt.Process, Value, rt.Pos)) {
	if q.size > q.mask || q.ring.refs != nil || v.ref != nil {
		addAny(q, p, v, at)
		return
	}
	q.ring.words[(q.head+q.size)&q.mask] = v.n
	q.size++
}

// AddBoxed is [Queue.Add] for a queue that holds more than INTs.
func (q *Queue) AddBoxed(p *rt.Process, v Value, at rt.Pos) { q.addBoxed(p, v, at, (*Queue).addAny) }

func (q *Queue) addBoxed(p *rt.Process, v Value, at rt.Pos, addAny func(*Queue, *rt.Process, Value, rt.Pos)) {
	i := (q.head + q.size) & q.mask
	if q.size > q.mask || i >= len(q.ring.refs) {
		addAny(q, p, v, at)
		return
	}
	q.ring.words[i] = v.n
	q.ring.refs[i] = v.ref
	q.size++
}

func (q *Queue) addAny(p *rt.Process, v Value, at rt.Pos) {
	if q.size > q.mask {
		q.setRing(q.copies(p, 1, max(4, 2*q.size), at))
	}
	q.ring.set(p, q.index(q.size), v, at)
	q.size++
}

func (q *Queue) setRing(ring cells) { q.ring, q.head, q.mask = ring, 0, len(ring.words)-1 }

// Take removes the first element.
func (q *Queue) Take(at rt.Pos) Value {
	if q.size == 0 {
		rt.Fail(at, EmptyQueue)
	}
	first := q.head
	q.head = (first + 1) & q.mask
	q.size--
	return q.ring.get(first)
}

func (q *Queue) index(i int) int { return (q.head + i) & q.mask }

func (q *Queue) get(i int) Value { return q.ring.get(q.index(i)) }

// copies returns a ring of a length, which starts with count copies of the elements.
func (q *Queue) copies(p *rt.Process, count, length int, at rt.Pos) cells {
	ring := cells{words: rt.Grow(p, []int64(nil), length, at)[:length]}
	for round := range count {
		for i := range q.size {
			p.Poll()
			ring.set(p, round*q.size+i, q.get(i), at)
		}
	}
	return ring
}

// Repeat returns a new queue of count copies.
func (q *Queue) Repeat(p *rt.Process, count int64, at rt.Pos) *Queue {
	repeated := NewQueue(p, at)
	if q.size > 0 && count > 0 {
		p.ReserveEach(count, q.size, at) // so that the product fits
		repeated.size = int(count) * q.size
		repeated.setRing(q.copies(p, int(count), 1<<bits.Len(uint(repeated.size-1)), at))
	}
	return repeated
}
