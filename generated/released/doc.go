// Package released holds what later versions of q7go must keep working: Go that the
// release cdb0e7a generated from the programs in testdata. Package eeed02b, below it,
// does the same for the release of that name. None of it is ever generated again.
package released
