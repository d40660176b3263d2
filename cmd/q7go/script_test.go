package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/pprof/profile"
	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"q7go": main})
}

// TestScripts uses q7go as people do, by the scripts in testdata/script. They
// see the project's root as $CLONE, and have no network unless they set GOPROXY
// to $USUAL_GOPROXY.
func TestScripts(t *testing.T) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	settings, err := exec.Command("go", "env", "-json",
		"GOCACHE", "GOMODCACHE", "GOPROXY", "GOSUMDB", "CGO_ENABLED").Output()
	if err != nil {
		t.Fatal(err)
	}
	var goEnv map[string]string
	if err := json.Unmarshal(settings, &goEnv); err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			// The go command may need the machine's proxy and certificate settings.
			env.Vars = append(os.Environ(), env.Vars...)
			for name, value := range goEnv {
				env.Setenv(name, value)
			}
			env.Setenv("USUAL_GOPROXY", goEnv["GOPROXY"])
			env.Setenv("GOPROXY", "off")
			env.Setenv("CLONE", root)
			env.Setenv("Q7GO_CACHE", filepath.Join(env.WorkDir, ".cache"))
			return nil
		},
		Condition: func(condition string) (bool, error) {
			switch condition {
			case "cgo":
				return goEnv["CGO_ENABLED"] == "1", nil
			case "git":
				return exec.Command("git", "-C", root, "ls-files", "--error-unmatch", "go.mod").Run() == nil, nil
			}
			return false, fmt.Errorf("unknown condition %q", condition)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":  exits,
			"count":  count,
			"age":    age,
			"aged":   aged,
			"places": places,
		},
	})
}

// exits STATUS COMMAND... runs a command that must end with that status and no Go trace.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(status) != args[0] || strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
		ts.Fatalf("exit status %d, want %s and no trace", status, args[0])
	}
}

// count N PATTERN requires that N files match the pattern.
func count(ts *testscript.TestScript, _ bool, args []string) {
	if paths := glob(ts, args[1]); strconv.Itoa(len(paths)) != args[0] {
		ts.Fatalf("found %q", paths)
	}
}

var longAgo = time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)

// age PATTERN dates files long ago.
func age(ts *testscript.TestScript, _ bool, args []string) {
	for _, path := range glob(ts, args[0]) {
		ts.Check(os.Chtimes(path, longAgo, longAgo))
	}
}

// [!] aged FILE requires that nothing has written a file since age.
func aged(ts *testscript.TestScript, negated bool, args []string) {
	info, err := os.Stat(ts.MkAbs(args[0]))
	ts.Check(err)
	if info.ModTime().Equal(longAgo) == negated {
		ts.Fatalf("%s is dated %v", args[0], info.ModTime())
	}
}

func glob(ts *testscript.TestScript, pattern string) []string {
	paths, err := filepath.Glob(ts.MkAbs(pattern))
	ts.Check(err)
	return paths
}

// places PROFILE prints each file and line on the stacks of a CPU profile.
func places(ts *testscript.TestScript, _ bool, args []string) {
	p, err := profile.Parse(bytes.NewBufferString(ts.ReadFile(args[0])))
	ts.Check(err)
	for _, location := range p.Location {
		for _, line := range location.Line {
			fmt.Fprintf(ts.Stdout(), "%s %s:%d\n", line.Function.Name, filepath.Base(line.Function.Filename), line.Line)
		}
	}
}
