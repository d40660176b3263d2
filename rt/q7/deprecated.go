package q7

import "github.com/q7go/q7go/rt"

// Only Go that earlier releases generated uses the names in this file.

// Append is + where x is a STRING or a CODE.
//
// Deprecated: Use [Machine.Append], or [Add].
func Append(p *rt.Process, x, o Value, at rt.Pos) Value { return (&texts{p: p}).appendValue(x, o, at) }

// Prepend is + on two STRINGs.
//
// Deprecated: Use [Machine.Prepend].
func Prepend(p *rt.Process, x, o Value, at rt.Pos) Value {
	return (&texts{p: p}).prepend(o, x.Text(), at)
}

// ReadString is I.
//
// Deprecated: Use [Machine.ReadString].
func ReadString(p *rt.Process, at rt.Pos) Value {
	return (&texts{p: p}).append(empty(), borrowLine(p, at), at)
}

// FillWith is f with its values at hand, one for each placeholder.
//
// Deprecated: Use [Machine.Append] for each piece, or [Stack.Fill].
func FillWith(p *rt.Process, format string, at rt.Pos, values ...Value) Value {
	return (&texts{p: p}).fill(format, values, at)
}
