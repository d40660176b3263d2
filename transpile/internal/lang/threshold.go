package lang

// A Threshold is a size or a budget at which the compiler changes its method: it
// splits a function, stops inlining, or gives up an analysis. No threshold may
// change what a program does. Random programs are too short to reach the
// standard values, so tests lower them through [Options.Thresholds].
type Threshold int

// Limit returns the value that a threshold has under these options.
func (o Options) Limit(t Threshold) int {
	if o.Thresholds == nil {
		return int(t)
	}
	return o.Thresholds(t)
}
