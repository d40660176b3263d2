package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/stax/syntax"
)

const (
	home = "cmd/playground"
	web  = home + "/web"
)

var wasmTarget = []string{"GOOS=js", "GOARCH=wasm"}

// build writes the site beside its folder and then swaps it in, so a failure leaves the last one whole.
func build(dir string) error {
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		if _, err := os.Stat(filepath.Join(dir, "compiler.wasm")); err != nil {
			return fmt.Errorf("%s holds files that are not the site's", dir)
		}
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	fresh := dir + ".new"
	defer os.RemoveAll(fresh)
	if err := errors.Join(os.RemoveAll(fresh), os.CopyFS(fresh, os.DirFS(web+"/static"))); err != nil {
		return err
	}
	for _, step := range []func(string) error{buildWasm, bundle} {
		if err := step(fresh); err != nil {
			return err
		}
	}
	return errors.Join(os.RemoveAll(dir), os.Rename(fresh, dir))
}

func command(env []string, args ...string) (string, error) {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", args[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}

func copyFile(to, from string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, data, 0o666)
}

// modules holds the folder of each WebAssembly module, with the build tag that leaves out what it does not need.
var modules = map[string]string{"stax": "q7go_staxonly", "others": "q7go_nostax", "compiler": ""}

// notInlined are the packages that no running program spends its time in. Without inlining they are smaller.
var notInlined = []string{
	"./transpile/...", "./staxgolf", "compress/...", "encoding/json", "fmt", "reflect", "regexp/...", "time",
}

func buildModule(dir, name string) error {
	path := filepath.Join(dir, name+".wasm")
	args := []string{"go", "build", "-trimpath", "-ldflags=-s -w", "-tags=" + modules[name], "-o", path}
	for _, pattern := range notInlined {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	if _, err := command(wasmTarget, append(args, "./"+home+"/internal/"+name)...); err != nil {
		return err
	}
	module, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if module, err = joinSegments(module); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.WriteFile(path, module, 0o666)
}

// buildWasm adds the modules, and the script by which this version of Go runs them.
func buildWasm(dir string) error {
	for name := range modules {
		if err := buildModule(dir, name); err != nil {
			return err
		}
	}
	root, err := command(nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	return copyFile(filepath.Join(dir, "wasm_exec.js"), filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
}

// addTable adds the table of compressed strings, and reports whether there is one.
func addTable(dir string) (bool, error) {
	stored, _ := syntax.StoredTable() // with no cache folder there is none
	named := os.Getenv("Q7GO_STAX_TABLE")
	err := copyFile(filepath.Join(dir, "stax-table.json"), cmp.Or(named, stored))
	if named == "" && errors.Is(err, fs.ErrNotExist) {
		fmt.Println("The site has no table for Stax's compressed strings, so the page will ask for the file.")
		fmt.Println("To include it, run `q7go stax table` and build again.")
		return false, nil
	}
	return err == nil, err
}

// bundle adds the scripts, with the catalogue built into them.
func bundle(dir string) error {
	c, err := newCatalogue("fixtures")
	if err != nil {
		return err
	}
	if c.HasTable, err = addTable(dir); err != nil {
		return err
	}
	data, err := json.Marshal(c)
	if err != nil {
		return err
	}
	path := filepath.Join(dir, "catalogue.json")
	defer os.Remove(path)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		return err
	}
	sizes, err := moduleSizes(dir)
	if err != nil {
		return err
	}
	esbuild := []string{
		web + "/node_modules/.bin/esbuild", "--bundle", "--minify", "--target=es2022", "--log-level=warning",
		"--outdir=" + dir,
	}
	page := []string{
		web + "/src/main.ts", web + "/src/preload.ts", "--format=esm", "--splitting",
		"--alias:catalogue=" + path, "--define:MODULE_SIZES=" + string(sizes),
	}
	if _, err := command(nil, slices.Concat(esbuild, page)...); err != nil {
		return err
	}
	if _, err := command(nil, append(esbuild, web+"/worker/worker.ts")...); err != nil {
		return err
	}
	return addLicences(dir)
}

// moduleSizes returns JSON for the page's progress bar. A host that compresses does not say how much will arrive.
func moduleSizes(dir string) ([]byte, error) {
	sizes := map[string]int64{}
	for name := range modules {
		info, err := os.Stat(filepath.Join(dir, name+".wasm"))
		if err != nil {
			return nil, err
		}
		sizes[name] = info.Size()
	}
	return json.Marshal(sizes)
}

// addLicences gathers the notices that must go with copies of the bundled code.
func addLicences(dir string) error {
	data, err := os.ReadFile(web + "/package-lock.json")
	if err != nil {
		return err
	}
	var lock struct{ Packages map[string]struct{ Dev bool } }
	if err := json.Unmarshal(data, &lock); err != nil {
		return err
	}
	const folder = "{{with .Module}}{{.Dir}}{{else}}{{.Root}}{{end}}"
	folders, err := command(wasmTarget, "go", "list", "-deps", "-f", folder, "./"+home+"/internal/compiler")
	if err != nil {
		return err
	}
	all := strings.Split(folders, "\n")
	for path, p := range lock.Packages {
		if path != "" && !p.Dev {
			all = append(all, filepath.Join(web, path))
		}
	}
	var notices []string
	for _, folder := range all {
		if notice, err := os.ReadFile(filepath.Join(folder, "LICENSE")); err == nil {
			notices = append(notices, string(notice))
		}
	}
	slices.Sort(notices)
	return os.WriteFile(filepath.Join(dir, "licences.txt"),
		[]byte(strings.Join(slices.Compact(notices), "\n\n----\n\n")), 0o666)
}
