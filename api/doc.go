// Package api lists what the module's public packages export, and has the test that holds them to it.
//
// A name that a release has exported stays for ever, since programs that it generated may use it.
// So each addition must show in a diff. Each line of the two lists is one fact about one name.
//
//	released.txt  what any release has exported; no line may go or change
//	next.txt      what has been added since; go generate ./api rewrites it
//
// To make a release, move the lines of next.txt to released.txt.
// A name that only released code still uses goes to its package's deprecated.go.
package api

//go:generate go test -run TestNewNamesAreListed -update
