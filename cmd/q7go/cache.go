package main

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"github.com/q7go/q7go/cmd/q7go/internal/toolchain"
	"github.com/q7go/q7go/transpile"
)

const (
	// An executable's time of change records its last use, to within touchAfter.
	touchAfter = 24 * time.Hour
	evictAfter = 30 * touchAfter

	cachedPrefix = "q7go-"
)

// cachePath returns where the executable for a program belongs. Its
// name is a hash of all that decides its behaviour.
func cachePath(source *transpile.Source, options transpile.Options) (string, error) {
	dir := os.Getenv("Q7GO_CACHE")
	if dir == "" {
		user, err := os.UserCacheDir()
		if err != nil {
			return "", fmt.Errorf("no cache folder (%w): set Q7GO_CACHE to one", err)
		}
		dir = filepath.Join(user, "q7go", "run")
	}
	self, err := ownBuild()
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	sample := options.Sample
	options.Sample = nil
	fmt.Fprintf(hash, "%q %x %#v %q %t\n", self, source.Hash(), options, os.Getenv("Q7GO_STAX_TABLE"), sample != nil)
	fmt.Fprintf(hash, "%q\n", toolchain.Settings())
	if sample != nil {
		fmt.Fprint(hash, *sample)
	}
	name := fmt.Sprintf("%s%x", cachedPrefix, hash.Sum(nil)[:16])
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return filepath.Abs(filepath.Join(dir, name))
}

// ownBuild tells this build of q7go from others. A hash of the executable would
// take longer than many programs run.
func ownBuild() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	file, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	info, _ := debug.ReadBuildInfo()
	return fmt.Sprint(file.Size(), file.ModTime().UnixNano(), info), nil
}

// useCached reports whether the cache has an executable, and records the use.
func useCached(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.Size() == 0 {
		return false
	}
	if now := time.Now(); now.Sub(info.ModTime()) > touchAfter {
		_ = os.Chtimes(path, now, now) // at worst it is built again
	}
	return true
}

// store adds what create writes to the cache, whole or not at all, so that
// simultaneous runs need no lock.
func store(path string, create func(path string) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	evict(filepath.Dir(path))
	temporary := path + "." + rand.Text()
	defer os.Remove(temporary)
	if err := create(temporary); err != nil {
		return err
	}
	// Windows refuses to replace an executable that another run has just started.
	if err := os.Rename(temporary, path); err != nil && !useCached(path) {
		return err
	}
	return nil
}

// evict removes the executables that have long been unused, and nothing else:
// Q7GO_CACHE may name a folder that holds other files too.
func evict(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name, _, _ := strings.Cut(entry.Name(), ".")
		hash, ours := strings.CutPrefix(name, cachedPrefix)
		if !ours || len(hash) != 32 || strings.Trim(hash, "0123456789abcdef") != "" {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > evictAfter {
			os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}
