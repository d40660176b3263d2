package ir

// This file calls the runtime by name, for the front ends that do not declare their routines yet.

const numPackage = Runtime + "/num"

// Call calls a function of a package, or a builtin if pkg is empty.
func Call(effect Effect, result Type, pkg, name string, args ...Expr) *Op {
	return &Op{Form: FormCall, Effect: effect, Pkg: pkg, Name: name, Args: args, T: result}
}

// Method calls a method.
func Method(effect Effect, result Type, receiver Expr, name string, args ...Expr) *Op {
	return &Op{Form: FormMethod, Effect: effect, Name: name, Args: append([]Expr{receiver}, args...), T: result}
}

// Field selects a field. The effect is Reads if the field can change.
func Field(effect Effect, result Type, of Expr, name string) *Op {
	return &Op{Form: FormField, Effect: effect, Name: name, Args: []Expr{of}, T: result}
}

// BigOf converts an int64 to an integer of any size.
func BigOf(n Expr) *Op { return Call(Pure, BigInt, numPackage, "Of", n).With(Ownership{Fresh: true}) }

// BigClamp returns the int64 nearest to an integer of any size.
func BigClamp(n Expr) *Op { return Method(Pure, Int64, n, "Clamp").With(Ownership{Borrows: true}) }

// BigFloat returns the float64 nearest to an integer of any size.
func BigFloat(n Expr) *Op { return Method(Reads, Float64, n, "Float").With(Ownership{Borrows: true}) }

// BigCall calls a function of package num that neither keeps an operand nor returns its memory.
func BigCall(effect Effect, result Type, name string, args ...Expr) *Op {
	return Call(effect, result, numPackage, name, args...).With(Ownership{Borrows: true, Fresh: true})
}

// BigBinary calls Add, Sub, Mul, Div, Mod or Pow of package num.
func BigBinary(process, x Expr, name string, y, at Expr) *Op {
	call := BigCall(Writes, BigInt, name, process, x, y, at)
	call.Commutes = name == "Add" || name == "Mul"
	if call.Commutes || name == "Sub" {
		call.InPlace = &Routine{Form: FormCall, Pkg: numPackage, Name: name + "InPlace", Effect: Writes, Result: BigInt,
			Ownership: Ownership{Borrows: true, Fresh: true}}
	}
	return call
}
