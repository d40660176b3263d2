package stax

import "testing"

// Go's own numerals serve the common case, and must not bring their syntax along.
func TestNumerals(t *testing.T) {
	check(t, []example{
		{`"Zz"36|b`, "", "1295"},
		{`"-11"2|b`, "", "-3"},
		{`"+11"2|b`, "", "175"},
		{`"1_0"2|b`, "", "194"},
		{`"129"2|b`, "", "17"},
		{`"8000000000000000"|H`, "", "9223372036854775808"},
		{`"-8000000000000000"|H|H`, "", "-8000000000000000"},
		{`255N16|b`, "", "-ff"},
		{`35 37|b`, "", "z"},
	})
}
