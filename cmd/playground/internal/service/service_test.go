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
		s.flush()
		if page.text+page.line != want {
			t.Errorf("%.40q shows %.40q", output, page.text+page.line)
		}
	}
}

// exchange returns the messages that answer a request. Each pause is answered with a step.
func exchange(name string, params any) (messages []string) {
	methods := Evaluator().With(Golfing())
	text, _ := json.Marshal(map[string]any{"id": 1, "method": name, "params": params})
	Answer(methods, string(text), func(message string) {
		messages = append(messages, message)
		if strings.Contains(message, `"pause"`) {
			Answer(methods, `{"method": "resume", "params": {"step": true}}`, func(string) {})
		}
	})
	return messages
}

func TestReplies(t *testing.T) {
	const public = "https://example.com/"
	stax := func(code string) Program { return Program{Language: "stax", Code: code} }
	for _, c := range []struct {
		method string
		params any
		want   string
	}{
		{"open", "#p=9593e7f7e5&i=3&m=2&a=1", `"òôτ≈σ","input":"3","cases":"lines","compat":false,"args":[]},"run":true`},
		{"open", "#c=1&l=perl", `"foreign":true`},
		{"open", "##Ky5JrPhv9N9YK@B/TZhXwP//@Xmp/0vK8wE", `"compat":true,"args":["one","two"]`},
		{"readProgram", file{"a.stax", "stax", []byte("\x95\x93\xe7\xf7\xe5")}, `"result":"òôτ≈σ"`},
		{"readProgram", file{"a.ly", "ly", []byte("\xff\xfe1\x00\r\x00\n\x00u\x00")}, `"result":"1\nu"`},
		{"readProgram", file{"a.ly", "ly", []byte("\xe9")}, `"error":"a.ly:1:1: `},
		{"readInput", file{"in", "ly", []byte("\ufeffa\r\nb\r\n")}, `"result":"a\nb"`},
		{"readInput", file{"in", "ly", nil}, `"result":""`},
		{"readInput", file{"in", "kipple", []byte("a\r\n")}, `"result":"a\r\n"`},
		{"readInput", file{"in", "kipple", []byte("\xe9")}, `"error":"in is not UTF-8`},
		{"save", stax("òôτ≈σ"), `"result":"lZPn9+U="`},
		{"save", Program{Language: "ly", Code: "ò"}, `"result":"w7I="`},
		{"open", "#p=959", `"error":"the link's parameter p`},
		{"share", located{stax("1"), "http://a/b#c"}, `"http://a/b#c=1\u0026i=\u0026a=1"`},
		{"analyse", stax("'😀\n3-x"), `{"from":4,"to":5,"role":"number","summary":"pushes 3"}`},
		{"analyse", Program{Language: "q7", Code: "#!/q7go\n\"😀\"o"}, `"findings":[{"from":12,"to":13,"severity":"error"`},
		{"analyse", stax("òôτ≈σ"), `"size":5,"unpacked":"R{Jm|+"`},
		{"explain", located{Program{Language: "ly", Code: "1u"}, public}, "[Run it](https://tio.run/##"},
		{"explain", located{Program{Language: "q7", Code: "1"}, public}, "[Run it](" + public + "#l=q7"},
		{"explain", located{Program{Language: "q7", Code: "1"}, "http://localhost:8077/"}, "```\\n\",\"warnings\":[]"},
		{"explain", located{stax("5R|M"), public}, `"warnings":["program:1:3: warning: the author's`},
		{"rewrite", rewriting{`1 "wf%&"!`, "uncompress"}, `"code":"1 z1000+1001+1002+"`},
		{"rewrite", rewriting{"1\n`é`", "uncompress"}, `"error":"program:2:1: `},
		{"literal", "123, -234, 456", `\"!"`},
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
