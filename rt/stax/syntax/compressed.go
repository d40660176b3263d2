package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/stax/internal/radix"
)

// tableVariable names a file to use instead of the stored table.
const tableVariable = "Q7GO_STAX_TABLE"

// A table holds a Huffman tree for each pair of characters that may come before
// the next. A tree lists its leaves from left to right, each as its character
// and, as a digit in base 26, how many left turns end its path.
type table map[string]string

// startOfText comes before the first character, as if a sentence had just ended.
const startOfText = ". "

// StoredTable returns the path in the user's cache folder of the table that
// compressed strings are decoded with.
func StoredTable() (string, error) {
	cache, err := os.UserCacheDir()
	return filepath.Join(cache, "q7go", "stax-table.json"), err
}

func loadTable() (table, error) {
	const advice = "a compressed string needs Stax's table: run `q7go stax table`"
	path := os.Getenv(tableVariable)
	if path == "" {
		var err error
		if path, err = StoredTable(); err != nil {
			return nil, fmt.Errorf("%s (%w)", advice, err)
		}
		_, err = os.Stat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, errors.New(advice + ", or name its file in " + tableVariable)
		}
	}
	data, err := readTable(path)
	if err != nil {
		return nil, fmt.Errorf("%s (%w)", advice, err)
	}
	t := parseTable(string(data))
	if len(t) == 0 {
		return nil, fmt.Errorf("%s (%s is no such table)", advice, path)
	}
	return t, nil
}

// readTable reads no more of a file than a table could take. What is cut short does not parse.
func readTable(path string) ([]byte, error) {
	const maxSize = 4 << 20 // about nine times the table
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, maxSize))
}

// parseTable reads a JSON object of strings that have no escapes, in which a comma
// may follow the last entry. Each parse of a program reads it, so it must be quick.
func parseTable(text string) table {
	t, parts := table{}, strings.Split(text, `"`)
	if len(parts)%4 != 1 || strings.TrimSpace(parts[0]) != "{" {
		return nil
	}
	for parts = parts[1:]; len(parts) > 0; parts = parts[4:] {
		if strings.TrimSpace(parts[1]) != ":" {
			return nil
		}
		t[parts[0]] = parts[2]
	}
	return t
}

// decompress reads a numeral in base 94, the least significant digit first,
// whose bits after the leading one are paths through the trees.
func (t table) decompress(compressed string) (string, error) {
	digits, err := printableDigits(compressed, "`", "a compressed string")
	if err != nil {
		return "", err
	}
	slices.Reverse(digits)
	text := []byte(startOfText)
	for bits := radix.Number(digits, 94).Text(2)[1:]; bits != ""; {
		context := string(text[len(text)-2:])
		leaf, length := follow(t[context], bits)
		if length == 0 {
			return "", fmt.Errorf("the table for compressed strings has no valid tree for %q: run `q7go stax table`", context)
		}
		text, bits = append(text, leaf), bits[min(length, len(bits)):]
	}
	return string(text[len(startOfText):]), nil
}

// follow returns the leaf whose path starts the bits, which go on with zeros,
// and the length of that path. The length is 0 if the tree has no such leaf.
func follow(tree, bits string) (leaf byte, length int) {
	for leaf, path := range leaves(tree) {
		// Leaves come in order, so the first that fits as far as the bits go has only zeros after that.
		if n := min(len(path), len(bits)); string(path[:n]) == bits[:n] {
			return leaf, len(path)
		}
	}
	return 0, 0
}

// leaves yields the leaves of a tree, as far as it is valid, each with its path until the next.
func leaves(tree string) iter.Seq2[byte, []byte] {
	return func(yield func(byte, []byte) bool) {
		var path []byte
		for i := 0; i+1 < len(tree); i += 2 {
			turns := strings.IndexByte("0123456789abcdefghijklmnop", tree[i+1])
			fork := bytes.LastIndexByte(path, '0')
			if turns < 0 || tree[i] > '~' || i > 0 && fork < 0 {
				return
			}
			if i > 0 {
				path = append(path[:fork], '1')
			}
			for range turns {
				path = append(path, '0')
			}
			if !yield(tree[i], path) {
				return
			}
		}
	}
}
