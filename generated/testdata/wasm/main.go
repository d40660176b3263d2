// Wasm is the executable that wasm_test.go runs. It runs the example that its
// first argument names, until a deadline if the second gives one. With no such
// example, it evaluates that argument as Microscript II.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/q7go/q7go/generated/kipple"
	"github.com/q7go/q7go/generated/ly"
	"github.com/q7go/q7go/generated/q7"
	"github.com/q7go/q7go/generated/stax"
	"github.com/q7go/q7go/rt"
	evaluator "github.com/q7go/q7go/rt/q7"
)

var examples = map[string]func(context.Context, io.Reader, io.Writer) error{
	"kipple/multiply": kipple.Multiply,
	"kipple/wrap":     kipple.Wrap,
	"ly/factorial":    ly.Factorial,
	"ly/root":         ly.Root,
	"q7/backtrack":    q7.Backtrack,
	"q7/collatz":      q7.Collatz,
	"q7/fibonacci":    q7.Fibonacci,
	"stax/regex":      stax.Regex,
	"stax/words":      stax.Words,
}

func main() {
	run := examples[os.Args[1]]
	if run == nil {
		body, _ := evaluator.Load(os.Args[1], false, nil)
		rt.Main(rt.Program{Name: "-e", Source: os.Args[1], Body: body})
	}
	ctx := context.Background()
	if limit, err := time.ParseDuration(os.Args[len(os.Args)-1]); err == nil {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	if err := run(ctx, os.Stdin, os.Stdout); err != nil {
		fmt.Println(err)
	}
}
