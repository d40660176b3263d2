// Package eeed02b holds Go that the release of that name generated from the programs
// in testdata, and links that it printed. Neither is ever generated again.
package eeed02b
