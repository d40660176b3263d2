package rt

import (
	"embed"
	"io/fs"
)

//go:embed *.go */*.go */*/*.go */*/*/*.go
var sources embed.FS

// Sources returns the Go files of this package and of those below it, from which q7go
// makes programs self-contained. Executables that never call it do not carry them.
func Sources() fs.FS { return sources }
