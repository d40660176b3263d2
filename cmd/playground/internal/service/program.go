package service

import (
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/permalink"
	"github.com/q7go/q7go/transpile"
)

// A Program is all that the page's controls hold.
type Program struct {
	Language string     `json:"language"`
	Code     string     `json:"code"`
	Input    string     `json:"input"`
	Cases    cases.Mode `json:"cases"`
	Compat   bool       `json:"compat"`
	Args     []string   `json:"args"`
}

func (p Program) read() (*transpile.Source, error) {
	return transpile.ReadLinkAs("program", permalink.Link{Language: p.Language, Code: p.Code}.WithArgs(p.Args...))
}

func (p Program) options() transpile.Options { return transpile.Options{Compat: p.Compat} }

// An offsets converts between the bytes of a source's text and the units of what
// the page shows: the program itself or, if that is packed, the unpacked text.
type offsets struct {
	units    []int32 // before each byte, and the end
	unpacked bool
}

func newOffsets(p Program, source *transpile.Source) offsets {
	text := source.Text()
	skipped, shown := strings.CutSuffix(p.Code, text) // a #! line
	o, count := offsets{units: make([]int32, 0, len(text)+1), unpacked: !shown}, 0
	if shown {
		count = len(utf16.Encode([]rune(skipped)))
	}
	for i, r := range text + "\n" {
		for len(o.units) <= i {
			o.units = append(o.units, int32(count))
		}
		count += utf16.RuneLen(r)
	}
	return o
}

func (o offsets) toUnits(offset int) int { return int(o.units[offset]) }

func (o offsets) toBytes(units int) int {
	after, _ := slices.BinarySearch(o.units, int32(units)+1)
	return after - 1
}
