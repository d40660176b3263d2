package lang

// A Sample is a small input of some shape, on which explain tries a program.
type Sample struct {
	Shape string // in prose: "an integer"
	Input string
	// Shorter holds smaller inputs of the shape, for a program that makes long values of this one.
	Shorter []string
}

// NewSample returns the sample of a shape. Each input gets the line end that closes it.
func NewSample(shape, input string, shorter ...string) Sample {
	sample := Sample{Shape: shape, Input: input + "\n"}
	for _, text := range shorter {
		sample.Shorter = append(sample.Shorter, text+"\n")
	}
	return sample
}

// Samples that more than one language takes.
var (
	AnInteger    = NewSample("an integer", "6", "4", "3")
	ALineOfText  = NewSample("a line of text", "Hello to the world", "Hi to you", "Hi you", "abc")
	LinesOfWords = NewSample("lines of words", "red green red\nblue sky", "a b a\nto be", "ab\nc")
)

// LineSamples returns the shapes of a language that reads a line at a time, as text or as a number.
func LineSamples(readsText bool) []Sample {
	numbers := []Sample{
		AnInteger,
		NewSample("two integers", "12\n8", "3\n2"),
		NewSample("a count and that many integers", "3\n5\n1\n4"),
		NewSample("integers, one on each line", "3\n1\n4\n1\n5\n9\n2\n6", "3\n1\n4"),
	}
	if readsText {
		counted := NewSample("a count and that many words", "2\nred\nblue")
		return append([]Sample{ALineOfText, LinesOfWords, counted}, numbers...)
	}
	return numbers
}

// TextSamples returns the shapes of a language that reads bytes.
func TextSamples(string) []Sample {
	return []Sample{{ALineOfText.Shape, "Hello", []string{"Hi"}}, AnInteger}
}
