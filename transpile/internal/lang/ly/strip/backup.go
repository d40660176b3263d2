package strip

import (
	"github.com/q7go/q7go/transpile/internal/flow"
	"github.com/q7go/q7go/transpile/internal/lang/ly/routine"
	"github.com/q7go/q7go/transpile/internal/lang/ly/value"
)

// Save lowers s.
func (s *Strip) Save(value.Operands) { s.b.Registers[s.level] = s.Peek() }

// Load lowers l.
func (s *Strip) Load(value.Operands) {
	switch backup := s.b.Registers[s.level]; {
	case backup.Kinds == value.None:
		s.b.Fail("the backup cell is empty")
	case backup.Kinds == value.Saved:
		s.copyAll(s.current(), s.savedStack())
	case backup.Kinds&value.Saved != 0:
		s.b.Spill(s.savedStack())
		loaded := backup.Meet(value.AnyNumber).Join(s.below(s.savedStack()))
		s.pushInMemory(loaded, routine.Load, backup.Expr, s.pointers[s.savedStack()])
	case backup.Kinds&value.None != 0:
		s.b.Registers[s.level] = s.b.Unboxed(backup.Meet(value.AnyNumber), s.b.Checked(routine.Backup, backup.Expr))
		fallthrough
	default:
		s.Push(s.b.Registers[s.level])
	}
}

// SaveAll lowers &s.
func (s *Strip) SaveAll(value.Operands) {
	s.clear(s.savedStack())
	s.copyAll(s.savedStack(), s.current())
	s.b.Registers[s.level] = value.SavedStack
}

// Backup returns what the backup cell holds.
func (s *Strip) Backup() flow.Value { return s.b.Registers[s.level] }
