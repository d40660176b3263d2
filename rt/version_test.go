package rt

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Self-contained output copies the runtime into modules of an older Go, with no
// dependencies. Vet knows in which version each name of the library came.
func TestRuntimeNeedsOnlyGo123(t *testing.T) {
	hidden := map[string]string{}
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, "_test.go") {
			hidden[path] = ""
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	overlay, _ := json.Marshal(struct{ Replace map[string]string }{hidden})
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module github.com/q7go/q7go\n\ngo 1.23\n", "overlay.json": string(overlay)} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	vet := exec.Command("go", "vet", "-stdversion", "-modfile", filepath.Join(dir, "go.mod"), "-overlay", filepath.Join(dir, "overlay.json"), "./...")
	vet.Env = append(os.Environ(), "GOWORK=off", "GOPROXY=off")
	if report, err := vet.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, report)
	}
}
