package regex

import (
	"slices"

	"github.com/q7go/q7go/rt"
)

// A frame is an entry of the backtracking stack. It is a choice: the instruction
// that made it, at pos, and for a run the position at which its choices end. Or
// it is an undo record, with a negative pc: register ^pc held pos.
type frame struct{ pc, pos, limit int32 }

func (re *Regexp) push(f frame) {
	if len(re.stack) == cap(re.stack) {
		re.stack = rt.Grow(re.process, re.stack, 1, re.at)
	}
	re.stack = append(re.stack, f)
}

// assign sets a register, so that backtracking restores it.
func (re *Regexp) assign(register, value int32) {
	if old := re.registers[register]; old != value {
		re.push(frame{pc: ^register, pos: old})
		re.registers[register] = value
	}
}

// match runs the code at a position. It returns where the match ends or, with
// the groups unset again, -1.
func match[C Char](re *Regexp, text []C, pos int32) int32 {
	re.stack = re.stack[:0]
	for pc := int32(0); ; pc++ {
		in, ok := &re.code[pc], true
		switch in.op {
		case opMatch:
			return pos
		case opChar:
			ok = accepts(in.set, text, pos, in.step)
			pos += in.step
		case opRun:
			end := scan(in.set, text, pos, in.step, in.max)
			ok = (end-pos)*in.step >= in.min
			if ok && end != pos+in.min*in.step {
				re.push(frame{pc, end, pos + in.min*in.step})
			}
			pos = end
		case opLazyRun:
			end := scan(in.set, text, pos, in.step, in.min)
			ok = (end-pos)*in.step == in.min
			if ok && in.min < in.max {
				re.push(frame{pc, end, pos + min(in.max, int32(len(text))-max(pos*in.step, 0))*in.step})
			}
			pos = end
		case opSplit:
			if next := &re.code[pc+1]; next.op == opChar && !accepts(next.set, text, pos, next.step) {
				pc = in.target - 1
			} else {
				re.push(frame{pc: pc, pos: pos})
			}
		case opJump:
			pc = in.target - 1
		case opSave:
			re.assign(in.register, pos)
		case opClear:
			for register := in.register; register < in.target; register++ {
				re.assign(register, unset)
			}
		case opLoop, opLazyLoop:
			re.process.Poll()
			if done := re.registers[in.register] - unset; done >= in.min {
				if done < in.max {
					re.push(frame{pc: pc, pos: pos})
				}
				if done == in.max || in.op == opLazyLoop {
					pc = in.target - 1
				}
			}
		case opRepeat:
			count := re.registers[in.register]
			if ok = count-unset < in.min || pos != re.registers[in.register+1]; ok {
				re.assign(in.register, count+1)
				pc = in.target - 1
			}
		case opLook:
			// Nothing backtracks into a look-around that has closed, so these need no undoing.
			re.registers[in.register], re.registers[in.register+1] = int32(len(re.stack)), pos
			if in.negated {
				re.push(frame{pc: pc, pos: pos})
			}
		case opLookEnd:
			re.dropChoices(int(re.registers[in.register]))
			ok, pos = !in.negated, re.registers[in.register+1]
		case opReference:
			pos, ok = repeated(text, pos, in.step, re.registers[in.register], re.registers[in.register+1])
		case opStart:
			ok = pos == 0
		case opEnd:
			ok = int(pos) == len(text)
		case opBoundary:
			before := pos > 0 && isWordChar(rune(text[pos-1]))
			after := int(pos) < len(text) && isWordChar(rune(text[pos]))
			ok = before != after != in.negated
		}
		if !ok {
			pc, pos = backtrack(re, text)
			if pos < 0 {
				return -1
			}
		}
	}
}

// backtrack takes the next alternative of the latest choice. It returns the
// instruction after which to go on, and the position; or -1 if no choice is left.
func backtrack[C Char](re *Regexp, text []C) (pc, pos int32) {
	re.process.Poll()
	for top := len(re.stack) - 1; top >= 0; top-- {
		f := &re.stack[top]
		if f.pc < 0 {
			re.registers[^f.pc] = f.pos
			continue
		}
		re.stack = re.stack[:top]
		switch in := &re.code[f.pc]; in.op {
		case opRun:
			f.pos -= in.step
			for next := &re.code[f.pc+1]; next.op == opChar && f.pos != f.limit && !accepts(next.set, text, f.pos, next.step); {
				f.pos -= in.step
			}
		case opLazyRun:
			if !accepts(in.set, text, f.pos, in.step) {
				continue
			}
			f.pos += in.step
		case opLazyLoop:
			return f.pc, f.pos
		default:
			return in.target - 1, f.pos
		}
		if f.pos != f.limit {
			re.stack = re.stack[:top+1]
		}
		return f.pc, f.pos
	}
	return 0, -1
}

// dropChoices removes the choices above a height of the stack, but not the undo records.
func (re *Regexp) dropChoices(height int) {
	kept := re.stack[:height]
	for _, f := range re.stack[height:] {
		if f.pc < 0 {
			kept = append(kept, f)
		}
	}
	re.stack = kept
}

// accepts reports whether a step from pos passes a character of the set.
func accepts[C Char](s *set, text []C, pos, step int32) bool {
	i := uint(pos + step>>1)
	return i < uint(len(text)) && s.has(rune(text[i]))
}

// scan returns the position after as many characters of the set as there are, up to most.
func scan[C Char](s *set, text []C, pos, step, most int32) int32 {
	for ; most > 0 && accepts(s, text, pos, step); most-- {
		pos += step
	}
	return pos
}

// repeated steps over a copy of text[from:to]. A group that has captured nothing counts as empty.
func repeated[C Char](text []C, pos, step, from, to int32) (end int32, ok bool) {
	if from == unset || to == unset {
		return pos, true
	}
	end = pos + (to-from)*step // if this overflows, it is negative
	return end, end >= 0 && int(end) <= len(text) && slices.Equal(text[from:to], text[min(pos, end):max(pos, end)])
}
