// Genindex writes the index of the runtime in ../../../rt to the folder rtindex.
package main

import (
	"errors"
	"log"
	"os"
	"path/filepath"

	"github.com/q7go/q7go/transpile/internal/link/indexer"
)

const folder = "rtindex"

func main() {
	log.SetFlags(0)
	indexes, err := indexer.Index("github.com/q7go/q7go/rt", os.DirFS("../../../rt"))
	if err != nil {
		log.Fatal(err)
	}
	err = os.RemoveAll(folder)
	for name, text := range indexes {
		name = filepath.Join(folder, name)
		err = errors.Join(err, os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, text, 0o666))
	}
	if err != nil {
		log.Fatal(err)
	}
}
