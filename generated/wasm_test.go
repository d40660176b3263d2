package generated

import (
	"context"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"

	"github.com/q7go/q7go/generated/internal/fixture"
)

var withNode = flag.Bool("node", false, "also test js/wasm, under Node")

// evaluatorDepth is far more than a host's own stack holds.
const evaluatorDepth = "50000"

// A host runs testdata/wasm, with both of its output streams on one writer.
type host func(ctx context.Context, stdin io.Reader, output io.Writer, args ...string) error

func TestWasip1(t *testing.T) {
	t.Parallel()
	code, err := os.ReadFile(buildWasm(t, "wasip1"))
	if err != nil {
		t.Fatal(err)
	}
	runtime := wazero.NewRuntime(t.Context())
	defer runtime.Close(t.Context())
	wasi_snapshot_preview1.MustInstantiate(t.Context(), runtime)
	module, err := runtime.CompileModule(t.Context(), code)
	if err != nil {
		t.Fatal(err)
	}
	checkHost(t, func(ctx context.Context, stdin io.Reader, output io.Writer, args ...string) error {
		config := wazero.NewModuleConfig().WithName("").WithEnv("Q7GO_MAX_DEPTH", evaluatorDepth).WithArgs(append([]string{"wasm"}, args...)...).
			WithStdin(stdin).WithStdout(output).WithStderr(output).WithSysNanotime().WithSysNanosleep()
		_, err := runtime.InstantiateModule(ctx, module, config)
		return err
	})
}

func TestJS(t *testing.T) {
	t.Parallel()
	if !*withNode {
		t.Skip("needs -node")
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	// Node keeps its default stack, which is about a browser's.
	command := []string{filepath.Join(strings.TrimSpace(string(root)), "lib/wasm/wasm_exec_node.js"), buildWasm(t, "js")}
	checkHost(t, func(ctx context.Context, stdin io.Reader, output io.Writer, args ...string) error {
		node := exec.CommandContext(ctx, "node", slices.Concat(command, args)...)
		node.Env = []string{"Q7GO_MAX_DEPTH=" + evaluatorDepth}
		node.Stdin, node.Stdout, node.Stderr = stdin, output, output
		return node.Run()
	})
}

func buildWasm(t *testing.T, goos string) (path string) {
	path = filepath.Join(t.TempDir(), "main.wasm")
	build := exec.Command("go", "build", "-o", path, "./testdata/wasm")
	build.Env = append(os.Environ(), "GOOS="+goos, "GOARCH=wasm")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return path
}

func checkHost(t *testing.T, run host) {
	for language, names := range map[string][]string{
		"kipple": {"multiply", "wrap"}, "ly": {"factorial", "root"}, "q7": {"backtrack", "collatz"}, "stax": {"regex", "words"},
	} {
		examples, err := fixture.Load("../fixtures/" + language)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range names {
			example := examples[slices.IndexFunc(examples, func(f fixture.Fixture) bool { return f.Name == name })]
			example.Check(t, func(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
				return run(ctx, stdin, stdout, language+"/"+name)
			})
		}
	}
	for _, c := range []struct {
		args        []string
		input, want string
	}{
		{[]string{"Ns*"}, "12", "144"},
		{[]string{"{l~p}vl~"}, "", "calls nest more than " + evaluatorDepth + " deep"},
		{[]string{"q7/fibonacci"}, "1000000", "calls nest more than 500000 deep"},
		{[]string{"q7/fibonacci", "50ms"}, "100", "context deadline exceeded"},
		{[]string{"q7/collatz", "50ms"}, "1000000000000", "context deadline exceeded"},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		var output strings.Builder
		if err := run(ctx, strings.NewReader(c.input), &output, c.args...); !strings.Contains(output.String(), c.want) {
			t.Errorf("%q on %q: %v, printed %.300q", c.args, c.input, err, &output)
		}
		cancel()
	}
}
