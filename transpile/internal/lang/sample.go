package lang

// A Sample is a small input of some shape, on which explain tries a program.
type Sample struct {
	Shape string // in prose: "an integer"
	Input string
}

// Samples that more than one language takes.
var (
	AnInteger    = Sample{"an integer", "6\n"}
	ALineOfText  = Sample{"a line of text", "Hello to the world\n"}
	LinesOfWords = Sample{"lines of words", "red green red\nblue sky\n"}
)

// LineSamples returns the shapes of a language that reads a line at a time, as text or as a number.
func LineSamples(readsText bool) []Sample {
	numbers := []Sample{
		AnInteger,
		{"two integers", "12\n8\n"},
		{"a count and that many integers", "3\n5\n1\n4\n"},
		{"integers, one on each line", "3\n1\n4\n1\n5\n9\n2\n6\n"},
	}
	if readsText {
		return append([]Sample{ALineOfText, LinesOfWords, {"a count and that many words", "2\nred\nblue\n"}}, numbers...)
	}
	return numbers
}

// TextSamples returns the shapes of a language that reads bytes.
func TextSamples(string) []Sample { return []Sample{{ALineOfText.Shape, "Hello"}, AnInteger} }
