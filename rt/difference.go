package rt

import "context"

const differencesSetting = "differences"

// WithDifferences returns a context under which an observed evaluator calls report
// whenever the run meets a listed difference from the author's interpreter, those
// that --compat removes among them. It is called on the program's goroutine.
func WithDifferences(ctx context.Context, report func(at Pos, message string)) context.Context {
	return context.WithValue(ctx, setting{differencesSetting}, report)
}

// Differs reports that the author's interpreter would do something else here; see [WithDifferences].
func (p *Process) Differs(at Pos, message string) {
	if at == Here {
		at = p.At
	}
	if report, ok := p.ctx.Value(setting{differencesSetting}).(func(Pos, string)); ok {
		report(at, message)
	}
}
