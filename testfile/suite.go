package testfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"time"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/internal/textfile"
	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile"
)

// A Suite says how test files are run.
type Suite struct {
	Options transpile.Options
	// Timeout is the limit for each case; 0 is none.
	Timeout time.Duration
	// Prepare, if not nil, takes the place of the evaluator.
	Prepare func(*transpile.Source, transpile.Options) (cases.Func, error)
	// Workers is how many programs may be tested at once, by default one.
	Workers int
}

// An Outcome is what became of one program, or of a path that yields none.
type Outcome struct {
	Path string
	Program
	Size int // in bytes, as golfers score it
	// Err says why no case was run.
	Err      error
	Failures []Failure
}

// A Failure is a case that has not passed.
type Failure struct {
	Number int // from 1
	Err    error
}

// Run tests the programs in files, and in all test files below folders. It yields their outcomes in order.
func (s Suite) Run(ctx context.Context, paths []string) iter.Seq[Outcome] {
	return func(yield func(Outcome) bool) {
		ctx, cancel := context.WithCancel(rt.WithDebugOutput(ctx, nil))
		var running []chan Outcome
		defer func() {
			cancel()
			for _, done := range running {
				<-done
			}
		}()
		yieldFirst := func() bool {
			done := running[0]
			running = running[1:]
			return yield(<-done)
		}
		for _, path := range paths {
			for _, outcome := range find(path) {
				if len(running) == max(s.Workers, 1) && !yieldFirst() {
					return
				}
				done := make(chan Outcome, 1)
				running = append(running, done)
				go func() { done <- s.test(ctx, outcome) }()
			}
		}
		for len(running) > 0 {
			if !yieldFirst() {
				return
			}
		}
	}
}

// find returns the programs at a path, yet to be tested.
func find(root string) (found []Outcome) {
	info, err := os.Stat(root)
	if err != nil || !info.IsDir() {
		return read(root)
	}
	_ = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if path := filepath.Join(root, name); err != nil {
			found = append(found, Outcome{Path: path, Err: err})
		} else if !entry.IsDir() && Is(path) {
			found = append(found, read(path)...)
		}
		return nil // each error is an outcome
	})
	if found == nil {
		return []Outcome{{Path: root, Err: fmt.Errorf("%s: the folder has no .staxtest or .txtar file", root)}}
	}
	return found
}

func read(path string) (found []Outcome) {
	var programs []Program
	data, err := textfile.ReadFile(path)
	if err == nil {
		programs, err = Parse(path, data)
	}
	if err != nil {
		return []Outcome{{Path: path, Err: err}}
	}
	for _, program := range programs {
		found = append(found, Outcome{Path: path, Program: program})
	}
	return found
}

func (s Suite) test(ctx context.Context, o Outcome) Outcome {
	if o.Err != nil {
		return o
	}
	var run cases.Func
	source, err := transpile.Read(o.File, o.Code, o.Language)
	o.Size = len(o.Code)
	if err == nil {
		o.Size = source.Size()
		run, err = s.prepare(source, o.Cases[0])
	}
	// A case may expect a syntax error.
	if d, ok := errors.AsType[*transpile.Diagnostic](err); ok {
		run = func(context.Context, io.Reader, io.Writer) error { return fmt.Errorf("%w\n%s", d, d.Excerpt) }
	} else if err != nil {
		o.Err = err
		return o
	}
	for i, c := range o.Cases {
		if err := s.check(ctx, c, run); err != nil {
			o.Failures = append(o.Failures, Failure{i + 1, err})
		}
	}
	return o
}

func (s Suite) prepare(source *transpile.Source, first Case) (cases.Func, error) {
	if s.Prepare != nil {
		s.Options.Sample = &first.Stdin
		return s.Prepare(source, s.Options)
	}
	program, err := source.Load(s.Options)
	return cases.Of(program), err
}

func (s Suite) check(ctx context.Context, c Case, run cases.Func) error {
	if s.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.Timeout)
		defer cancel()
	}
	err := c.Check(ctx, run)
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("it was stopped at the time limit of %v", s.Timeout)
	}
	return err
}
