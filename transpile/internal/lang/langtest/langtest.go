// Package langtest holds the checks that every language's compiler must pass.
package langtest

import (
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/emit"
	"github.com/q7go/q7go/transpile/internal/ir"
	"github.com/q7go/q7go/transpile/internal/lang"
	"github.com/q7go/q7go/transpile/internal/opt"
)

// fileName is the name of every program here, in errors.
const fileName = "prog"

// Seed returns the seed of a property test: 1, or what Q7GO_TEST_SEED says.
func Seed() uint64 {
	if n, err := strconv.ParseUint(os.Getenv("Q7GO_TEST_SEED"), 10, 64); err == nil {
		return n
	}
	return 1
}

// Count returns how many programs a property test should generate: quick, or
// as many as the environment variable Q7GO_TEST_PROGRAMS says.
func Count(quick int) int {
	if n, err := strconv.Atoi(os.Getenv("Q7GO_TEST_PROGRAMS")); err == nil {
		return n
	}
	return quick
}

// Go returns a program's Go, as package main. The test fails if it does not parse.
func Go(tb testing.TB, language *lang.Language, source string, options lang.Options) string {
	tb.Helper()
	code, err := generate(language, source, options, emit.Options{})
	if err != nil {
		tb.Fatalf("%q: %v", source, err)
	}
	return string(code)
}

func generate(language *lang.Language, source string, options lang.Options, file emit.Options) ([]byte, error) {
	program, err := language.Compile(source, options)
	if err != nil {
		return nil, err
	}
	if err := opt.RunChecked(program, options); err != nil {
		return nil, err
	}
	file.Name, file.Source = fileName, source
	return emit.File(program, file)
}

// A Case is a program with its input.
type Case struct {
	Source, Input string
	Compat        bool
	Sample        string // for the compiler, unless it is empty
}

// A Result is what a run printed, and its error with the position, if any.
type Result struct {
	Output, Error string
}

// TypeCheck requires that source is either rejected with a position, or yields
// Go that type-checks, with and without optimisation and --compat. It is the
// body of each language's fuzz target for the whole pipeline.
func TypeCheck(tb testing.TB, language *lang.Language, source string) {
	tb.Helper()
	source = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.ToValidUTF8(source, "?"))
	for _, options := range []lang.Options{{}, {Compat: true, Notes: true}, {NoOpt: true}} {
		code, err := generate(language, source, options, emit.Options{Lines: options.Compat})
		if fault := (rt.Fault{}); errors.As(err, &fault) && fault.At >= 0 && int(fault.At) <= len(source) {
			continue
		}
		if err == nil {
			err = typeCheck(code)
		}
		if err != nil {
			tb.Fatalf("%q with %+v: %v\n%s", source, options, err, code)
		}
	}
}

// runtimeImporter finds the runtime's packages, and what generated code may
// import beside them, in the Go build cache.
var runtimeImporter = sync.OnceValues(func() (types.Importer, error) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedExportFile | packages.NeedImports | packages.NeedDeps}
	roots, err := packages.Load(config, ir.Runtime+"/...")
	files := map[string]string{}
	for pkg := range packages.Postorder(roots) {
		files[pkg.PkgPath] = pkg.ExportFile
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(files[path])
	}), err
})

// importing serialises the importer, which is not safe for concurrent use.
var importing sync.Mutex

func typeCheck(code []byte) error {
	imports, err := runtimeImporter()
	if err != nil {
		return fmt.Errorf("loading the runtime: %w", err)
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "main.go", code, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	importing.Lock()
	defer importing.Unlock()
	// 32 bits, where a constant is likeliest to overflow.
	config := types.Config{Importer: imports, Sizes: types.SizesFor("gc", "386")}
	_, err = config.Check("main", files, []*ast.File{file}, nil)
	return err
}
