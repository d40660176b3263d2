package ir

import (
	"go/token"
	"math"
	"slices"

	"github.com/q7go/q7go/rt"
)

// An Expr is an [*Op] or an atom: a [*Var], [Const], [Global], [*Data] or
// [*Func]. Atoms compare with ==.
type Expr interface {
	Type() Type
}

// A Var is a local variable or a parameter.
type Var struct {
	Name string // a hint
	T    Type
}

// Type returns the variable's type.
func (v *Var) Type() Type { return v.T }

// A Const is a number, a truth value, a string, or the zero value of any type.
type Const struct {
	T Type
	N int64 // an integer, a float's bits, or 1 for true
	S string
}

// Type returns the constant's type.
func (c Const) Type() Type { return c.T }

// Float returns the value of a float constant.
func (c Const) Float() float64 { return math.Float64frombits(uint64(c.N)) }

// IntOf returns a constant of type t, wrapped to its width.
func IntOf(t Type, n int64) Const {
	switch t {
	case Int32:
		n = int64(int32(n))
	case Byte:
		n = int64(byte(n))
	}
	return Const{T: t, N: n}
}

// FloatOf returns a float64 constant. It may be -0, infinite or NaN.
func FloatOf(f float64) Const { return Const{T: Float64, N: int64(math.Float64bits(f))} }

// BoolOf returns true or false.
func BoolOf(b bool) Const {
	if b {
		return Const{T: Bool, N: 1}
	}
	return Const{T: Bool}
}

// StringOf returns a string constant, of any bytes.
func StringOf(s string) Const { return Const{T: String, S: s} }

// PosOf returns a position, as the runtime's functions take it.
func PosOf(at rt.Pos) Const { return Const{T: position, N: int64(at)} }

// Zero returns the zero value of t.
func Zero(t Type) Const { return Const{T: t} }

// A Global is a constant, a function or an unchanging variable of another package.
type Global struct {
	Pkg, Name string
	T         Type
}

// Type returns the global's type.
func (g Global) Type() Type { return g.T }

// Source is the program's source text, a string constant.
var Source = Global{Name: "source", T: String}

// A Data is a package-level variable of the program, which never changes. Its
// value must not refer to a function that refers to it.
type Data struct {
	Name  string // a hint
	Value Expr
}

// Type returns the type of the value.
func (d *Data) Type() Type { return d.Value.Type() }

// An Effect says how freely an operation may be moved or dropped.
type Effect uint8

const (
	// Pure operations depend on their operands alone and cannot fail.
	Pure Effect = iota
	// Reads marks one that reads changing memory, or allocates. It is dropped if unused.
	Reads
	// Writes marks one that changes memory, does input or output, or may fail.
	Writes
	// Exits marks a call that never returns.
	Exits
)

// A Form is the syntax of an operation.
type Form uint8

// The forms, with the Go that each stands for.
const (
	FormBinary  Form = iota // Args[0] Token Args[1]
	FormUnary               // Token Args[0]
	FormConvert             // T(Args[0])
	FormCall                // Pkg.Name(Args...), or Func(Args...)
	FormMethod              // Args[0].Name(Args[1:]...)
	FormField               // Args[0].Name
	FormIndex               // Args[0][Args[1]]
	FormSlice               // Args[0][Args[1]:Args[2]], the last optional
	FormList                // T{Args...}
	FormMake                // make(T, Args[0])
	FormSpread              // Args[0]..., as a call's last argument
)

// An Op is an expression with operands.
type Op struct {
	Form      Form
	Effect    Effect // its own, apart from that of its operands
	Token     token.Token
	Routine   *Routine // what a call, a method or a field uses, unless that is Func
	Pkg, Name string
	Func      *Func
	Args      []Expr
	T         Type // zero if there is no result, or several
	Ownership
}

