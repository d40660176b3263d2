//go:build !q7go_staxonly && !q7go_nostax

package service

import "bytes"

// Compiler returns the methods of the module that generates Go. Its analysis of Stax
// finds more than the evaluator's, which lacks the compiler.
func Compiler() Methods { return Methods{"compile": method(compile), "analyse": method(analyse)} }

// An origin says which instruction a line of Go comes from.
type origin struct {
	Line int `json:"line"` // from 1
	At   int `json:"at"`
}

type compiled struct {
	Go string `json:"go"`
	// RuntimeLine is the line after the program, on which the runtime starts.
	RuntimeLine int      `json:"runtimeLine"`
	Origins     []origin `json:"origins"`
}

// The program ends with its source, and each package of the runtime starts with a comment.
const (
	lastDeclaration = "\nconst source"
	runtimeComment  = "\n// What the program needs of "
)

func compile(p Program) (compiled, error) {
	source, err := p.read()
	if err != nil {
		return compiled{}, err
	}
	options := p.options()
	if p.Input != "" {
		options.Sample = new(string(source.Inputs(p.Input, p.Cases)[0]))
	}
	code, origins, err := source.CompileMapped(options)
	if err != nil {
		return compiled{}, err
	}
	last := bytes.Index(code, []byte(lastDeclaration)) // before it, a comment may echo any text
	before := code[:last+bytes.Index(code[last:], []byte(runtimeComment))+1]
	result, o := compiled{string(code), 1 + bytes.Count(before, []byte("\n")), []origin{}}, newOffsets(p, source)
	for _, from := range origins {
		result.Origins = append(result.Origins, origin{from.Line, o.toUnits(from.Offset)})
	}
	return result, nil
}
