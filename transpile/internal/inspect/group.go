package inspect

import (
	"regexp"
	"slices"
	"strings"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// joinedWidth bounds a meaning that is made of two.
const joinedWidth = 52

// plainLiteral matches the literals of the languages that show their result as that of any instruction.
var plainLiteral = regexp.MustCompile(`^(-?\d+(\.\d+)?|\([\d ]+\)|".*"|'.)$`)

// grouped joins the rows that a reader takes as one: a literal and the instruction
// that uses it, and the end of a block and the instruction that runs it.
func (p *Program) grouped(rows []row) (groups []row) {
	for _, r := range rows {
		if n := len(groups); n > 0 && p.touch(groups[n-1], r) {
			if joined, ok := p.join(groups[n-1], r); ok {
				groups[n-1] = joined
				continue
			}
		}
		groups = append(groups, r)
	}
	for i := range groups {
		if end := p.closer(groups, i); end >= 0 && groups[end].takesBlock {
			groups[i].takenBy = visible(p.Source[groups[end].At:groups[end].End])
		}
	}
	return groups
}

// touch reports whether two rows are side by side in the source, and narrow enough for one line.
func (p *Program) touch(first, second row) bool {
	return first.End <= second.At && second.At < second.End && strings.Trim(p.Source[first.End:second.At], " ") == "" &&
		width(p.Source[first.At:second.End]) <= flightWidth/2
}

func (p *Program) join(first, second row) (_ row, ok bool) {
	isLiteral := func(r row) bool { return (r.Role == lang.Number || r.Role == lang.Text) && r.Quiet }
	switch {
	case first.remark || second.Passive || isLiteral(second) || second.Depth != first.Depth || p.opens(second):
		return first, false
	case p.closesBlock(first) && second.takesBlock:
	case !isLiteral(first) && !plainLiteral.MatchString(p.Source[first.At:first.End]) || first.prints:
		return first, false
	case second.showsTop && isLiteral(first):
	case width(first.meaning+second.meaning) < joinedWidth && second.Role == "":
		second.meaning = first.meaning + ", then " + second.meaning
	default:
		return first, false
	}
	second.At, second.showsTop = first.At, false
	return second, true
}

func (p *Program) opens(r row) bool {
	return r.Role == lang.Control && r.At < r.End && strings.ContainsAny(p.Source[r.At:r.At+1], "{[(")
}

func (p *Program) closesBlock(r row) bool { return r.Passive && p.Source[r.At:r.End] == "}" }

// closer returns the index of the row that ends the body of the row at an index, or -1.
func (p *Program) closer(rows []row, opener int) int {
	if !p.opens(rows[opener]) {
		return -1
	}
	after := rows[opener+1:]
	i := slices.IndexFunc(after, func(r row) bool { return r.Depth <= rows[opener].Depth })
	if i < 0 || after[i].At == after[i].End || !after[i].Passive && !after[i].takesBlock {
		return -1
	}
	return opener + 1 + i
}
