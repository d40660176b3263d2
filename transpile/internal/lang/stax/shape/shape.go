// Package shape chooses the inputs that a Stax program is compiled for.
//
// Nothing is known of the input: not its kinds, nor how many values it has. So a
// program with loops is lowered several times. Each speculative version is for one
// shape, such as a list of integers, and assumes what is likely. The general version
// assumes nothing. The executable tries them in turn, and starts over with the next
// when an assumption fails, so no result depends on a guess.
package shape

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/q7go/q7go/rt"
	runtime "github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile/internal/lang/stax/lattice"
	"github.com/q7go/q7go/transpile/internal/types"
)

// A Shape is the type of the whole input, in the words of [runtime.Expect].
type Shape struct {
	Name        string   // for its function
	Values      []string // on top of the input stack, from the top down
	Rest        string   // of any number of values below those; if it is empty, there are none
	X           string   // what register x starts as
	Unevaluated bool     // it is taken as text

	likelihood float64
}

// Some words.
const (
	Line   = "[]ascii"
	Lines  = "[][]ascii"
	count  = "count"
	list   = "[]int32"
	matrix = "[][]int32"
)

// The most values that a usual shape, and that of a sample, names one by one.
const maxInputs, maxNamed = 3, 9

// Usual returns what programs most often read. A shape comes before those that hold it.
func Usual(program *syntax.Program) []Shape {
	some := func(name, value, rest string, likelihood float64) Shape {
		values := slices.Repeat([]string{value}, maxInputs)
		return Shape{Name: name, Values: values, Rest: rest, X: value, likelihood: likelihood}
	}
	text := some("Text", Line, Line, 31)
	text.X, text.Unevaluated = count, true
	if program.Lines {
		text.Values, text.Rest = []string{Lines}, ""
	}
	if program.Raw {
		return []Shape{text}
	}
	first := []Shape{some("Integers", count, "int32", 32), text}
	if program.Lines { // to find that the input is no integer, its lines would be split off in vain
		slices.Reverse(first)
	}
	return []Shape{
		first[0], first[1],
		some("List", list, "", 16),
		some("Matrix", matrix, "", 5),
		{Name: "ListAndInteger", Values: []string{count, list}, X: list, likelihood: 4},
		{Name: "IntegerAndList", Values: []string{list, count}, X: count, likelihood: 4},
		some("Floats", "float64", "", 0.5),
	}
}

func (s *Shape) areLines() bool { return s.Rest == Line || slices.Contains(s.Values, Line) }

// extraValues counts the values after the first, if all are alike.
func (s *Shape) extraValues() int {
	switch {
	case s.Rest != "":
		return maxInputs - 1
	case len(s.Values) < 2 || s.Values[0] != s.Values[1]:
		return 0
	}
	return len(s.Values) - 1
}

// holds reports whether a version for s serves all input that v is for.
func (s *Shape) holds(v *Version) bool {
	return slices.Equal(s.Values, v.Shape.Values) && s.Rest == v.Shape.Rest && (s.X == v.Shape.X || !v.ReadsX)
}

// TypeOf returns the type that a word stands for.
func TypeOf(word string) types.Type {
	if element, ok := strings.CutPrefix(word, "[]"); ok {
		return lattice.ListOf(TypeOf(element))
	}
	return map[string]types.Type{
		"ascii": lattice.ASCIIChar, count: lattice.UpTo(lattice.MaxStored),
		"int32": lattice.IntIn(types.Int32s), "int64": lattice.IntIn(types.Int64s),
		"float64": types.Of(lattice.Float), "any": lattice.AnyValue,
	}[word]
}

// OfSample returns the shape of an example of the input.
func OfSample(program *syntax.Program, sample []byte) (*Shape, error) {
	s := &Shape{Name: "Sample"}
	read := func(p *rt.Process) {
		site := runtime.NewMachine(p, "", runtime.OptionsOf(program)).At(0)
		x, values := runtime.X(site), runtime.GatherAll(site)
		// Only evaluated input gives x a value, and its strings are in quotes.
		s.Unevaluated = values.Len() > 0 && x != values.At(values.Len()-1)
		text := s.Unevaluated || bytes.ContainsRune(sample, '"')
		for i := range values.Len() {
			s.Values = append(s.Values, shapeOfValue(values.At(i), text, 0))
		}
		s.X = shapeOfValue(x, text, 0)
	}
	err := rt.Call(context.Background(), bytes.NewReader(sample), nil, rt.Program{Name: "the sample input", Body: read})
	if failure, ok := errors.AsType[*rt.Error](err); ok {
		return nil, fmt.Errorf("the sample input cannot be read: %s", failure.Message)
	}
	// How many values there are is a size, and no part of the shape, if they are alike.
	s.Rest = joinShapes(s.Values, "int32")
	if len(s.Values) == 0 || s.Rest == "any" {
		s.Rest = ""
	} else if len(slices.Compact(slices.Clone(s.Values))) == 1 {
		s.Values = slices.Repeat(s.Values[:1], min(max(len(s.Values), maxInputs), maxNamed))
	}
	s.Values = s.Values[:min(len(s.Values), maxNamed)]
	return s, err
}

func shapeOfValue(v runtime.Value, text bool, depth int) string {
	switch {
	case v.Is(runtime.KindFloat):
		return "float64"
	case v.Is(runtime.KindInt) && v.Int().Fits():
		switch n := v.Clamp(); {
		case !types.Int32s.Has(n):
			return "int64"
		case depth == 0 && n >= 0:
			return count
		case text && 0 <= n && n <= unicode.MaxASCII:
			return "ascii"
		}
		return "int32"
	case !v.Is(runtime.KindArray) || depth > maxInputs:
		return "any"
	}
	var elements []string
	for i := range v.Array().Len() {
		elements = append(elements, shapeOfValue(v.Array().At(i), text, depth+1))
	}
	if elements == nil && text {
		return Line
	}
	return "[]" + joinShapes(elements, "int32")
}

// joinShapes returns a word that holds some others, in which a count is as wide as another word.
func joinShapes(words []string, wide string) string {
	joined := wide
	for i, word := range words {
		if word == count {
			word = wide
		}
		switch a, b := TypeOf(joined), TypeOf(word); {
		case i == 0 || a.Within(b):
			joined = word
		case !b.Within(a):
			return "any"
		}
	}
	return joined
}

// String describes the shape for explain.
func (s *Shape) String() string {
	var parts []string
	for _, word := range slices.Backward(s.Values) {
		parts = append(parts, nounOfShape(word, false))
	}
	if s.Rest != "" {
		parts = append(parts, nounOfShape(s.Rest, true))
	}
	return cmp.Or(strings.Join(parts, " and "), "ASCII text")
}

func nounOfShape(word string, plural bool) string {
	article, noun, of := "a ", "value", ""
	switch element, isList := strings.CutPrefix(word, "[]"); {
	case word == Line:
		article, noun = "an ", "ASCII string"
	case isList:
		noun, of = "list", " of "+nounOfShape(element, true)
	case word == count:
		article, noun, of = "an ", "integer", " from 0 to 2³¹-1"
	case word == "float64":
		noun = "float"
	case word != "any":
		noun = strings.TrimPrefix(word, "int") + "-bit integer"
	}
	if plural {
		return noun + "s" + of
	}
	return article + noun + of
}
