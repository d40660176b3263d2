// Package parallel spreads independent work over the processors.
//
// A panic comes out in the caller, who can report it as an error. In a goroutine
// of its own it would end the process.
package parallel

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Each calls work for every item, in no fixed order, and returns when all calls have.
func Each[T any](items []T, work func(T)) {
	times(len(items), func(i int) { work(items[i]) })
}

// Map returns what convert gives for each item, in the order of the items.
func Map[T, U any](items []T, convert func(T) U) []U {
	results := make([]U, len(items))
	times(len(items), func(i int) { results[i] = convert(items[i]) })
	return results
}

// times calls work for each index below n, with one worker for each processor.
func times(n int, work func(i int)) {
	var taken atomic.Int64
	take := func() int { return int(taken.Add(1)) - 1 }
	worker := func() {
		for i := take(); i < n; i = take() {
			work(i)
		}
	}
	Do(slices.Repeat([]func(){worker}, min(n, runtime.GOMAXPROCS(0)))...)
}

// Do runs the tasks at once, and returns when all have.
func Do(tasks ...func()) {
	causes := make([]any, len(tasks))
	run := func(i int) {
		defer func() { causes[i] = recover() }()
		tasks[i]()
	}
	var group sync.WaitGroup
	for i := range tasks {
		if i < len(tasks)-1 {
			group.Go(func() { run(i) })
		} else {
			run(i) // the caller would only wait, and its stack has grown already
		}
	}
	group.Wait()
	for _, cause := range causes {
		if cause != nil {
			panic(cause)
		}
	}
}
