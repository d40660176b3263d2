package inspect

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/lang"
)

// A budget bounds a run. Only time bounds a single long instruction.
type budget struct {
	steps int
	time  time.Duration
}

var (
	sampleBudget = budget{1_000_000, 5 * time.Second}
	guessBudget  = budget{50_000, time.Second / 2}
)

const (
	runMemory    = 256 << 20
	runDepth     = 10_000
	exampleWidth = 60
	// maxTranscript is how much of its output a run keeps, to be compared with another.
	maxTranscript = 1 << 20
)

// A Run is what a program did on a sample.
type Run struct {
	// Guess is the input, if it was not the reader's.
	Guess lang.Sample

	inputs      [][]byte
	limit       budget
	transcript  []byte
	differences []rt.Fault

	seen     map[rt.Pos]*observation
	final    observation // of what is printed after the last instruction
	read     bool        // the program asked for input
	failed   bool
	finished bool
	cutShort string // says when a limit ended it
}

// An observation is what one instruction did.
type observation struct {
	started    bool
	completed  bool // it ran to its end, with the operands that it wants
	takesBlock bool
	usages     []*usage
	usageFor   map[string]*usage // by each list of operands that it has had
	// example and printed are its result and its output, the first time that it has one.
	example, printed string
	failure          string
}

func (r *Run) at(step Step) observation {
	if step.At == step.End {
		return r.final
	}
	if seen := r.seen[step.At]; seen != nil {
		return *seen
	}
	return observation{}
}

// RunSample runs the program on the reader's cases, which share one budget.
func (p *Program) RunSample(options lang.Options, inputs [][]byte) {
	p.Run = p.run(options, inputs, sampleBudget)
}

// Shorten runs a shorter sample, if the values of this one are too long to show: a smaller
// input of the same shape, or the reader's own cases from the shortest on.
func (p *Program) Shorten(options lang.Options) {
	given := p.Run
	if p.longValues(given) == 0 {
		return
	}
	var candidates []*Run
	for _, input := range given.Guess.Shorter {
		run := p.run(options, [][]byte{[]byte(input)}, given.limit)
		run.Guess = lang.Sample{Shape: given.Guess.Shape, Input: input}
		candidates = append(candidates, run)
	}
	if len(given.inputs) > 1 {
		sorted := slices.SortedStableFunc(slices.Values(given.inputs), func(a, b []byte) int { return len(a) - len(b) })
		candidates = append(candidates, p.run(options, sorted, given.limit))
	}
	least, _ := p.score(given)
	for _, run := range candidates {
		if score, _ := p.score(run); score >= least && p.longValues(run) < p.longValues(p.Run) {
			p.Run = run
		}
	}
}

// longValues counts the examples of a run that would not fit beside a meaning.
func (p *Program) longValues(run *Run) (count int) {
	for _, step := range p.Steps {
		seen := run.at(step)
		length := width(seen.printed)
		if length == 0 && !step.Quiet {
			length = width(seen.example)
		}
		switch {
		case length >= exampleWidth-len("[]"): // it has been cut short
			count += 3
		case length > shortExample:
			count++
		}
	}
	return count
}

// RunLikeliest runs the program on small inputs of the usual shapes. It keeps the
// first run that completes every instruction, or else the one that does best. The
// program takes no input if it does just the same without.
func (p *Program) RunLikeliest(options lang.Options) {
	bare := p.run(options, [][]byte{nil}, guessBudget)
	bare.Guess.Shape, p.Run = "nothing", bare
	if !bare.read {
		return
	}
	bestScore := math.MinInt
	for _, sample := range p.Language.Samples(p.Source) {
		run := p.run(options, [][]byte{[]byte(sample.Input)}, guessBudget)
		score, perfect := p.score(run)
		run.Guess = sample
		if score > bestScore {
			p.Run, bestScore = run, score
		}
		if perfect {
			break
		}
	}
	if score, _ := p.score(bare); score == bestScore && !bare.failed && p.agree(bare, p.Run) {
		p.Run = bare
	}
}

// agree reports whether an explanation would show the same of two runs.
func (p *Program) agree(a, b *Run) bool {
	return !slices.ContainsFunc(p.Steps, func(step Step) bool {
		x, y := a.at(step), b.at(step)
		return x.printed != y.printed || !step.Quiet && x.example != y.example && x.example != ""
	})
}

// score ranks a run without an error above any with one, and then by the instructions that it completed.
func (p *Program) score(run *Run) (score int, perfect bool) {
	perfect = !run.failed
	for _, step := range p.Steps {
		if seen := run.at(step); seen.completed {
			score++
		} else if !step.Passive && !step.Dead && (!seen.started || run.cutShort == "") {
			perfect = false
		}
	}
	if !run.failed {
		score += len(p.Steps)
	}
	if bytes.ContainsFunc(run.transcript, func(r rune) bool { return r < ' ' && !unicode.IsSpace(r) }) {
		return score - 1, false // numbers have been printed as text
	}
	return score, perfect
}

