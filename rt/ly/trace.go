package ly

import (
	"fmt"
	"strings"
)

// describe shows the stacks near the current one, which has a star, and the backup cell.
func (f *frame) describe() string {
	const reach = 3
	stacks := "*" + describeStack(f.s)
	for s, gap, n := f.s.left, "", 0; s != nil && n < reach; s, n = s.left, n+1 {
		if gap = describeStack(s) + " " + gap; s.Len() > 0 {
			stacks, gap = gap+stacks, ""
		}
	}
	for s, gap, n := f.s.right, "", 0; s != nil && n < reach; s, n = s.right, n+1 {
		if gap += " " + describeStack(s); s.Len() > 0 {
			stacks, gap = stacks+gap, ""
		}
	}
	switch f.backup {
	case None():
		return stacks
	case Saved():
		return stacks + " backup " + describeStack(f.saved)
	}
	return stacks + " backup " + describeValue(f.backup)
}

// describeStack shows the top of a stack.
func describeStack(s *Stack) string {
	const shown = 8
	var parts []string
	if s.Len() > shown {
		parts = append(parts, "…")
	}
	for i := max(s.Len()-shown, 0); i < s.Len(); i++ {
		parts = append(parts, describeValue(s.Index(i, 0)))
	}
	return "[" + strings.Join(parts, " ") + "]"
}

func describeValue(v Value) string {
	switch {
	case v.isFloat():
		return formatFloat(v.Float())
	case v.Int().BitLen() > 256:
		return fmt.Sprintf("<%d bits>", v.Int().BitLen())
	}
	return v.Int().Big().String()
}
