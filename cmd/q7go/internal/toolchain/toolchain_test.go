package toolchain

import (
	"os"
	"strings"
	"testing"
)

func TestPinsMatchTheProject(t *testing.T) {
	for file, want := range map[string][]string{
		"go.mod": {"\ngo " + goVersion + "\n", RegexpModule + " " + RegexpVersion + "\n"},
		"go.sum": {regexpSums},
	} {
		text, err := os.ReadFile("../../../../" + file)
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range want {
			if !strings.Contains(string(text), line) {
				t.Errorf("%s lacks %q", file, line)
			}
		}
	}
}

func TestNeedsRegexp(t *testing.T) {
	quoted := `"` + RegexpModule + `"`
	for code, want := range map[string]bool{
		"package main\nimport (\n\"fmt\"\n" + quoted + "\n)": true,
		"package main\nimport \"fmt\"\nconst s = " + quoted:  false,
		"// " + quoted + "\npackage main":                    false,
	} {
		if got := NeedsRegexp([]byte(code)); got != want {
			t.Errorf("got %v for\n%s", got, code)
		}
	}
}