func (p *Program) run(options lang.Options, inputs [][]byte, limit budget) *Run {
	run := &Run{inputs: inputs, limit: limit, seen: map[rt.Pos]*observation{}, finished: true}
	r := &recorder{Run: run, language: p.Language, stepsLeft: limit.steps}
	body, err := p.Language.Load(p.Source, options, r.observe)
	if err != nil {
		panic(err) // the program has been compiled
	}
	ctx, cancel := context.WithTimeout(context.Background(), limit.time)
	defer cancel()
	ctx = rt.WithDebugOutput(rt.WithSeed(rt.WithMaxDepth(rt.WithMaxMemory(ctx, runMemory), runDepth), 1), nil)
	ctx = rt.WithDifferences(rt.WithArgs(ctx, p.Args...), r.differs)
	for _, input := range inputs {
		r.input = bytes.NewReader(input)
		err := rt.Call(ctx, r, r, rt.Program{Source: p.Source, Body: func(process *rt.Process) {
			r.process = process
			body(process)
		}})
		if !r.finish(err, limit) {
			break
		}
	}
	return r.Run
}

// A recorder is the observer and the streams of a run.
type recorder struct {
	*Run
	language *lang.Language

	// A run that is past its time may be left behind, so what follows is locked.
	mutex     sync.Mutex
	process   *rt.Process
	input     io.Reader
	stepsLeft int
	output    []byte // the start of what was printed since the last report
	running   []*observation
	lacking   bool // the latest instruction has a meaning only for want of an operand
}

func (r *recorder) Read(buffer []byte) (int, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.cutShort == "" {
		r.read = true
	}
	return r.input.Read(buffer)
}

func (r *recorder) Write(text []byte) (int, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.output = append(r.output, text[:min(len(text), 4*exampleWidth-len(r.output))]...)
	if r.cutShort == "" {
		r.transcript = append(r.transcript, text[:min(len(text), maxTranscript-len(r.transcript))]...)
	}
	return len(text), nil
}

func (r *recorder) observe(step rt.Step) {
	r.process.Flush()
	if u := r.record(step); u != nil && u.looks < operandLooks && lang.HasOperands(u.meaning) {
		operands := operandsOf(step) // which may read, so the lock must be free
		r.mutex.Lock()
		defer r.mutex.Unlock()
		if r.cutShort == "" {
			u.add(operands)
		}
	}
}

// record returns the usage of a step that is about to run, if it has one.
func (r *recorder) record(step rt.Step) (u *usage) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.stepsLeft <= 0 && !step.Done || r.cutShort != "" {
		r.stepsLeft = -1
		rt.Halt()
	}
	seen := r.seen[step.At]
	if seen == nil {
		seen = &observation{started: true, usageFor: map[string]*usage{}}
		r.seen[step.At] = seen
	}
	if step.Done {
		r.after(step, seen)
	} else {
		u = r.before(step, seen)
	}
	r.output = r.output[:0]
	return u
}

func (r *recorder) before(step rt.Step, seen *observation) *usage {
	r.stepsLeft--
	// What a loop prints between two rounds is its own.
	if n := len(r.running); n > 0 && r.running[n-1].printed == "" {
		r.running[n-1].printed = string(r.output)
	}
	r.running = append(r.running, seen)
	r.lacking = strings.HasPrefix(step.Operands, "none ")
	seen.takesBlock = seen.takesBlock || strings.HasSuffix(step.Operands, "block")
	u, known := seen.usageFor[step.Operands]
	if known || r.language.Meaning == nil {
		return u
	}
	meaning := r.language.Meaning(step.Text, step.Operands)
	if i := slices.IndexFunc(seen.usages, func(u *usage) bool { return u.meaning == meaning }); i >= 0 {
		u = seen.usages[i]
	} else if meaning != "" && len(seen.usages) < alternatives {
		u = &usage{meaning: meaning}
		seen.usages = append(seen.usages, u)
	}
	seen.usageFor[step.Operands] = u
	return u
}

func (r *recorder) after(step rt.Step, seen *observation) {
	r.running = r.running[:max(len(r.running)-1, 0)]
	seen.completed = seen.completed || !r.lacking
	r.lacking = false
	if seen.example == "" {
		seen.example = step.Memory.Latest(exampleWidth)
	}
	if seen.printed == "" {
		seen.printed = string(r.output)
	}
}

// finish notes how a case has ended, and reports whether the next may run.
func (r *recorder) finish(err error, limit budget) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	failure, failed := errors.AsType[*rt.Error](err)
	switch {
	case failed:
		r.failed = true
		if n := len(r.running); n > 0 {
			r.running[n-1].failure = failure.Message
		} else {
			r.final.failure = failure.Message
		}
	case err != nil:
		r.cutShort = fmt.Sprint("after ", limit.time)
	case r.stepsLeft < 0:
		r.cutShort = fmt.Sprintf("after %d steps", limit.steps)
	case r.final.printed == "" && len(r.running) == 0 && string(r.output) != "\n":
		r.final.printed = string(r.output)
	}
	r.finished = r.finished && err == nil && r.cutShort == ""
	r.running, r.output = nil, nil
	return r.cutShort == ""
}
