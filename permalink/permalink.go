// Package permalink reads and writes the links in which programs travel.
//
// A link's fragment is form-encoded, as on staxlang.xyz, and holds everything:
// nothing is ever fetched. A link that this package has written opens in every
// later version.
//
//	c       the source, as text; it wins over p
//	p       the bytes of a packed Stax program, in hex
//	i       the input, as typed in a text box
//	m       1: empty lines separate the cases; 2: each line is a case
//	a       1: run on opening
//	l       the language, by default stax
//	compat  1: follow the author's interpreter
//	arg     an argument of the program; it may be repeated
//
// Other parameters are ignored. The links of Try It Online are read and written too.
package permalink

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/rt/stax/syntax"
)

// The pages that open links.
const (
	StaxSite   = "https://staxlang.xyz/"  // for Stax alone
	TIO        = "https://tio.run/"       // Try It Online, for Ly, Kipple and Stax
	Playground = "http://localhost:8077/" // where make playground serves
)

const stax = "stax"

// A Link is a program with its input.
type Link struct {
	Language string // empty means Stax
	Code     string // packed Stax is in the characters of its code page
	// Input is as typed in a text box: every line end is meant, and none closes
	// it. HasInput tells an empty one from none.
	Input    string
	HasInput bool
	Cases    cases.Mode
	Compat   bool
	Run      bool // on opening

	args string // each after an argMark, since a slice would keep links from being compared
}

// argMark is a byte that UTF-8 never has.
const argMark = "\xff"

// Args returns the program's arguments.
func (l Link) Args() []string { return strings.Split(l.args, argMark)[1:] }

// WithArgs returns the link with these arguments. What is not UTF-8 in them is replaced.
func (l Link) WithArgs(args ...string) Link {
	var all strings.Builder
	for _, arg := range args {
		all.WriteString(argMark + strings.ToValidUTF8(arg, "\uFFFD"))
	}
	l.args = all.String()
	return l
}

func (l Link) language() string { return cmp.Or(l.Language, stax) }

// An Error says what is wrong with a parameter of a link.
type Error struct {
	Parameter, Message string
}

func (e *Error) Error() string {
	return fmt.Sprintf("the link's parameter %s %s", e.Parameter, e.Message)
}

var looksLikeLink = regexp.MustCompile(`^((?i:https?|file)://|(www\.)?staxlang\.xyz/?#|(www\.)?tio\.run/(#|nexus/)|` +
	`#\w+=|#[\w.-]*#[\w@/=&+%-]{8})`)

// Is reports whether text is meant as a link, and not as the name of a file.
func Is(text string) bool { return looksLikeLink.MatchString(text) }

var modes = map[string]cases.Mode{"1": cases.Blocks, "2": cases.Lines}

// Parse decodes a URL, or just its fragment with the #.
func Parse(text string) (_ Link, err error) {
	text = strings.TrimSpace(text)
	if language, data, found := cutTIO(text); found {
		return parseTIO(language, data)
	}
	_, fragment, found := strings.Cut(text, "#")
	if !found {
		return Link{}, errors.New("the link holds no program: that would be in the parameter c or p, after a #; nothing is fetched")
	}
	values, args := decodeForm(fragment)
	link := Link{
		Language: cmp.Or(values["l"], stax), Cases: modes[values["m"]],
		Run: values["a"] == "1", Compat: values["compat"] == "1",
	}.WithArgs(args...)
	link.Input, link.HasInput = values["i"]
	if compat := values["compat"]; !link.Compat && compat != "" && compat != "0" {
		return Link{}, &Error{"compat", fmt.Sprintf("is %q, but must be 0 or 1", compat)}
	}
	link.Code, found = values["c"]
	switch {
	case !utf8.ValidString(link.Code):
		err = &Error{"c", "is not UTF-8"}
	case link.Code == "" && values["p"] != "":
		link.Code, err = decodePacked(values["p"], link.Language)
	case !found:
		err = errors.New("the link holds no program: it has neither the parameter c nor p")
	}
	if err != nil {
		return Link{}, err
	}
	return link, nil
}

// decodeForm returns the first value of each name, and all those of arg. Unlike
// [url.ParseQuery], and like browsers, it takes a semicolon for text.
func decodeForm(form string) (values map[string]string, args []string) {
	values = map[string]string{}
	for field := range strings.SplitSeq(form, "&") {
		name, encoded, _ := strings.Cut(field, "=")
		value := unescape(strings.ReplaceAll(encoded, "+", " "))
		if _, seen := values[name]; !seen {
			values[name] = value
		}
		if name == "arg" {
			args = append(args, value)
		}
	}
	return values, args
}

var escapes = regexp.MustCompile(`(%[[:xdigit:]]{2})+`)

// unescape leaves a % that starts no escape, as browsers do.
func unescape(text string) string {
	return escapes.ReplaceAllStringFunc(text, func(run string) string {
		decoded, _ := url.PathUnescape(run) // the pattern has checked it
		return decoded
	})
}

func decodePacked(digits, language string) (string, error) {
	packed, err := hex.DecodeString(digits)
	switch {
	case language != stax:
		return "", &Error{"p", fmt.Sprintf("is for packed Stax, but the language is %q", language)}
	case errors.Is(err, hex.ErrLength):
		return "", &Error{"p", "has an odd number of hex digits; the link may have been cut short"}
	case err != nil:
		return "", &Error{"p", "has a character that is no hex digit"}
	case !syntax.IsPacked(packed):
		return "", &Error{"p", "is no packed program: its first byte is below 0x80"}
	}
	return syntax.ToText(packed), nil
}

// URL returns the link as the address of a page, whose own fragment is dropped.
// The empty base is [StaxSite] for Stax and [Playground] for the rest.
// The base [TIO] gives a link in that site's form, or none if [Link.CheckTIO] fails.
func (l Link) URL(base string) string {
	if tioPage.MatchString(base) {
		if l.CheckTIO() != nil {
			return ""
		}
		return l.tioURL()
	}
	isStax := l.language() == stax
	if base == "" && isStax {
		base = StaxSite
	}
	base, _, _ = strings.Cut(cmp.Or(base, Playground), "#")

	var fields []string
	add := func(wanted bool, name, value string) {
		if wanted {
			fields = append(fields, name+"="+url.QueryEscape(value))
		}
	}
	packed, rest := syntax.FromText(l.Code)
	isPacked := isStax && rest == "" && syntax.IsPacked(packed)
	add(!isStax, "l", l.Language)
	add(isPacked, "p", hex.EncodeToString(packed))
	add(!isPacked, "c", l.Code)
	add(l.HasInput || l.Input != "", "i", l.Input)
	add(l.Run, "a", "1")
	add(l.Cases == cases.Blocks, "m", "1")
	add(l.Cases == cases.Lines, "m", "2")
	add(l.Compat, "compat", "1")
	for _, arg := range l.Args() {
		add(true, "arg", arg)
	}
	return base + "#" + strings.Join(fields, "&")
}
