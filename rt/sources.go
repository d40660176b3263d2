package rt

import (
	"embed"
	"io/fs"
)

// No pattern says "but not _test.go". These take the names that do not end in
// "est.go", and the linker's tests check that they are all the others.
//
//go:embed *[^t].go */*[^t].go */*/*[^t].go */*/*/*[^t].go
//go:embed *[^s]?.go */*[^s]?.go */*/*[^s]?.go */*/*/*[^s]?.go
//go:embed *[^e]??.go */*[^e]??.go */*/*[^e]??.go */*/*/*[^e]??.go
var sources embed.FS

// Sources returns the Go files, but for the tests, of this package and of those
// below it, from which q7go makes programs self-contained. Executables that never
// call it do not carry them.
func Sources() fs.FS { return sources }
