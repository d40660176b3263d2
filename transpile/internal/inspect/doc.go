// Package inspect shows a program to its reader, in any language. It gathers
// what is known of each instruction, and makes of that an explanation, vet's
// findings or a trace. It also writes the reference pages.
package inspect
