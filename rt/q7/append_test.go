package q7

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/q7go/q7go/rt"
)

// TestAppendAgainstStrings joins texts at both ends, and checks that none that shares a buffer changes.
func TestAppendAgainstStrings(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	withProcess(t, func(p *rt.Process) {
		m := NewMachine(p)
		values, model := []Value{String("")}, []string{""}
		for i := range 20_000 {
			recent := max(0, len(values)-1-random.IntN(8)/6*random.IntN(20))
			if len(model[recent]) > 1000 {
				recent = 0
			}
			v, text := values[recent], model[recent]
			other, n := random.IntN(len(values)), random.Int64()>>random.IntN(64)*int64(1-2*random.IntN(2))
			r := []rune("aé€\x00")[i%4]
			switch random.IntN(8) {
			case 0:
				v, text = m.Join(v, values[other], 0), text+model[other]
			case 1:
				v, text = m.Append(v, strings.Repeat("-", i%30), 0), text+strings.Repeat("-", i%30)
			case 2:
				v, text = m.Prepend(v, strings.Repeat("+", i%30), 0), strings.Repeat("+", i%30)+text
			case 3:
				v, text = m.AppendRune(v, r, 0), text+string(r)
			case 4:
				v, text = m.PrependRune(v, r, 0), string(r)+text
			case 5:
				v, text = m.AppendInt(v, n, 0), text+strconv.FormatInt(n, 10)
			case 6:
				v, text = m.PrependInt(v, n, 0), strconv.FormatInt(n, 10)+text
			default:
				v, text = m.Remove(v, "-", 0), strings.ReplaceAll(text, "-", "")
			}
			values, model = append(values, v), append(model, text)
		}
		for i, v := range values {
			if v.Text() != model[i] || v.Truthy() != (model[i] != "") {
				t.Fatalf("text %d is %q, want %q", i, v.Text(), model[i])
			}
		}
	})
}

func TestGrowingAtBothEndsSeldomMoves(t *testing.T) {
	const rounds = 100_000
	withProcess(t, func(p *rt.Process) {
		m := NewMachine(p)
		v, moves := String(""), 0
		for last := v.ref; v.length() < 2*rounds; last = v.ref {
			v = m.Join(m.Join(String("("), v, 0), String(")"), 0)
			if v.ref != last && v.length() > maxShort {
				moves++
			}
		}
		if v.Text() != strings.Repeat("(", rounds)+strings.Repeat(")", rounds) {
			t.Error("the text is wrong")
		}
		if size := len(v.ref.bytes); moves > 50 || size > 8*v.length() {
			t.Errorf("%d bytes moved %d times, into a buffer of %d", v.length(), moves, size)
		}
	})
}

func TestShortTextThatGrowsAtBothEndsSeldomMoves(t *testing.T) {
	withProcess(t, func(p *rt.Process) {
		m := NewMachine(p)
		v, moves := empty(), 0
		for range maxShort / 2 {
			grown := m.PrependRune(m.AppendRune(v, ')', 0), '(', 0)
			if grown.ref != v.ref || grown.end() != v.end()+1 {
				moves++
			}
			v = grown
		}
		if moves > 8 {
			t.Errorf("%d bytes moved %d times", v.length(), moves)
		}
	})
}

func TestRepeatFromAgainstStrings(t *testing.T) {
	withProcess(t, func(p *rt.Process) {
		m, copies := NewMachine(p), String("ababab")
		for count := int64(-2); count < 6; count++ {
			v, want := RepeatFrom(p, copies, 2, count, 0), strings.Repeat("ab", int(max(count, 0)))
			grown := m.AppendRune(m.PrependRune(v, '<', 0), '>', 0)
			if v.Text() != want || v.Truthy() != (want != "") || grown.Text() != "<"+want+">" {
				t.Errorf("%d copies are %q, and then %q", count, v.Text(), grown.Text())
			}
		}
	})
}

func TestShortTextsShareAllocations(t *testing.T) {
	const lines, length = 100, 40
	withProcess(t, func(p *rt.Process) {
		m := NewMachine(p)
		allocations := testing.AllocsPerRun(10, func() {
			for range lines {
				forward, backward := empty(), empty()
				for range length {
					forward, backward = m.AppendRune(forward, 'a', 0), m.PrependRune(backward, 'a', 0)
				}
			}
		})
		if allocations > lines/4 {
			t.Errorf("%v allocations for %d lines", allocations, 2*lines)
		}
	})
}
