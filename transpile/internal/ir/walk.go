package ir

import "iter"

// Blocks yields the blocks directly within s, for reading or replacing.
func Blocks(s Stmt) iter.Seq[*Block] {
	return func(yield func(*Block) bool) {
		switch s := s.(type) {
		case *If:
			_ = yield(&s.Then) && yield(&s.Else)
		case *Loop:
			yield(&s.Body)
		case *Group:
			yield(&s.Body)
		}
	}
}

// Operands yields the expressions that s itself evaluates, for reading or replacing.
func Operands(s Stmt) iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) {
		var list []Expr
		switch s := s.(type) {
		case *Assign:
			list = s.From
		case *Return:
			list = s.Values
		case *Store:
			_ = yield(&s.To) && yield(&s.From)
		case *If:
			yield(&s.Cond)
		case *Loop:
			_ = s.Cond != nil && yield(&s.Cond) || s.Times != nil && yield(&s.Times)
		}
		for i := range list {
			if !yield(&list[i]) {
				return
			}
		}
	}
}

// Targets returns the variables that s itself assigns. Some may be nil.
func Targets(s Stmt) []*Var {
	if assign, ok := s.(*Assign); ok {
		return assign.To
	}
	return nil
}

// All yields every statement in the block, each before those within it.
func (b Block) All() iter.Seq[Stmt] {
	return func(yield func(Stmt) bool) { b.walk(yield) }
}

func (b Block) walk(yield func(Stmt) bool) bool {
	for _, s := range b {
		if !yield(s) {
			return false
		}
		// This is the commonest walk by far, and a switch is much quicker than Blocks.
		more := true
		switch s := s.(type) {
		case *If:
			more = s.Then.walk(yield) && s.Else.walk(yield)
		case *Loop:
			more = s.Body.walk(yield)
		case *Group:
			more = s.Body.walk(yield)
		}
		if !more {
			return false
		}
	}
	return true
}

// Exprs yields every expression in the block, with all its parts.
func (b Block) Exprs() iter.Seq[Expr] {
	return func(yield func(Expr) bool) { b.walk(func(s Stmt) bool { return walkOperands(s, yield) }) }
}

// walkOperands is a function of its own so that its loop is inlined, and allocates nothing.
func walkOperands(s Stmt, yield func(Expr) bool) bool {
	for e := range Operands(s) {
		if !walkExpr(*e, yield) {
			return false
		}
	}
	return true
}

// Parts yields e and every expression within it.
func Parts(e Expr) iter.Seq[Expr] {
	return func(yield func(Expr) bool) { walkExpr(e, yield) }
}

func walkExpr(e Expr, yield func(Expr) bool) bool {
	if !yield(e) {
		return false
	}
	if op, ok := e.(*Op); ok {
		for _, arg := range op.Args {
			if !walkExpr(arg, yield) {
				return false
			}
		}
	}
	return true
}

// Vars yields each occurrence of a variable in e.
func Vars(e Expr) iter.Seq[*Var] {
	return func(yield func(*Var) bool) {
		walkExpr(e, func(part Expr) bool {
			v, ok := part.(*Var)
			return !ok || yield(v)
		})
	}
}

// Size counts the block's statements and expressions.
func (b Block) Size() int {
	size := 0
	for s := range b.All() {
		size += OwnSize(s)
	}
	return size
}

// Exceeds reports whether the block's size is over a limit, looking no further than that.
func (b Block) Exceeds(limit int) bool {
	for s := range b.All() {
		limit -= OwnSize(s)
		if limit < 0 {
			return true
		}
	}
	return false
}

// OwnSize counts s and its expressions, but not the blocks within it. A note
// counts for nothing, so that asking for notes changes no decision.
func OwnSize(s Stmt) int {
	if _, ok := s.(*Note); ok {
		return 0
	}
	size := 1 + len(Targets(s))
	for e := range Operands(s) {
		for range Parts(*e) {
			size++
		}
	}
	return size
}

// RewriteOps replaces each operation in the block, innermost first, with a copy that edit may change.
func (b Block) RewriteOps(edit func(*Op)) {
	var rewrite func(Expr) Expr
	rewrite = func(e Expr) Expr {
		op, ok := e.(*Op)
		if !ok {
			return e
		}
		changed := *op
		changed.Args = make([]Expr, len(op.Args))
		for i, arg := range op.Args {
			changed.Args[i] = rewrite(arg)
		}
		edit(&changed)
		return &changed
	}
	for s := range b.All() {
		for e := range Operands(s) {
			*e = rewrite(*e)
		}
	}
}

// Rewrite replaces each block within b, innermost first, and then b itself.
func (b Block) Rewrite(rewrite func(Block) Block) Block {
	for _, s := range b {
		for inner := range Blocks(s) {
			*inner = inner.Rewrite(rewrite)
		}
	}
	return rewrite(b)
}
