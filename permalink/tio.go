package permalink

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/internal/textfile"
)

// tioNames holds the languages that Try It Online has, with its names for them.
var tioNames = map[string]string{"ly": "ly", "kipple": "kipple-cipple", stax: stax}

// In the state that a link holds, these bytes stand between the fields and after the last that matters here.
const (
	tioSeparator = "\xff"
	tioExtras    = "\xfe"
	tioSettings  = "\xf5"
)

var (
	tioPage = regexp.MustCompile(`^(?i:(?:https?://)?(?:www\.)?tio\.run)(?:/(?:nexus/([^/#?]*))?)?(?:[#?]|$)`)
	// tioFragment matches LANGUAGE#DATA, in which a browser may have escaped the #. A form has a = before any #.
	tioFragment = regexp.MustCompile(`^([\w.-]*)(?:#|%23)`)
)

// cutTIO returns the parts of a link of Try It Online, or of its fragment on any other page.
// The language is empty if the data holds it.
func cutTIO(text string) (language, data string, found bool) {
	_, fragment, _ := strings.Cut(text, "#")
	page := tioPage.FindStringSubmatch(text)
	if page != nil && page[1] != "" {
		return page[1], fragment, true
	}
	if start := tioFragment.FindStringSubmatch(fragment); start != nil {
		return start[1], fragment[len(start[0]):], true
	}
	return "", "", page != nil
}

// parseTIO decodes the data of a link of Try It Online.
func parseTIO(language, data string) (Link, error) {
	data = unescape(data)
	if data == "" {
		return Link{}, errors.New("the link holds no program: on tio.run, that would come after a second #")
	}
	decode := inflateFields
	if strings.Contains(strings.TrimRight(data, "="), "=") || strings.HasPrefix(data, "code=") {
		decode = decodeFields
	}
	fields, err := decode(data)
	if err != nil {
		return Link{}, err
	}
	if language == "" {
		language, fields = fields[0], fields[1:]
	}
	const fixedFields = 4
	if len(fields) < fixedFields {
		return Link{}, errors.New("the link holds no program: its data lacks some of the fields of tio.run")
	}
	header, code, footer, input := fields[0], fields[1], fields[2], fields[3]

	link := Link{Code: code, Input: input, HasInput: true, Compat: true, Run: true}
	for own, theirs := range tioNames {
		if strings.EqualFold(language, theirs) {
			link.Language = own
		}
	}
	if link.Language == "" {
		known := strings.Join(slices.Sorted(maps.Values(tioNames)), ", ")
		return Link{}, fmt.Errorf(
			"the link's program is in %.40q; of the languages of tio.run, q7go has %s", language, known)
	}
	if header != "" {
		link.Code = header + "\n" + link.Code
	}
	if footer != "" {
		link.Code += "\n" + footer
	}
	if !utf8.ValidString(link.Code) {
		return Link{}, errors.New("the link's program is not UTF-8")
	}
	if !link.readsBytes() {
		link.Input = strings.TrimSuffix(input, "\n") // there the text is a file, which a line end may close
	}
	return link.WithArgs(fields[fixedFields:]...), nil
}

func (l Link) readsBytes() bool { return l.Language == "kipple" }

// inflateFields returns the fields of a deflated state.
func inflateFields(data string) ([]string, error) {
	deflated, err := decodeBase64(data)
	if err != nil {
		return nil, err
	}
	inflated, err := io.ReadAll(io.LimitReader(flate.NewReader(strings.NewReader(deflated)), textfile.MaxSourceSize+1))
	switch {
	case len(inflated) > textfile.MaxSourceSize:
		return nil, fmt.Errorf("the link's data inflates to more than the limit of %d MiB", textfile.MaxSourceSize>>20)
	case err != nil:
		return nil, errors.New("the link's data does not inflate; the link may have been cut short")
	}
	state, _, _ := strings.Cut(string(inflated), tioExtras)
	state, _, _ = strings.Cut(state, tioSettings)
	if strings.Count(state, tioSeparator) > maxArgs {
		return nil, fmt.Errorf("the link has more than %d arguments", maxArgs)
	}
	return strings.Split(state, tioSeparator), nil
}

// maxArgs bounds the memory that the fields of a link take beside their text.
const maxArgs = 10_000

// decodeFields returns the fields of the older form, code=…&input=…, in the order of the newer.
func decodeFields(data string) (fields []string, err error) {
	encoded := []string{"", "", "", ""}
	for field := range strings.SplitSeq(data, "&") {
		name, value, _ := strings.Cut(field, "=")
		if i := slices.Index([]string{"header", "code", "footer", "input"}, name); i >= 0 {
			encoded[i] = value
		} else if name == "args" {
			encoded = append(encoded, strings.Split(value, "+")...)
		}
	}
	fields = make([]string, len(encoded))
	for i := 0; i < len(encoded) && err == nil; i++ {
		fields[i], err = decodeBase64(encoded[i])
	}
	return fields, err
}

var toStandardBase64 = strings.NewReplacer("@", "+", "-", "+", "_", "/", "=", "")

func decodeBase64(text string) (string, error) {
	data, err := base64.RawStdEncoding.DecodeString(toStandardBase64.Replace(text))
	if err != nil {
		return "", errors.New("the link's data is not base64; the link may have been cut short")
	}
	return string(data), nil
}

// CheckTIO says why Try It Online cannot hold the link, if it cannot.
func (l Link) CheckTIO() error {
	switch {
	case tioNames[l.language()] == "":
		return errors.New("tio.run lacks this language")
	case l.Cases != cases.Whole:
		return errors.New("tio.run cannot divide an input into cases")
	case !utf8.ValidString(l.Input):
		return errors.New("tio.run takes only UTF-8 as input")
	}
	return nil
}

// tioURL returns a link for which [Link.CheckTIO] holds.
func (l Link) tioURL() string {
	input := l.Input
	if strings.HasSuffix(input, "\n") && !l.readsBytes() {
		input += "\n" // so that the last, empty line is read
	}
	fields := append([]string{tioNames[l.language()], "", l.Code, "", input}, l.Args()...)
	var deflated bytes.Buffer
	// The level is valid, and a buffer takes every write.
	w, _ := flate.NewWriter(&deflated, flate.BestCompression)
	_, _ = io.WriteString(w, strings.Join(fields, tioSeparator))
	_ = w.Close()
	return TIO + "##" + strings.ReplaceAll(base64.RawStdEncoding.EncodeToString(deflated.Bytes()), "+", "@")
}
