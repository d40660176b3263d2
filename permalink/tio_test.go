package permalink

import (
	"strings"
	"testing"

	"github.com/q7go/q7go/cases"
	"github.com/q7go/q7go/internal/textfile"
)

func TestFormsOfTIO(t *testing.T) {
	want := Link{Language: "ly", Code: "h\nc?>\nf", Input: "1\n2", HasInput: true, Compat: true, Run: true}
	want = want.WithArgs("a", "é")
	const (
		whole  = "y6n8n/E/2d7uf9p/Qy4jrv@J/w@vBAA"
		fields = "y/ifbG/3P@2/IZfR/8T/h1cCAA"
		form   = "header=aA&code=Yz8@&footer=Zg&input=MQoy&args=YQ+w6k&debug=on"
		extras = "y6n8n/E/2d7uf9p/Qy6j/4n/D6/8l19QkpmfV/xft@JrXn5yYnJGKgA"
	)
	for _, text := range []string{
		"https://tio.run/##" + whole, "tio.run/##" + whole, "https://tio.run/#%23" + whole, "##" + whole,
		"http://localhost:8077/##" + extras, "https://tio.run/#ly#" + fields, "https://tio.run/nexus/ly#" + fields,
		"https://tio.run/#ly#" + form, "https://tio.run/nexus/ly#" + form,
	} {
		if got, err := Parse(text); got != want || err != nil || !Is(text) {
			t.Errorf("%s gives %+v, %v", text, got, err)
		}
	}
}

func TestTIOErrors(t *testing.T) {
	huge := Link{Language: "ly", Code: strings.Repeat(" ", textfile.MaxSourceSize)}.URL(TIO)
	for text, want := range map[string]string{
		"https://tio.run/#ly":            "holds no program",
		"https://tio.run/#jelly#code=MQ": `is in "jelly"`,
		"https://tio.run/##y6n8/98QAA":   "lacks some of the fields",
		"https://tio.run/##y6n8/9/Q":     "cut short",
		"https://tio.run/##*":            "not base64",
		"https://tio.run/#ly#code=/w":    "not UTF-8",
		huge:                             "more than the limit of 16 MiB",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s gives %v, want %q", text, err, want)
		}
	}
}

func TestTIOHoldsWhatItCan(t *testing.T) {
	for _, language := range []string{"ly", "kipple", "stax"} {
		for _, input := range []string{"", "a", "a\n", "é\n\n"} {
			want := Link{Language: language, Code: "1\n", Input: input, HasInput: true, Compat: true, Run: true}
			want = want.WithArgs("", "x")
			for _, base := range []string{TIO, ""} {
				if got, err := Parse(want.URL(base)); got != want || err != nil {
					t.Errorf("%+v comes back from %q as %+v, %v", want, base, got, err)
				}
			}
		}
	}
	for _, link := range []Link{{Language: "q7"}, {Cases: cases.Lines}, {Language: "kipple", Input: "\xff"}} {
		if link.CheckTIO() == nil || link.URL(TIO) != "" {
			t.Errorf("%+v gives %s", link, link.URL(TIO))
		}
	}
}
