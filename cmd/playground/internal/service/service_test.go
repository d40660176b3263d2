package service

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// shown plays updates as the page does.
type shown struct{ text, line string }

func (s *shown) apply(event any) {
	if u, ok := event.(update); ok {
		if u.Clear {
			s.text = ""
		}
		s.text, s.line = s.text+u.Text, u.Line
	}
}

func TestScreen(t *testing.T) {
	long := strings.Repeat("é", longLine)
	for output, want := range map[string]string{
		"a\nb":                    "a\nb",
		"one\nabcd\rxé\r\nz":      "one\nxécd\nz",
		"old\nline\fnew":          "new",
		"é😀c\rab":                 "abc",
		long + "\n":               long + "\n",
		strings.Repeat("-\r", 99): "-",
	} {
		var page shown
		s := &screen{send: page.apply}
		for _, b := range []byte(output) {
			fmt.Fprintf(s, "%s", []byte{b})
		}
		if s.flush(); page.text+page.line != want {
			t.Errorf("%.40q shows %.40q", output, page.text+page.line)
		}
	}
}

// exchange returns the messages that answer a request. Each pause is answered with a step.
func exchange(name string, params any) (messages []string) {
	methods := Evaluator()
	text, _ := json.Marshal(map[string]any{"id": 1, "method": name, "params": params})
	Answer(methods, string(text), func(message string) {
		if messages = append(messages, message); strings.Contains(message, `"pause"`) {
			Answer(methods, `{"method": "resume", "params": {"step": true}}`, func(string) {})
		}
	})
	return messages
}

func TestReplies(t *testing.T) {
	stax := func(code string) Program { return Program{Language: "stax", Code: code} }
	for _, c := range []struct {
		method string
		params any
		want   string
	}{
		{"open", "#p=9593e7f7e5&i=3&m=2&a=1", `{"program":{"language":"stax","code":"òôτ≈σ","input":"3","cases":"lines","compat":false},"run":true}`},
		{"open", "#p=959", `"error":"the link's parameter p`},
		{"share", located{stax("1"), "http://a/b#c"}, `"http://a/b#c=1\u0026i=\u0026a=1"`},
		{"analyse", stax("'😀\n3-x"), `{"from":4,"to":5,"role":"number","summary":"pushes 3"}`},
		{"analyse", Program{Language: "q7", Code: "#!/q7go\n\"😀\"o"}, `"findings":[{"from":12,"to":13,"severity":"error"`},
		{"analyse", stax("òôτ≈σ"), `"size":5,"unpacked":"R{Jm|+"`},
		{"explain", located{Program{Language: "ly", Code: "1u"}, "http://a/"}, "[Run it](http://a/#l=ly"},
		{"rewrite", rewriting{"R { J m |+", "golf"}, `"code":"òôτ≈σ","size":5`},
		{"literal", "1000", `"code":"Vk"`},
		{"run", launch{Program: Program{Language: "q7", Code: "N", Input: "x\n7", Cases: "lines"}}, `"cases":2,"failures":1`},
		{"run", launch{Program: stax("1P|:2")}, `"clear":true`},
		{"run", launch{Program: stax(`W'aVM*P`)}, "more than 8 MiB"},
		{"run", launch{Program: stax("'aVM*W|`")}, "more than 8 MiB"},
		{"run", launch{stax("'😀 1 2"), &resumption{Breakpoints: []int{4}}}, `"from":4,"to":5,"instruction":"1","steps":1`},
	} {
		if got := strings.Join(exchange(c.method, c.params), "\n"); !strings.Contains(got, c.want) {
			t.Errorf("%s %+v gives\n%.2000s\nwithout %s", c.method, c.params, got, c.want)
		}
	}
}

func TestCompile(t *testing.T) {
	got, err := compile(Program{Language: "q7", Code: `"😀"PNP`})
	if err != nil {
		t.Fatal(err)
	}
	lines, read := strings.Split(got.Go, "\n"), ""
	for _, o := range got.Origins {
		if o.At == 5 { // N, after a character of two units
			read += lines[o.Line-1]
		}
	}
	if !strings.Contains(read, "ReadInt") || !strings.HasPrefix("\n"+lines[got.RuntimeLine-3], lastDeclaration) {
		t.Errorf("N became %q, and the runtime starts on line %d", read, got.RuntimeLine)
	}
}
