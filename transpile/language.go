package transpile

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/q7go/q7go/transpile/internal/lang"
)

// A Language describes one of the languages that q7go compiles.
type Language struct {
	Name       string   // what [Read] takes, such as "q7"
	Title      string   // the name in prose, such as "Microscript II"
	Extensions []string // in lower case, with the dot
}

// Languages lists the languages that q7go compiles.
func Languages() []Language {
	all := make([]Language, len(registry))
	for i, l := range registry {
		all[i] = describe(l)
	}
	return all
}

func describe(l *lang.Language) Language {
	return Language{Name: l.Name, Title: l.Title, Extensions: slices.Clone(l.Extensions)}
}

// findLanguage returns the language of that name or, if name is empty, the one
// that the file's extension stands for.
func findLanguage(name, file string) (*lang.Language, error) {
	extension := strings.ToLower(filepath.Ext(file))
	var choices []string
	for _, l := range registry {
		if isCalled(l, name) || name == "" && slices.Contains(l.Extensions, extension) {
			return l, nil
		}
		choices = append(choices, l.Name+" ("+strings.Join(l.Extensions, ", ")+")")
	}
	if name != "" {
		return nil, badOption("unknown language %q; the choices are %s", name, strings.Join(choices, ", "))
	}
	return nil, badOption("cannot tell the language of %q from its extension; the choices are %s", file,
		strings.Join(choices, ", "))
}

// isCalled reports whether name, in any case, is a language's name, one of its
// extensions, or its title, in which a version may be a digit or left out.
func isCalled(l *lang.Language, name string) bool {
	plain := strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(name))
	title, version, _ := strings.Cut(strings.ToLower(l.Title), " ")
	digit := strings.ReplaceAll(version, "ii", "2")
	return slices.Contains([]string{l.Name, title, title + version, title + digit}, plain) ||
		slices.Contains(l.Extensions, "."+plain)
}
