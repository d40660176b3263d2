package ir

// numPackage holds the integers of any size that languages share.
const numPackage = Runtime + "/num"

// BigInt is the type of an integer of any size.
var BigInt = Named(numPackage, "Int")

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
	if call.Commutes = name == "Add" || name == "Mul"; call.Commutes || name == "Sub" {
		call.InPlace = name + "InPlace"
	}
	return call
}
