package strip

import (
	"strings"

	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// Describe shows the state as a trace does, with … for the part of a stack that is in memory.
func (s *Strip) Describe() string {
	if !s.b.Notes {
		return ""
	}
	first, last := s.b.Cursor, s.b.Cursor
	for offset := s.window.left; offset <= s.window.right; offset++ {
		stack := s.b.Stacks[s.stackAt(offset)]
		if len(stack.Top) > 0 || stack.Below != s.b.Stacks[s.restOfStrip()].Below {
			first, last = min(first, offset), max(last, offset)
		}
	}
	var parts []string
	for offset := first; offset <= last; offset++ {
		parts = append(parts, s.describeStack(s.stackAt(offset)))
	}
	parts[s.b.Cursor-first] = "*" + parts[s.b.Cursor-first]
	switch backup := s.b.Registers[s.level]; backup.Kinds {
	case value.None:
	case value.Saved:
		parts = append(parts, "backup", s.describeStack(s.savedStack()))
	default:
		parts = append(parts, "backup", value.Describe(backup))
	}
	return strings.Join(parts, " ")
}

func (s *Strip) describeStack(stack int) string {
	const shown = 6
	var parts []string
	top := s.b.Stacks[stack].Top
	if s.below(stack) != value.Nothing || len(top) > shown {
		parts = append(parts, "…")
	}
	for _, v := range top[max(0, len(top)-shown):] {
		parts = append(parts, value.Describe(v))
	}
	return "[" + strings.Join(parts, " ") + "]"
}
