package stax

// EqualsReverse is [Equal] for a and the reverse of b.
//
// Deprecated: Only code that earlier releases generated calls it.
func EqualsReverse(s Site, a, b Array) bool { return Equal(s, a.Value(), Reverse(s, b).Value()) }

// HasCounts reports whether the input is just that many integers, from 0 to below 2³¹.
//
// Deprecated: Only code that earlier releases generated calls it.
func (m *Machine) HasCounts(n int) bool {
	m.load()
	return len(m.input) == n && hasShape(m.At(0).list(m.input...).Value(), "[]count")
}
