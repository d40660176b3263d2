package langtest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// The settings of every run here, evaluated or compiled.
const (
	maxDepth  = 2000
	maxMemory = 256 << 20
	maxOutput = 1 << 20
	seed      = 1
)

// A bound says how much work a run may take. No clock has a part in it, so a
// seed gives the same programs on every machine.
type bound struct {
	steps int   // instructions
	bytes int64 // reserved in all, which bounds the work inside instructions
	// width, if not 0, bounds a result as it would be printed. Arrays that share their
	// rows can be exponentially larger than their memory, and as slow to compare.
	width int
}

var (
	generatedBound = bound{steps: 30_000, bytes: 2 << 20, width: 8000}
	namedBound     = bound{steps: 30_000_000, bytes: 1 << 30}
)

// Probe runs a case in the evaluator, for a generator. It reports whether the
// case parses and soon ends, with or without an error.
func Probe(language *lang.Language, c Case) (result Result, ended bool) {
	result, err := generatedBound.run(language, c)
	return result, err == nil
}

// Eval runs a case in the evaluator. The test fails if it does not parse or does not end.
func Eval(tb testing.TB, language *lang.Language, c Case) Result {
	tb.Helper()
	result, err := namedBound.run(language, c)
	if err == nil {
		// An observer changes the evaluator's path, and users run without one.
		result, err = evaluate(language, c, namedBound.bytes, nil)
	}
	if err != nil {
		tb.Fatalf("a case cannot be checked, as %v: %.1000q on %.200q", err, c.Source, c.Input)
	}
	return result
}

// run returns a case's result, or why it has none.
func (b bound) run(language *lang.Language, c Case) (Result, error) {
	const stepsPerLook = 7 // few loops have a multiple of this as their length
	var steps, done int
	var excess error
	result, err := evaluate(language, c, b.bytes, func(step rt.Step) {
		if step.Done {
			done++
		} else {
			steps++
		}
		switch {
		case steps > b.steps:
			excess = fmt.Errorf("it takes more than %d steps", b.steps)
		case step.Done && b.width > 0 && done%stepsPerLook == 0 && len(step.Memory.Latest(2*b.width)) > b.width:
			excess = errors.New("it makes too large a value")
		}
		if excess != nil {
			rt.Halt()
		}
	})
	return result, cmp.Or(excess, err)
}

func evaluate(language *lang.Language, c Case, allowance int64, observe rt.Observer) (Result, error) {
	body, err := language.Load(c.Source, lang.Options{Compat: c.Compat}, observe)
	if err != nil {
		return Result{}, err
	}
	// The timeout decides nothing: it names the case that would otherwise hang the test.
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	ctx = rt.WithMaxMemory(rt.WithMaxDepth(rt.WithSeed(ctx, seed), maxDepth), maxMemory)
	ctx = context.WithValue(ctx, struct{ Q7goSetting string }{"allowance"}, allowance)
	var output cappedOutput
	err = rt.Call(ctx, strings.NewReader(c.Input), &output, rt.Program{Name: fileName, Source: c.Source, Body: body})

	result := Result{Output: output.text.String()}
	if err != nil {
		result.Error = err.Error()
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		panic(fmt.Sprintf("one instruction of %q on %q does not end", c.Source, c.Input))
	case errors.Is(err, io.ErrShortWrite) || output.text.Len() > maxOutput:
		return result, errors.New("it prints too much")
	case strings.Contains(result.Error, "out of memory") || strings.Contains(result.Error, "calls nest"):
		return result, err
	}
	return result, nil
}

type cappedOutput struct{ text strings.Builder }

func (o *cappedOutput) Write(b []byte) (int, error) {
	if o.text.Len() > maxOutput {
		return 0, io.ErrShortWrite
	}
	return o.text.Write(b)
}
