package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/rt/stax/syntax"
)

func runStax(t *testing.T, cmd *cobra.Command, args ...string) (string, error) {
	t.Helper()
	var output strings.Builder
	cmd.SilenceUsage = true
	cmd.SetOut(&output)
	cmd.SetErr(io.Discard)
	cmd.SetArgs(append([]string{}, args...)) // not nil, which stands for the test's own
	err := cmd.ExecuteContext(t.Context())
	return output.String(), err
}

func TestPackAndUnpack(t *testing.T) {
	const source = `"Hello, World!"P  `
	for _, flags := range [][]string{nil, {"--raw"}} {
		packed, err := runStax(t, newPackCommand(), append(flags, "-e", source)...)
		if err != nil {
			t.Fatal(err)
		}
		if len(flags) > 0 && len(packed) >= len(source) {
			t.Errorf("packed, it has %d bytes", len(packed))
		}
		path := filepath.Join(t.TempDir(), "packed")
		if err := os.WriteFile(path, []byte(packed), 0o666); err != nil {
			t.Fatal(err)
		}
		if got, err := runStax(t, newUnpackCommand(), path); got != source+"\n" {
			t.Errorf("%v: unpacked to %q, %v", flags, got, err)
		}
	}
	_, err := runStax(t, newPackCommand(), "-e", "1\n2")
	if err == nil || !strings.Contains(err.Error(), `cannot hold '\n'`) {
		t.Errorf("packing two lines gives %v", err)
	}
}

func TestTable(t *testing.T) {
	const table = "{\n\". \":\"a1b0\",\n}\n"
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/good":
			_, _ = io.WriteString(w, table)
		case "/other":
			_, _ = io.WriteString(w, table+" ")
		case "/cut":
			w.Header().Set("Content-Length", "1000")
			_, _ = io.WriteString(w, table)
		default:
			http.Error(w, table, http.StatusServiceUnavailable)
		}
	}))
	defer server.Close()
	folder := t.TempDir()
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, folder)
	}
	stored, err := syntax.StoredTable()
	if err != nil {
		t.Fatal(err)
	}
	file := func(name, content string) []string {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		return []string{filepath.Join(folder, name)}
	}

	for _, c := range []struct {
		path    string
		args    []string
		failure string
	}{
		{path: "/good"},
		{path: "/other", failure: "checksum"},
		{path: "/cut", failure: "cut off"},
		{path: "/down", failure: "503"},
		{path: "/down", args: file("windows", strings.ReplaceAll(table, "\n", "\r\n"))},
		{path: "/good", args: file("other", "{}"), failure: "checksum"},
		{path: "/good", args: []string{filepath.Join(folder, "missing")}, failure: "missing"},
	} {
		origin := tableOrigin{server.URL + c.path, fmt.Sprintf("%x", sha256.Sum256([]byte(table)))}
		output, err := runStax(t, newTableCommand(origin), c.args...)
		got, _ := os.ReadFile(stored)
		want := table
		if c.failure != "" {
			want = "what was there"
			if err == nil || !strings.Contains(err.Error(), c.failure) {
				t.Errorf("%s %v: the error is %v, want one about %q", c.path, c.args, err, c.failure)
			}
		} else if output != stored+"\n" {
			t.Errorf("%s %v: prints %q, %v", c.path, c.args, output, err)
		}
		if string(got) != want {
			t.Errorf("%s %v: the stored table is %q, want %q", c.path, c.args, got, want)
		}
		if err := os.WriteFile(stored, []byte("what was there"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
