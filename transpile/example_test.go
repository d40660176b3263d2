package transpile_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile"
)

func ExampleSource_Compile() {
	source, err := transpile.Read("square.q7", []byte("Ns*"), "")
	if err != nil {
		log.Fatal(err)
	}
	code, err := source.Compile(transpile.Options{Package: "shapes", Func: "Square"})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(code)) {
		if strings.HasPrefix(line, "package ") || strings.HasPrefix(line, "func Square") {
			fmt.Print(line)
		}
	}
	// Output:
	// package shapes
	// func Square(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
}

func ExampleSource_Load() {
	source, err := transpile.Read("answer", []byte("n:*u"), "ly")
	if err != nil {
		log.Fatal(err)
	}
	program, err := source.Load(transpile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	ctx := rt.WithMaxMemory(context.Background(), 64<<20)
	if err := rt.Call(ctx, strings.NewReader("12"), os.Stdout, program); err != nil {
		log.Fatal(err)
	}
	// Output: 144
}

func ExampleDiagnostic() {
	source, err := transpile.Read("greet.q7", []byte("1P\n2P \"Hello"), "")
	if err == nil {
		_, err = source.Compile(transpile.Options{})
	}
	if d, ok := errors.AsType[*transpile.Diagnostic](err); ok {
		fmt.Println(d.Severity, d.File, d.Line, d.Column)
		fmt.Println(d.Excerpt)
	}
	// Output:
	// error greet.q7 2 4
	// 2P "Hello
	//    ^
}

func ExampleLanguages() {
	for _, l := range transpile.Languages() {
		fmt.Println(l.Name, l.Extensions, l.Title)
	}
	// Output:
	// q7 [.q7 .ms2] Microscript II
	// ly [.ly] Ly
	// kipple [.k .kipple] Kipple
	// stax [.stax] Stax
}
