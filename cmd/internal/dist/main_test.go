package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"
	"testing/fstest"
)

// The command's tests unpack and use a tar archive; this covers the one for Windows.
func TestZip(t *testing.T) {
	var packed bytes.Buffer
	if err := writeZip(&packed, fstest.MapFS{"q7go-windows-amd64/q7go.exe": {Data: []byte("MZ")}}); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := fs.ReadFile(archive, "q7go-windows-amd64/q7go.exe"); string(got) != "MZ" {
		t.Errorf("got %q and %v", got, err)
	}
}
