package q7

// usualNames holds the words by which people search the reference, by instruction.
var usualNames = map[string]string{
	"%": "mod, modulo", "@": "sqrt", "e": "pow", "E": "pow", ";": "primality", "!": "not", "|": "or", "&": "and",
	"d": "dup, duplicate", "k": "peek", "`": "swap", "#": "length", "f": "format", "x": "break, continue",
	"h": "exit, halt", "I": "input", "N": "input", "F": "input",
	"p": "output", "P": "output", "D": "date, time", "T": "time",
}
