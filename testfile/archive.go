package testfile

import (
	"bytes"
	"path/filepath"

	"golang.org/x/tools/txtar"
)

func parseArchive(data []byte) (programs []Program, err error) {
	archive := txtar.Parse(data)
	line := 1 + bytes.Count(archive.Comment, []byte("\n"))
	all, seen := []Case{{Line: line}}, map[string]bool{}
	for _, file := range archive.Files {
		if seen[file.Name] {
			all, seen = append(all, Case{}), map[string]bool{}
		}
		c := &all[len(all)-1]
		switch stream := map[string]*string{"stdin": &c.Stdin, "stdout": &c.Stdout, "stderr": &c.Stderr}[file.Name]; {
		case stream != nil:
			if len(seen) == 0 {
				c.Line = line
			}
			*stream, seen[file.Name] = string(file.Data), true
		case filepath.Ext(file.Name) == "":
			return nil, atLine(line, "%q is neither a program, with its extension, nor stdin, stdout or stderr", file.Name)
		default:
			programs = append(programs, Program{Name: file.Name, Line: line + 1, File: file.Name, Code: file.Data})
		}
		line += 1 + bytes.Count(file.Data, []byte("\n"))
	}
	for i := range programs {
		programs[i].Cases = all
	}
	return programs, nil
}
