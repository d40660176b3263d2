// Dist builds q7go for each GOOS/GOARCH among its arguments, and writes an
// archive for each and a file of their checksums. Run it in the project's root.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	log.SetFlags(0)
	dir := flag.String("o", "dist", "the `folder` to write to")
	flag.Parse()
	if err := release(*dir, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func release(dir string, platforms []string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		goos, goarch, ok := strings.Cut(platform, "/")
		if !ok {
			return fmt.Errorf("%q is no GOOS/GOARCH", platform)
		}
		name, data, err := archive(goos, goarch)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o666); err != nil {
			return err
		}
		fmt.Println(filepath.Join(dir, name))
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// archive returns a platform's archive: a folder with q7go, its licence and its manual.
func archive(goos, goarch string) (name string, data []byte, err error) {
	stage, err := os.MkdirTemp("", "q7go-dist-")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	name = "q7go-" + goos + "-" + goarch
	if err := copyManual(filepath.Join(stage, name)); err != nil {
		return "", nil, err
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(stage, name), "./cmd/q7go")
	build.Env = append(os.Environ(), "GOOS="+goos, "GOARCH="+goarch, "CGO_ENABLED=0")
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	pack, extension := writeTar, ".tar.gz"
	if goos == "windows" {
		pack, extension = writeZip, ".zip"
	}
	var packed bytes.Buffer
	err = pack(&packed, os.DirFS(stage))
	return name + extension, packed.Bytes(), err
}

func copyManual(dir string) error {
	if err := os.MkdirAll(filepath.Join(dir, "docs", "reference"), 0o755); err != nil {
		return err
	}
	for _, pattern := range []string{"LICENSE", "*.md", "docs/*.md", "docs/*.svg", "docs/reference/*.md"} {
		paths, _ := filepath.Glob(pattern) // its only error is a bad pattern
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			if err := os.WriteFile(filepath.Join(dir, path), text, 0o644); err != nil {
				return err
			}
		}
	}
	return nil
}

func writeTar(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}

func writeZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}
