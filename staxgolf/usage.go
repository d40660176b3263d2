package staxgolf

import (
	"slices"
	"strings"
	"sync"

	"github.com/q7go/q7go/rt/stax"
	"github.com/q7go/q7go/rt/stax/syntax"
)

// usage is what a program does that lets it see its own text.
type usage struct {
	uses map[string]bool // the instructions
	// escapes holds x and y, unless each use of the register is to run it.
	escapes map[string]bool
	// quotesBar says that a string has the | of an instruction that l might run.
	quotesBar bool
	// runsLast is the node that runs just once, as the last of all, if there is sure to be one.
	runsLast *syntax.Node
}

func newUsage(program *syntax.Program) *usage {
	u := &usage{uses: map[string]bool{}, escapes: map[string]bool{}}
	for _, part := range parts(program) {
		u.scan(part)
	}
	main := program.Main
	if len(main) > 0 && len(program.Targets) == 0 && !program.Goto && !u.uses["l"] && !mayRepeatRest(main) {
		u.runsLast = &main[len(main)-1]
	}
	return u
}

// mayRepeatRest reports whether some node may take the nodes after it as the body of a loop.
func mayRepeatRest(nodes []syntax.Node) bool {
	for i, n := range nodes {
		afterBlock := i > 0 && nodes[i-1].Kind == syntax.Block
		if n.Kind == syntax.Generator && (n.Closed || !afterBlock) {
			return true
		}
		if n.Kind == syntax.Instruction && !afterBlock && restTakers()[n.Text] {
			return true
		}
	}
	return false
}

var restTakers = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, in := range stax.Instructions() {
		names[in.Name] = names[in.Name] || in.Results == "rest"
	}
	return names
})

func (u *usage) scan(nodes []syntax.Node) {
	for i, n := range nodes {
		u.scan(n.Body)
		switch n.Kind {
		case syntax.String:
			u.quotesBar = u.quotesBar || strings.Contains(n.Text, "|")
		case syntax.Instruction:
			takesCount := n.Text == "l" && i > 0 && nodes[i-1].Kind == syntax.Integer // and so runs no string
			u.uses[n.Text] = u.uses[n.Text] || !takesCount
			u.escapes[n.Text] = u.escapes[n.Text] || !isRun(nodes[i+1:])
		}
	}
}

// dependsOnSource says how the program's result depends on all of its text, if it does.
func (u *usage) dependsOnSource() string {
	switch {
	case u.uses["|?"]:
		return "it reads its own source with |?"
	case u.uses["|'"]:
		return "the random numbers of |' depend on its source"
	case u.uses["l"] && u.quotesBar:
		return "l may run code that reads its source"
	}
	return ""
}

// mayPrint reports whether the text of the block that starts the nodes may reach the
// output, as it may unless the block is run at once, or from a register.
func (u *usage) mayPrint(nodes []syntax.Node) bool {
	after := nodes[1:]
	if len(after) > 0 && after[0].Kind == syntax.Instruction && (after[0].Text == "X" || after[0].Text == "Y") {
		if u.escapes[strings.ToLower(after[0].Text)] {
			return true
		}
		after = after[1:]
	}
	return !isRun(after)
}

// runners holds the instructions that take a block on top of the stack as code, or drop it.
var runners = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{"?": true, "d": true}
	for _, in := range stax.Instructions() {
		names[in.Name] = names[in.Name] || strings.HasSuffix(in.Operands, "block")
	}
	return names
})

// isRun reports whether code is sure to run, or drop, a block that is on top of the stack.
func isRun(code []syntax.Node) bool {
	if len(code) == 0 {
		return false
	}
	is := func(n syntax.Node, name string) bool { return n.Kind == syntax.Instruction && n.Text == name }
	switch first := code[0]; {
	case first.Kind == syntax.Generator, first.Kind == syntax.Instruction && runners()[first.Text]:
		return true
	case first.Kind == syntax.Block:
		return len(code) > 1 && (is(code[1], "?") || code[1].Kind == syntax.Generator && code[1].Closed)
	case first.Kind == syntax.Template, first.Kind == syntax.Instruction && !slices.Contains(pushers, first.Text):
		return false
	}
	// One more operand lies on the block, and may be changed before both are taken.
	after := code[1:]
	for len(after) > 0 && after[0].Kind == syntax.Instruction && slices.Contains(arithmetic, after[0].Text) {
		after = after[1:]
	}
	return len(after) > 0 &&
		(is(after[0], "?") || is(after[0], "*") || after[0].Kind == syntax.Generator && after[0].Closed)
}

var (
	pushers    = []string{",", ";", "A", "U"} // of one value
	arithmetic = []string{"^", "v"}           // on the top value alone
)
