// Package docs holds no code, only the test that runs the examples in these
// pages and in the README. Each page gets an empty folder, with q7go on the
// PATH and the project's root in $Q7GO_CLONE. The words after a block's opening
// fence say what the test does with it, in the order of the page:
//
//	```q7 hello.q7        writes the block to that file (any language, any path)
//	```console            runs each line that starts with "$ " in bash, and compares
//	                      what it prints, on both streams, with the lines below it
//	```console root       the same, in the project's root; it must write nothing there
//	```go from=PATH       checks that the block is an excerpt of that file, which is
//	                      in the page's folder or else in the project
//	```sh, ```text, ```go is not run: commands such as make test, and sketches
//
// In expected output and in excerpts, "..." or "// ..." on a line of its own
// stands for any lines, "..." within a line for any text on it, and a missing
// last line end is not told apart. A command goes on over the following lines
// that start with "> ". Variables, cd and $? last to the end of the block.
//
// A block in one of the four languages must name its file, and a console block
// must use that file, so that no program goes unrun.
package docs
