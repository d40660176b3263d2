package ir

import "slices"

// A Routine is a function, a method or a field that generated code uses and does not define.
// It is declared once, with all that the passes need to know of it:
//
//	var (
//		runtime = ir.NewPackage(ir.Runtime)
//		Poll    = runtime.Method(ir.Process, "Poll", ir.Writes, ir.Void, ir.Polls)
//	)
//
// Poll.Call(p) is then the expression p.Poll(), and a pass that meets it asks op.Does(ir.Polls).
type Routine struct {
	Form     Form   // FormCall, FormMethod or FormField
	Pkg      string // an import path, or empty for a builtin
	Receiver Type   // of a method or a field
	Name     string
	Effect   Effect
	Result   Type // Void if there is none or there are several, and Generic if the arguments decide
	Ownership
	Actions Action
}

// A Fact is something more that is known of a routine: an [Ownership] or an [Action].
type Fact interface {
	addTo(r *Routine)
}

// An Action is a set of things that a routine does, which some pass looks for.
type Action uint8

const (
	// Polls marks a routine that only checks whether the run has been cancelled.
	Polls Action = 1 << iota
	// Descends marks one that only checks the call depth in Args[1].
	Descends
	// Prints marks one that only prints Args[1], a string or a byte, as it is.
	Prints
	// Costly marks one that may take more than constant time.
	Costly
	// Repeatable marks one that gives an equal result whenever its operands are equal.
	// A second call on them does nothing that the first has not done.
	Repeatable
	// KeepsLength marks a method that adds nothing to its receiver, a list, and removes nothing.
	KeepsLength
)

func (a Action) addTo(r *Routine)    { r.Actions |= a }
func (o Ownership) addTo(r *Routine) { r.Ownership = o }

// Call returns a use of the routine. The receiver of a method or a field is the first argument.
func (r *Routine) Call(args ...Expr) *Op { return r.CallFor(r.Result, args...) }

// CallFor is like Call, for a routine whose result is [Generic].
func (r *Routine) CallFor(result Type, args ...Expr) *Op {
	return &Op{
		Form: r.Form, Effect: r.Effect, Routine: r, Pkg: r.Pkg, Name: r.Name,
		Args: args, T: result, Ownership: r.Ownership,
	}
}

// Does reports whether the operation uses a routine with that action.
func (o *Op) Does(action Action) bool { return o.Routine != nil && o.Routine.Actions&action != 0 }

// CallThat returns the call if s is just one call of a routine with that action, and otherwise nil.
func CallThat(s Stmt, action Action) *Op {
	assign, ok := s.(*Assign)
	if !ok || len(assign.From) != 1 {
		return nil
	}
	if call, ok := assign.From[0].(*Op); ok && call.Does(action) {
		return call
	}
	return nil
}

// A Package declares what generated code uses of one Go package. It remembers
// each declaration, so that a test can hold them all against the real package.
// Declare only while the program initialises.
type Package struct {
	Path     string
	routines []*Routine
	globals  []Global
}

// NewPackage returns a package with no declarations. The empty path stands for Go's builtins.
func NewPackage(path string) *Package { return &Package{Path: path} }

// Func declares a function.
func (p *Package) Func(name string, effect Effect, result Type, facts ...Fact) *Routine {
	return p.declare(&Routine{Form: FormCall, Name: name, Effect: effect, Result: result}, facts)
}

// Method declares a method.
func (p *Package) Method(receiver Type, name string, effect Effect, result Type, facts ...Fact) *Routine {
	return p.declare(&Routine{Form: FormMethod, Receiver: receiver, Name: name, Effect: effect, Result: result}, facts)
}

// Field declares a field. Its effect is Reads if it can change, and otherwise Pure.
func (p *Package) Field(receiver Type, name string, effect Effect, t Type, facts ...Fact) *Routine {
	return p.declare(&Routine{Form: FormField, Receiver: receiver, Name: name, Effect: effect, Result: t}, facts)
}

// Global declares a constant, or a variable that never changes.
func (p *Package) Global(name string, t Type) Global {
	global := Global{Pkg: p.Path, Name: name, T: t}
	p.globals = append(p.globals, global)
	return global
}

func (p *Package) declare(r *Routine, facts []Fact) *Routine {
	r.Pkg = p.Path
	for _, fact := range facts {
		fact.addTo(r)
	}
	p.routines = append(p.routines, r)
	return r
}

// Routines returns the routines that have been declared.
func (p *Package) Routines() []*Routine { return slices.Clone(p.routines) }

// Globals returns the globals that have been declared.
func (p *Package) Globals() []Global { return slices.Clone(p.globals) }
