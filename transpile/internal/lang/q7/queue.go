package q7

import (
	runtime "github.com/q7go/q7go/rt/q7"
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/types"
)

func (c *compiler) newQueue(x, o flow.Value) {
	class, ok := c.queueSites[c.At]
	if !ok {
		class = len(c.queueSites) % queueClasses
		c.queueSites[c.At] = class
	}
	fromRuntime(firstQueue<<class, "NewQueue")(c, x, o)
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
	c.Do(ir.Method(ir.Writes, nothing, x.Expr, "Add", c.Process, c.box(o), c.Pos()))
}

func (c *compiler) dequeue(x, _ flow.Value) {
	if kinds := c.elements(x.Kinds); kinds == 0 {
		c.fail(runtime.EmptyQueue)
	} else {
		c.push(c.unbox(kinds, ir.Method(ir.Writes, valueType, x.Expr, "Take", c.Pos())))
	}
}
