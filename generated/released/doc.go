// Package released holds Go that q7go's first release, commit cdb0e7a, generated
// from the programs in testdata, and a listing of what that release exported.
// Later releases must keep both working, so neither is ever generated again.
package released
