package q7

import (
	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/types"
)

func (c *compiler) newQueue(_, _ flow.Value) {
	id := instructionID{c.Program, c.index}
	class, ok := c.queueSites[id]
	if !ok {
		class = len(c.queueSites) % queueClasses
		c.queueSites[id] = class
	}
	c.set(firstQueue<<class, rtNewQueue.Call(c.Process, c.Pos()))
}

// learnElements records that the queues among some kinds may get such elements.
func (c *compiler) learnElements(queues, elements types.Kinds) {
	for class := range c.queued {
		if queues&(firstQueue<<class) != 0 {
			c.Learn(&c.queued[class], elements)
		}
	}
}

// elements returns what the queues among some kinds may hold.
func (c *compiler) elements(queues types.Kinds) (kinds types.Kinds) {
	for class := range c.queued {
		if queues&(firstQueue<<class) != 0 {
			kinds |= c.Recall(&c.queued[class])
		}
	}
	return kinds
}

func (c *compiler) enqueue(x, o flow.Value) {
	c.learnElements(x.Kinds, o.Kinds)
	add := queueAdd
	if o.Kinds&integer == 0 {
		add = queueAddBoxed
	}
	c.Do(add.Call(x.Expr, c.Process, c.box(o), c.Pos()))
}

func (c *compiler) dequeue(x, _ flow.Value) {
	v := c.take(x)
	if c.Reachable() {
		c.push(v)
	}
}

// take takes the first element of a queue. If that is sure to fail, it ends the path.
func (c *compiler) take(from flow.Value) flow.Value {
	kinds := c.elements(from.Kinds)
	if kinds == 0 {
		c.fail(runtime.EmptyQueue)
		return flow.Value{}
	}
	return c.unbox(kinds, queueTake.Call(from.Expr, c.Pos()))
}

func (c *compiler) repeatQueue(x, o flow.Value) {
	repeated, count := withCountLast(x, o)
	c.set(repeated.Kinds, queueRepeat.Call(repeated.Expr, c.Process, count.Expr, c.Pos()))
}
