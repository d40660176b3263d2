package stax

import (
	"math"
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
)

// A comparer finds the places where an observed run leaves the author's interpreter.
// docs/stax.md lists them.
type comparer struct {
	// ranges holds the arrays that the author's interpreter would keep as two bounds.
	ranges  map[Value]bool
	running []call // the instructions that are under way, the innermost last
	// sawInput says that the input has been read and looked at.
	sawInput bool
}

// A call is an instruction with its operands, of which the first is the deepest.
type call struct {
	Site
	node     *syntax.Node
	operands []Value
}

// maxRanges bounds the memory of a comparer, which forgets all ranges when it has this many.
const maxRanges = 1 << 12

// is reports whether the call is one of these instructions, on operands of these kinds.
func (c call) is(names string, kinds ...Kind) bool {
	return c.node.Kind == syntax.Instruction && slices.EqualFunc(c.operands, kinds, Value.Is) &&
		strings.Contains(" "+names+" ", " "+c.node.Text+" ")
}

func (c call) differs(how string) {
	if how != "" {
		c.m.Differs(c.at, "the author's interpreter "+how)
	}
}

// has reports whether an operand that is an array has an element that passes a test.
func (c call) has(operand int, test func(Value) bool) bool {
	a := c.operands[operand].Array()
	if a.bits == rangeBits { // which may be too long to walk; no test tells its middle from both its ends
		return test(a.At(0)) || test(a.At(a.Len()-1))
	}
	return c.find(a, test) >= 0
}

// before looks at an instruction that is about to take count operands.
func (r *comparer) before(s Site, node *syntax.Node, count int) {
	c := call{s, node, make([]Value, count)}
	for depth := range count {
		c.operands[count-1-depth] = s.m.Peek(depth)
	}
	c.differs(r.onRanges(c))
	c.differs(c.onArrays())
	c.differs(c.onNumbers())
	c.differs(r.onControl(c))
	r.running = append(r.running, c)
}

// after looks at the innermost instruction, which has just run.
func (r *comparer) after(flow Flow) {
	c := r.running[len(r.running)-1]
	r.running = r.running[:len(r.running)-1]
	r.checkInput(c)
	if flow != Next {
		c.differs(r.onCancelling(c))
		return
	}
	if len(c.m.main) == 0 {
		return
	}
	result := c.m.Peek(0)
	r.trackRanges(c, result)
	switch {
	case c.is(":A", KindFloat) && result.Is(KindInt) && result.Float() > math.Log(c.operands[0].Float())/math.Log(10):
		c.differs("gives 1 less, as its logarithm falls just short")
	case c.is("|j", KindFloat) && result.Is(KindFraction) && len(c.exactNumeral(result)) > len("1000000/1000000"):
		c.differs("may give a fraction with a greater denominator")
	}
}

func (r *comparer) isRange(v Value) bool { return r.ranges[v] }

// trackRanges notes the instructions that make a range, and those that take parts of one.
func (r *comparer) trackRanges(c call, result Value) {
	mark := func(v Value) bool {
		if r.ranges == nil || len(r.ranges) == maxRanges {
			r.ranges = map[Value]bool{}
		}
		if v.Is(KindFull) {
			r.ranges[v] = true
		}
		return len(r.ranges) == maxRanges
	}
	ofRange := slices.ContainsFunc(c.operands, r.isRange)
	switch {
	case c.is("R r :r", KindInt), c.is("|r", KindAny, KindAny):
		mark(result)
	case ofRange && c.is("( ) t T", KindArray, KindInt) && result.Array().Len() <= c.operands[0].Array().Len():
		mark(result)
	case ofRange && (c.is("/ B", KindArray, KindInt) || c.is("|[ |]", KindArray)):
		c.find(result.Array(), mark)
	}
}

func (r *comparer) onRanges(c call) string {
	switch {
	case c.is("|M :s :A", KindFull) && r.isRange(c.operands[0]):
		return "takes the greatest element of a range to be 1 more than it is"
	case c.is("|r", KindFull, KindAny):
		return "starts from the array's length, and not from its negation"
	case c.is("*", KindFull, KindFull) && c.operands[0].Array().Len() > 1 && r.isRange(c.operands[1]),
		c.is("|C", KindFull, KindInt) && r.isRange(c.operands[0]),
		(c.is("J |J", KindFull) || c.is("*", KindFull, KindArray)) && c.has(0, r.isRange):
		return "puts the range in as one element"
	case (c.is("R r F m f", KindInt) || c.is("F m f", KindInt, KindBlock)) && c.operands[0].Clamp() < 0,
		c.is("|r", KindInt, KindInt) && c.operands[0].Float() > c.operands[1].Float(),
		c.is("|R", KindInt, KindInt, KindInt) && c.operands[0].Float() > c.operands[1].Float():
		return "fails on a range that ends before its start"
	}
	return ""
}

