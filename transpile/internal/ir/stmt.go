package ir

import "github.com/q7go/q7go/rt"

// A Stmt is an [*Assign], [*Store], [*If], [*Loop], [*Jump], [*Return],
// [*Group] or [*Note].
type Stmt interface {
	stmt()
}

// A Block is a sequence of statements.
type Block []Stmt

// An Assign evaluates all of From, then assigns to all of To. The two have the
// same length, unless From is a single call. A nil variable discards its value,
// and with no variables it is a call statement.
type Assign struct {
	At   rt.Pos
	To   []*Var
	From []Expr
}

// Set returns the statement v = e.
func Set(at rt.Pos, v *Var, e Expr) *Assign {
	return &Assign{At: at, To: []*Var{v}, From: []Expr{e}}
}

// A Store assigns to a field or an element.
type Store struct {
	At       rt.Pos
	To, From Expr
}

// An If is Go's if statement.
type If struct {
	At         rt.Pos
	Cond       Expr
	Then, Else Block
}

// A Loop repeats its body while Cond holds, or until a jump leaves it. A loop
// whose body always jumps out serves as a block that can be left early.
type Loop struct {
	At   rt.Pos
	End  rt.Pos // with At, the source to echo above it; 0 for none
	Cond Expr   // nil for ever
	Body Block

	// Times, if not nil, makes it a range over an integer, with Counter if that is not nil.
	// Only the last pass sets these, and clears Cond.
	Times   Expr
	Counter *Var
}

// A Jump is a break or continue of an enclosing loop.
type Jump struct {
	Loop     *Loop
	Continue bool
}

// A Return leaves the function.
type Return struct {
	At     rt.Pos
	Values []Expr
}

// A Group holds a place for statements that are not known yet.
type Group struct {
	Body Block
}

func (*Assign) stmt() {}
func (*Store) stmt()  {}
func (*If) stmt()     {}
func (*Loop) stmt()   {}
func (*Jump) stmt()   {}
func (*Return) stmt() {}
func (*Group) stmt()  {}
func (*Note) stmt()   {}

// IsExit reports whether s is a call that never returns.
func IsExit(s Stmt) bool {
	assign, ok := s.(*Assign)
	if !ok || len(assign.From) != 1 {
		return false
	}
	call, ok := assign.From[0].(*Op)
	return ok && call.Effect == Exits
}

// Ends reports whether control cannot run off the end of the block.
func (b Block) Ends() bool {
	if len(b) == 0 {
		return false
	}
	switch last := b[len(b)-1].(type) {
	case *Jump, *Return:
		return true
	case *If:
		return last.Else.Ends() && last.Then.Ends()
	case *Group:
		return last.Body.Ends()
	case *Loop:
		return last.Cond == nil && last.Times == nil && !last.Body.Has(Jump{Loop: last})
	default:
		return IsExit(last)
	}
}

// Has reports whether the jump occurs anywhere in the block.
func (b Block) Has(jump Jump) bool {
	for s := range b.All() {
		if j, ok := s.(*Jump); ok && *j == jump {
			return true
		}
	}
	return false
}
