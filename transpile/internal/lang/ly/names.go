package ly

// usualNames holds the words by which people search the reference, by instruction.
var usualNames = map[string]string{
	"%": "mod, modulo", "^": "pow, exponentiation", "`": "increment", ",": "decrement", "R": "range",
	"!": "not", "~": "contains, search", ":": "dup, duplicate", "&:": "duplicate", "p": "pop, discard",
	"f": "exchange", "y": "size", "&+": "total", "&p": "clear", "s": "store, save", "l": "load", "J": "join",
	"i": "input", "n": "input", "o": "output", "u": "output", "[…]": "while loop", "$": "break", ";": "exit, return",
}
