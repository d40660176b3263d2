// Package service is what the playground's workers do. The page sends requests
// and gets replies and events, all as JSON; web/src/protocol.ts has their types.
// Positions in them count UTF-16 units, as JavaScript does.
package service

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/transpile"
)

// A Method answers one kind of request. It may send events before its reply.
type Method func(params json.RawMessage, send func(event any)) (result any, err error)

// method adapts a function that sends no events.
func method[Params, Result any](f func(Params) (Result, error)) Method {
	return streaming(func(params Params, _ func(any)) (Result, error) { return f(params) })
}

func streaming[Params, Result any](f func(Params, func(any)) (Result, error)) Method {
	return func(text json.RawMessage, send func(any)) (any, error) {
		var params Params
		if err := json.Unmarshal(text, &params); err != nil {
			return nil, err
		}
		return f(params, send)
	}
}

// Methods are what a module answers, by name.
type Methods map[string]Method

// Evaluator returns the methods that serve every language and need no code generator.
func Evaluator() Methods {
	r := &runner{resume: make(chan resumption, 1)}
	return Methods{
		"open":        method(open),
		"share":       method(share),
		"readProgram": method(readProgram),
		"readInput":   method(readInput),
		"save":        method(save),
		"analyse":     method(analyse),
		"explain":     method(explain),
		"run":         streaming(r.run),
		"resume":      method(r.proceed),
	}
}

// With returns the methods of both.
func (m Methods) With(more Methods) Methods {
	all := maps.Clone(m)
	maps.Copy(all, more)
	return all
}

type request struct {
	ID     int             `json:"id"`
	Method string          `json:"method"`
	Params json.RawMessage `json:"params"`
}

// A reply has one of an event, a result and an error.
type reply struct {
	ID     int    `json:"id"`
	Event  any    `json:"event,omitempty"`
	Result any    `json:"result,omitempty"`
	Error  string `json:"error,omitempty"`
}

// Answer serves one request, and passes each message for the page to post.
func Answer(methods Methods, text string, post func(message string)) {
	var r request
	send := func(message reply) {
		message.ID = r.ID
		text, err := json.Marshal(message)
		if err != nil {
			panic(err) // the replies' types are all plain
		}
		post(string(text))
	}
	defer func() {
		if cause := recover(); cause != nil {
			send(reply{Error: fmt.Sprint("internal error: ", cause)})
		}
	}()
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		panic(err)
	}
	result, err := methods[r.Method](r.Params, func(event any) { send(reply{Event: event}) })
	if err != nil {
		send(reply{Error: describe(err)})
		return
	}
	send(reply{Result: result})
}

// describe returns an error as the command would show it.
func describe(err error) string {
	if d, ok := errors.AsType[*transpile.Diagnostic](err); ok {
		return withoutCommand(d.Error()) + "\n" + d.Excerpt
	}
	return withoutCommand(cases.Message(err))
}

var tableAdvice = regexp.MustCompile("(needs Stax's table): run `q7go stax table`.*")

// withoutCommand drops advice that holds only on a command line.
func withoutCommand(message string) string { return tableAdvice.ReplaceAllString(message, "$1") }
