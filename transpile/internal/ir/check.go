package ir

import (
	"fmt"
	"slices"
)

// Check returns an error if the program breaks a rule of this package. Tests call
// it after every pass, so that a fault is blamed on the pass that made it.
func (p *Program) Check() error {
	seen := map[Stmt]bool{}
	for _, f := range p.Funcs() {
		c := checker{f: f, seen: seen, loops: map[*Loop]bool{}, given: slices.Clone(f.Params)}
		c.function()
		if c.err != nil {
			return fmt.Errorf("in the function %q at %d: %w", f.Name, f.At, c.err)
		}
	}
	return nil
}

type checker struct {
	f     *Func
	seen  map[Stmt]bool
	loops map[*Loop]bool // those round the current statement
	given []*Var         // the parameters, and the counters of ranges
	err   error          // the first
}

func (c *checker) require(ok bool, format string, args ...any) {
	if !ok && c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

func (c *checker) function() {
	c.block(c.f.Body)
	if c.err != nil {
		return
	}
	c.require(len(c.f.Results) == 0 || c.f.Body.Ends(), "it may end without returning its results")
	for v := range Live(c.f.Body, nil) {
		c.require(slices.Contains(c.given, v), "%s may be read before it is assigned", v.Name)
	}
	for e := range c.f.Body.Exprs() {
		switch e := e.(type) {
		case Const:
			c.constant(e)
		case *Op:
			if e.Func != nil {
				c.call(e)
			}
		}
	}
}

// constant requires that Go has a way to write k.
func (c *checker) constant(k Const) {
	if k.T.IsStruct() || k.T.HasNil() {
		c.require(k == Zero(k.T), "a constant of type %s is not its zero value", k.T.Name)
	} else if k.T.Pkg != "" {
		c.require(k.T.isNamedInteger(), "the type %s has no known zero value", k.T.Name)
	}
}

func (c *checker) call(call *Op) {
	callee := call.Func
	c.match("the arguments of "+callee.Name, typesOf(callee.Params), typesOf(call.Args))
	if call.Effect != Exits {
		return
	}
	for s := range callee.Body.All() {
		_, returns := s.(*Return)
		c.require(!returns, "%s returns, but its call is marked as one that never does", callee.Name)
	}
}

func (c *checker) block(b Block) {
	for _, s := range b {
		c.require(!c.seen[s], "a %T stands in two places", s)
		c.seen[s] = true
		switch s := s.(type) {
		case *Assign:
			c.assignment(s)
		case *Store:
			c.match("a store", []Type{s.To.Type()}, []Type{s.From.Type()})
		case *Return:
			c.match("a return", c.f.Results, typesOf(s.Values))
		case *Jump:
			c.require(c.loops[s.Loop], "a jump is outside its loop")
		case *If:
			c.match("a condition", []Type{Bool}, []Type{s.Cond.Type()})
		case *Loop:
			c.loops[s] = true
			c.given = append(c.given, s.Counter)
			if s.Cond != nil {
				c.match("a condition", []Type{Bool}, []Type{s.Cond.Type()})
			}
		}
		for inner := range Blocks(s) {
			c.block(*inner)
		}
		if loop, ok := s.(*Loop); ok {
			delete(c.loops, loop)
		}
	}
}

func (c *checker) assignment(s *Assign) {
	targets, values := make([]Type, len(s.To)), typesOf(s.From)
	for i, v := range s.To {
		if v != nil {
			targets[i] = v.T
			c.require(!slices.Contains(s.To[:i], v), "%s is assigned twice at once", v.Name)
		}
	}
	if len(s.From) == 1 {
		switch call, isOp := s.From[0].(*Op); {
		case isOp && len(s.To) == 0, isOp && call.Func == nil && len(s.To) > 1:
			return // its results are dropped, or are the runtime's to declare
		case isOp && call.Func != nil:
			values = call.Func.Results
		}
	}
	c.match("an assignment", targets, values)
}

// match compares two lists of types, in which the zero Type is not known.
func (c *checker) match(what string, want, got []Type) {
	fits := func(t, u Type) bool { return t == u || t == Type{} || u == Type{} }
	if !slices.EqualFunc(want, got, fits) {
		c.require(false, "%s needs %v, and has %v", what, want, got)
	}
}

func typesOf[E Expr](list []E) []Type {
	all := make([]Type, len(list))
	for i, e := range list {
		all[i] = e.Type()
	}
	return all
}
