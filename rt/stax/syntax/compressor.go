package syntax

import (
	"bytes"
	"math/big"
	"slices"

	"github.com/q7go/q7go/rt/stax/internal/radix"
)

// A Compressor writes what stands between the back quotes of a compressed string.
type Compressor struct{ table table }

// NewCompressor loads the table.
func NewCompressor() (*Compressor, error) {
	t, err := loadTable()
	if err != nil {
		return nil, err
	}
	return &Compressor{t}, nil
}

// Compress returns the shortest form of a text, if the table has its characters.
func (c *Compressor) Compress(text string) (compressed string, ok bool) {
	return c.search(text, func(leaf, char byte) bool { return leaf == char })
}

// CompressAnyCase is [Compressor.Compress] for the best choice of each letter's case.
func (c *Compressor) CompressAnyCase(text string) (compressed string, ok bool) {
	return c.search(text, func(leaf, char byte) bool { return bytes.EqualFold([]byte{leaf}, []byte{char}) })
}

// A prefix is the bits of one way to write the start of a text.
type prefix struct {
	context string // its last two characters
	length  int    // of all its bits
	path    []byte // of its last character
	before  *prefix
}

// search is Viterbi's algorithm: of the prefixes that end alike, only the shortest can win.
func (c *Compressor) search(text string, accepts func(leaf, char byte) bool) (string, bool) {
	prefixes := []*prefix{{context: startOfText, length: 1, path: []byte{'1'}}}
	for i, char := range []byte(text) {
		var longer []*prefix
		for _, before := range prefixes {
			for leaf, path := range leaves(c.table[before.context]) {
				if !accepts(leaf, char) || len(path) == 0 {
					continue
				}
				if i == len(text)-1 { // its zeros go without saying, once one bit has started it
					path = path[:max(len(bytes.TrimRight(path, "0")), 1)]
				}
				next := &prefix{before.context[1:] + string(rune(leaf)), before.length + len(path), slices.Clone(path), before}
				if rival := slices.IndexFunc(longer, func(p *prefix) bool { return p.context == next.context }); rival < 0 {
					longer = append(longer, next)
				} else if next.length < longer[rival].length {
					longer[rival] = next
				}
			}
		}
		prefixes = longer
	}
	if len(prefixes) == 0 {
		return "", false
	}
	return slices.MinFunc(prefixes, func(a, b *prefix) int { return a.length - b.length }).numeral(), true
}

// numeral is the inverse of the first part of [table.decompress].
func (p *prefix) numeral() string {
	bits := make([]byte, p.length)
	for ; p != nil; p = p.before {
		copy(bits[p.length-len(p.path):], p.path)
	}
	number, _ := new(big.Int).SetString(string(bits), 2)
	var text []byte
	for _, digit := range slices.Backward(radix.Digits(number, 94)) {
		digit += ' '
		if digit >= '`' {
			digit++
		}
		text = append(text, byte(digit))
	}
	return string(text)
}