func (c call) onArrays() string {
	isArray := func(v Value) bool { return v.Is(KindArray) }
	isScalar := func(v Value) bool { return !v.Is(KindArray) }
	isAstral := func(v Value) bool { return v.Is(KindInt) && v.Clamp() > math.MaxUint16 }
	switch {
	case c.is("(", KindFull, KindInt) && c.operands[1].Clamp() < -c.operands[0].Array().Len(),
		c.is("(", KindInt, KindFull) && c.operands[0].Clamp() < -c.operands[1].Array().Len():
		return "counts from the end a second time, if more is removed than there is"
	case c.is("M", KindFull) && c.has(0, isArray) && c.has(0, isScalar):
		return "does not take a number among the rows for a row of one"
	case c.is(":a :A", KindFull) && c.has(0, isArray):
		return "searches the joined text of the elements"
	case c.is(":$", KindEmpty), c.is(":$", KindArray, KindInt) && c.operands[1].Clamp() == 0:
		return "leaves the operand below the result"
	case c.is(":$", KindFull, KindInt) && c.has(0, isArray):
		return "pads the elements that are arrays, and joins them"
	case c.is("|b |L |n", KindFull, KindFull) &&
		(c.has(0, isArray) && c.has(1, isScalar) || c.has(0, isScalar) && c.has(1, isArray)):
		return "may take an array for its first element"
	case (c.is("|F |f |q |Q |s |~ |I", KindFull, KindArray) || c.is("R", KindFull, KindArray, KindAny)) &&
		c.has(0, isAstral):
		return "counts UTF-16 units, of which a character here takes two"
	}
	return ""
}

func (c call) onNumbers() string {
	switch {
	case c.is("% |%", KindNumber, KindNumber):
		a, b := c.operands[0].Float(), c.operands[1].Float()
		if a < 0 && b < 0 && math.Mod(a, b) != 0 {
			return "gives a negative remainder if both numbers are negative"
		}
	case c.is("|< |>") && c.m.Peek(0).Is(KindInt) && c.m.Peek(1) == None():
		return "has a result for a lone integer, where q7go ends the program"
	case c.is(":C", KindInt) && c.operands[0].Clamp() == -1:
		return "gives NaN"
	}
	return ""
}

func (r *comparer) inBlock() bool {
	isBlock := func(v Value) bool { return v.Is(KindBlock) }
	return slices.ContainsFunc(r.running, func(outer call) bool { return slices.ContainsFunc(outer.operands, isBlock) })
}

func (r *comparer) onControl(c call) string {
	switch {
	case c.is("?", KindBlock, KindAny, KindAny), c.is("M", KindBlock, KindBlock), c.is("|c", KindBlock):
		return "takes a block for falsy"
	case c.is("|u", KindFull) && c.has(0, func(v Value) bool { return v.Is(KindBlock) }):
		return "writes a block as [object Object]"
	case c.is("|?") && r.inBlock():
		return "gives the source of the block"
	case c.is("k", KindInt) && c.operands[0].Clamp() == 1, c.is("k", KindFull) && c.operands[0].Array().Len() == 1:
		return "pushes a lone element, and does not print it"
	case c.is("N", KindBlock) && c.m.Peek(len(c.m.main)) == None():
		return "goes on, although no input is left"
	case c.node.Kind == syntax.Generator && c.node.Closed && r.inBlock():
		return "may not see the } before g inside a block"
	case c.is("l", KindArray):
		return "prints a debugging line"
	case c.is("V?"):
		return "names itself"
	}
	return ""
}

// onCancelling looks at an instruction that has ended its block.
func (r *comparer) onCancelling(c call) string {
	if len(r.running) == 0 || !c.is("C |c", KindAny) {
		return ""
	}
	switch outer := r.running[len(r.running)-1]; {
	case outer.is("B D", KindBlock), outer.is("C I o |I", KindArray, KindBlock), outer.is("R", KindArray, KindArray,
		KindBlock):
		return "cancels the loop round this block"
	case outer.node.Kind == syntax.Generator && !strings.ContainsAny(outer.node.Text, "cC"):
		return "generates no more values"
	}
	return ""
}

// checkInput looks at the input once, after the instruction that has made the machine read it.
func (r *comparer) checkInput(c call) {
	if r.sawInput || c.m.given == nil || c.m.options&RawInput != 0 {
		return
	}
	r.sawInput = true
	all := c.m.given.all
	if c.find(all, func(v Value) bool { return v == Small(0) }) < 0 {
		return
	}
	line := strings.TrimRight(c.goString(all), "\n") // in which each NUL has become a space
	if values, ok := c.parseData(line); ok && len(values) > 0 && !strings.Contains(line, "\n") {
		c.differs("reads a NUL as a space when it evaluates the input")
	}
}
