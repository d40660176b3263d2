package stax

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
	"github.com/q7go/q7go/transpile/internal/types"
)

// A shape is the type of the whole input, in the words of [runtime.Expect].
type shape struct {
	name       string   // for its function
	values     []string // on top of the input stack, from the top down
	rest       string   // of any number of values below those; if it is empty, there are none
	x          string   // what register x starts as
	likelihood float64
}

const (
	countShape  = "count"
	lineShape   = "[]ascii"
	linesShape  = "[][]ascii"
	listShape   = "[]int32"
	matrixShape = "[][]int32"
)

// usualShapes returns what programs most often read. A shape comes before those that hold it.
func usualShapes(program *syntax.Program) []shape {
	some := func(name, value, rest string, likelihood float64) shape {
		return shape{name, slices.Repeat([]string{value}, maxInputs), rest, value, likelihood}
	}
	lines := some("Text", lineShape, lineShape, 31)
	if lines.x = countShape; program.Lines {
		lines.values, lines.rest = []string{linesShape}, ""
	}
	if program.Raw {
		return []shape{lines}
	}
	return []shape{
		some("Integers", countShape, "int32", 32), lines, some("List", listShape, "", 16), some("Matrix", matrixShape, "", 5),
		{"ListAndInteger", []string{countShape, listShape}, "", listShape, 4},
		{"IntegerAndList", []string{listShape, countShape}, "", countShape, 4},
		some("Floats", "float64", "", 0.5),
	}
}

func (s *shape) areLines() bool { return s.rest == lineShape || slices.Contains(s.values, lineShape) }

// extraValues counts the values after the first, if all are alike.
func (s *shape) extraValues() int {
	switch {
	case s.rest != "":
		return maxInputs - 1
	case len(s.values) < 2 || s.values[0] != s.values[1]:
		return 0
	}
	return len(s.values) - 1
}

// holds reports whether a version for s serves all input that v is for.
func (s *shape) holds(v *version) bool {
	return slices.Equal(s.values, v.shape.values) && s.rest == v.shape.rest && (s.x == v.shape.x || !v.readsX)
}

// typeOfShape returns the type that a word stands for.
func typeOfShape(word string) types.Type {
	if element, ok := strings.CutPrefix(word, "[]"); ok {
		return listOf(typeOfShape(element))
	}
	return map[string]types.Type{
		"ascii": asciiChar, countShape: upTo(maxStored), "int32": intIn(types.Int32s), "int64": intIn(types.Int64s),
		"float64": types.Of(float), "any": anyValue,
	}[word]
}

// shapeOfSample returns the shape of an example of the input.
func shapeOfSample(program *syntax.Program, sample []byte) (*shape, error) {
	s := &shape{name: "Sample"}
	err := rt.Call(context.Background(), bytes.NewReader(sample), nil, rt.Program{Name: "the sample input", Body: func(p *rt.Process) {
		site := runtime.NewMachine(p, "", runtime.OptionsOf(program)).At(0)
		x, values := runtime.X(site), runtime.GatherAll(site)
		// Only evaluated input gives x a value, and its strings are in quotes.
		text := values.Len() > 0 && x != values.At(values.Len()-1) || bytes.ContainsRune(sample, '"')
		for i := range values.Len() {
			s.values = append(s.values, shapeOfValue(values.At(i), text, 0))
		}
		s.x = shapeOfValue(x, text, 0)
	}})
	if failure := (*rt.Error)(nil); errors.As(err, &failure) {
		return nil, fmt.Errorf("the sample input cannot be read: %s", failure.Message)
	}
	// How many values there are is a size, and no part of the shape, if they are alike.
	if s.rest = joinShapes(s.values, "int32"); len(s.values) == 0 || s.rest == "any" {
		s.rest = ""
	} else if len(slices.Compact(slices.Clone(s.values))) == 1 {
		s.values = slices.Repeat(s.values[:1], min(max(len(s.values), maxInputs), maxParts))
	}
	s.values = s.values[:min(len(s.values), maxParts)]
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
			return countShape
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
		return lineShape
	}
	return "[]" + joinShapes(elements, "int32")
}

// joinShapes returns a word that holds some others, in which a count is as wide as another word.
func joinShapes(words []string, count string) string {
	joined := count
	for i, word := range words {
		if word == countShape {
			word = count
		}
		switch a, b := typeOfShape(joined), typeOfShape(word); {
		case i == 0 || a.Within(b):
			joined = word
		case !b.Within(a):
			return "any"
		}
	}
	return joined
}

// String describes the shape for explain.
func (s *shape) String() string {
	var parts []string
	for _, word := range slices.Backward(s.values) {
		parts = append(parts, nounOfShape(word, false))
	}
	if s.rest != "" {
		parts = append(parts, nounOfShape(s.rest, true))
	}
	return cmp.Or(strings.Join(parts, " and "), "ASCII text")
}

func nounOfShape(word string, plural bool) string {
	article, noun, of := "a ", "value", ""
	switch element, isList := strings.CutPrefix(word, "[]"); {
	case word == lineShape:
		article, noun = "an ", "ASCII string"
	case isList:
		noun, of = "list", " of "+nounOfShape(element, true)
	case word == countShape:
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
