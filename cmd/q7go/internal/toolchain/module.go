package toolchain

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/q7go/q7go/rt"
)

// A program is built in a temporary module, beside a copy of the runtime. Go's build cache then
// keeps the compiled runtime, and later builds compile only their program.
//
// That cache knows a package by its folder as well as its content. So an overlay shows the copy
// to the go command in a folder that is the same for every build, and that is never made.

const (
	runtimeModule = "github.com/q7go/q7go"
	overlayFile   = "overlay.json"
)

// writeModule writes the module of a program to an empty folder, with its overlay.
func writeModule(dir string, code []byte) error {
	shown := runtimeFolder(dir)
	files, err := runtimeFiles()
	if err != nil {
		return err
	}
	var overlay struct{ Replace map[string]string }
	overlay.Replace = map[string]string{}
	for name, text := range files {
		// The go command ignores a file whose name starts with an underscore.
		copied := filepath.Join(dir, "_"+strings.ReplaceAll(name, "/", "_"))
		overlay.Replace[filepath.Join(shown, name)] = copied
		if err := os.WriteFile(copied, text, 0o666); err != nil {
			return err
		}
	}
	overlayText, err := json.Marshal(overlay)
	if err != nil {
		return err
	}
	goMod := fmt.Appendf(nil, "module program\n\ngo %s\n\nrequire %s v0.0.0\n\nreplace %[2]s => %q\n",
		goVersion, runtimeModule, shown)
	return errors.Join(
		os.WriteFile(filepath.Join(dir, overlayFile), overlayText, 0o666),
		os.WriteFile(filepath.Join(dir, "go.mod"), goMod, 0o666),
		os.WriteFile(filepath.Join(dir, "main.go"), code, 0o666))
}

// runtimeFolder returns where the go command sees the runtime's module. Any Go file that really
// is there would be compiled too, so the place is one that other users cannot write to.
func runtimeFolder(dir string) string {
	userCache, _ := os.UserCacheDir()
	for _, parent := range []string{os.Getenv("GOCACHE"), userCache} {
		if filepath.IsAbs(parent) {
			return filepath.Join(parent, "q7go-runtime")
		}
	}
	return filepath.Join(dir, "runtime") // which is compiled afresh
}

// runtimeFiles returns the files of the runtime's module, by their paths in it.
func runtimeFiles() (map[string][]byte, error) {
	files := map[string][]byte{"go.mod": []byte("module " + runtimeModule + "\n\ngo " + goVersion + "\n")}
	err := fs.WalkDir(rt.Sources(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(rt.Sources(), name)
		// No program needs what embeds the sources, and Go 1.23 cannot embed through an overlay.
		if !bytes.Contains(text, []byte("\n//go:embed ")) {
			files["rt/"+name] = text
		}
		return err
	})
	return files, err
}