// Ownership says what an operation does with operands that refer to memory of
// their own, such as big integers and arrays. The zero value is always right.
type Ownership struct {
	// Borrows says that nothing refers to an operand's memory afterwards. Unless
	// it reads none of that memory, such an operation must not be Pure.
	Borrows bool
	// Wraps says that the result is the operand, in another type.
	Wraps bool
	// Fresh says that nothing else refers to the result's memory.
	Fresh bool
	// InPlace, if not nil, is a routine like this one that overwrites Args[1].
	InPlace *Routine
	// Commutes says that Args[1] and Args[2] may change places.
	Commutes bool
	// Share, if not nil, marks a value at run time, so that InPlace leaves it alone.
	Share *Routine
	// Deep says that InPlace may overwrite the elements of Args[1] too, where those have memory of their own.
	Deep bool
	// Part says that the result may be such an element of an operand, which is otherwise borrowed.
	Part bool
	// Continues says that the result may have the memory of the second argument, so it is owned only if that was.
	Continues bool
}

// With returns the operation, which must be new, with its ownership set.
func (o *Op) With(ownership Ownership) *Op {
	o.Ownership = ownership
	return o
}

// Type returns the type of the result.
func (o *Op) Type() Type { return o.T }

// Invoke calls a function of the program. Its results go to variables.
func Invoke(f *Func, args ...Expr) *Op {
	return &Op{Form: FormCall, Effect: Writes, Func: f, Args: args}
}

// Index selects an element of a slice. The index must be in range.
func Index(slice, index Expr) *Op {
	return &Op{Form: FormIndex, Effect: Reads, Args: []Expr{slice, index}, T: slice.Type().Elem()}
}

// Slice returns of[low:high], or of[low:] if high is nil. The bounds must be in range.
func Slice(of, low, high Expr) *Op {
	op := &Op{Form: FormSlice, Args: []Expr{of, low}, T: of.Type()}
	if high != nil {
		op.Args = append(op.Args, high)
	}
	return op
}

// List returns a composite literal without keys.
func List(t Type, elements ...Expr) *Op {
	return &Op{Form: FormList, Effect: Reads, Args: elements, T: t}
}

// Make returns a new slice of zeros. Its length must be small, as the memory limit does not see it.
func Make(t Type, length int64) *Op {
	return &Op{Form: FormMake, Effect: Reads, Args: []Expr{IntOf(Int, length)}, T: t}
}

// Spread passes a slice to a variadic function.
func Spread(slice Expr) *Op {
	return &Op{Form: FormSpread, Effect: Reads, Args: []Expr{slice}, T: slice.Type()}
}

// EffectOf returns the strongest effect within e.
func EffectOf(e Expr) Effect {
	op, ok := e.(*Op)
	if !ok {
		return Pure
	}
	effect := op.Effect
	for _, arg := range op.Args {
		effect = max(effect, EffectOf(arg))
	}
	return effect
}

// Equal reports whether two expressions are written alike.
func Equal(a, b Expr) bool {
	x, ok := a.(*Op)
	y, ok2 := b.(*Op)
	if !ok || !ok2 {
		return a == b
	}
	return x.Form == y.Form && x.Token == y.Token && x.Pkg == y.Pkg && x.Name == y.Name &&
		x.Func == y.Func && x.T == y.T && slices.EqualFunc(x.Args, y.Args, Equal)
}

// Substitute returns e with each variable replaced by what replace gives for
// it, and folded again.
func Substitute(e Expr, replace func(*Var) Expr) Expr {
	switch e := e.(type) {
	case *Var:
		return replace(e)
	case *Op:
		var args []Expr
		for i, arg := range e.Args {
			if changed := Substitute(arg, replace); changed != arg {
				if args == nil {
					args = slices.Clone(e.Args)
				}
				args[i] = changed
			}
		}
		if args != nil {
			return e.with(args)
		}
	}
	return e
}

func (o *Op) with(args []Expr) Expr {
	switch o.Form {
	case FormBinary:
		return Binary(args[0], o.Token, args[1])
	case FormUnary:
		return Unary(o.Token, args[0])
	case FormConvert:
		return Convert(o.T, args[0])
	default:
		changed := *o
		changed.Args = args
		return &changed
	}
}
