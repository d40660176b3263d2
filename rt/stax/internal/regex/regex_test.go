package regex

import (
	"bytes"
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/q7go/q7go/internal/rttest"
	"github.com/q7go/q7go/rt"
)

// with calls f with a compiled pattern, inside a run.
func with(ctx context.Context, pattern string, f func(*Regexp)) (err error) {
	failure := rt.Call(ctx, nil, nil, rt.Program{Body: func(p *rt.Process) {
		var re *Regexp
		re, err = Compile(p, pattern, 0)
		if err == nil {
			f(re)
		}
	}})
	return errors.Join(err, failure)
}

func count[C Char](re *Regexp, text []C) (matches int) {
	for next := 0; Find(re, text, next, 0); matches++ {
		from, to, _ := re.Group(0)
		next = max(to, from+1)
	}
	return matches
}

func TestErrorsHaveAPosition(t *testing.T) {
	for pattern, want := range map[string]string{
		`é(b`:                        "unclosed ( at character 2",
		`a[b`:                        "unclosed [ at character 2",
		`ab)`:                        "unmatched ) at character 3",
		`a++`:                        "nothing to repeat at character 3",
		`a{2,1}`:                     "counts out of order at character 2",
		`[ab-a]`:                     "range out of order at character 3",
		`a(?>b)`:                     "unknown kind of group at character 2",
		`(?i)a`:                      "unknown kind of group at character 1",
		`(?<1>a)`:                    "bad group name at character 4",
		`(?<a>)(?<a>)`:               "duplicate group name at character 7",
		`(?<a>)\k<b>`:                "reference to an unknown group at character 7",
		`a\`:                         `\ at the end at character 2`,
		strings.Repeat("(", 100_000): "groups nest too deep at character 1001",
	} {
		if err := with(t.Context(), pattern, func(*Regexp) {}); err == nil || err.Error() != want {
			t.Errorf("%.20s: got %v, want %s", pattern, err, want)
		}
	}
}

func TestAstralCharactersAreOne(t *testing.T) {
	for _, pattern := range []string{`^.$`, `^😀{1}$`, `^\ud83d\ude00$`, `^[\ud83d\ude00-😎]$`} {
		found := false
		if err := with(t.Context(), pattern, func(re *Regexp) { found = Find(re, []rune("😀"), 0, 0) }); !found || err != nil {
			t.Errorf("%s: %v, %v", pattern, found, err)
		}
	}
}

func TestLongTextIsLimitedByMemoryAlone(t *testing.T) {
	text, end := bytes.Repeat([]byte("ab"), 250_000), 0
	body := func(re *Regexp) { Find(re, text, 0, 0); _, end, _ = re.Group(0) }
	if err := with(rt.WithMaxMemory(t.Context(), 1<<20), `(a|b)*`, body); err == nil || !strings.Contains(err.Error(), "out of memory") {
		t.Errorf("in 1 MiB: %v", err)
	}
	if err := with(t.Context(), `(a|b)*`, body); end != len(text) || err != nil {
		t.Errorf("matched %d bytes, with %v", end, err)
	}
}

func TestEndlessMatchStops(t *testing.T) {
	const pattern = `(a*)*b`
	rttest.Stops(t, pattern, "7", func(p *rt.Process) {
		p.Print("7")
		re, err := Compile(p, pattern, 0)
		if err != nil {
			t.Error(err)
			return
		}
		Find(re, bytes.Repeat([]byte("a"), 100), 0, 0)
	})
}

var (
	prose    = bytes.Repeat([]byte("The quick brown fox paid 1234 coins to bob@example.com on 2024-05-06, and left.\n"), 200)
	everyday = []string{`\b([^aeiou ]*)(\w+)`, `\d+`, `example`, `[aeiou]`, ` +`, `fox|dog|coins`, `(\w+)@(\w+)\.com`, `\d{4}-\d\d-\d\d`, `.*zebra`, `(?:[a-z]+ )+\d`, `"[^"]*"`}
)

func TestMatchingAllocatesNothing(t *testing.T) {
	for _, pattern := range everyday {
		err := with(t.Context(), pattern, func(re *Regexp) {
			if got, want := count(re, prose), len(regexp.MustCompile(pattern).FindAllIndex(prose, -1)); got != want {
				t.Errorf("%s matches %d times, want %d", pattern, got, want)
			}
			if n := testing.AllocsPerRun(3, func() { count(re, prose) }); n > 0 {
				t.Errorf("%s: %v allocations", pattern, n)
			}
		})
		if err != nil {
			t.Error(err)
		}
	}
}

func BenchmarkBesideRegexp(b *testing.B) {
	for _, pattern := range everyday {
		b.Run(pattern, func(b *testing.B) {
			standard := regexp.MustCompile(pattern)
			var ours, theirs time.Duration
			_ = with(context.Background(), pattern, func(re *Regexp) {
				for b.Loop() {
					start := time.Now()
					count(re, prose)
					middle := time.Now()
					standard.FindAllIndex(prose, -1)
					ours, theirs = ours+middle.Sub(start), theirs+time.Since(middle)
				}
			})
			b.ReportMetric(float64(ours)/float64(theirs), "ratio")
		})
	}
}

// FuzzPattern requires that any pattern is refused or runs, and that the
// shortcuts of a search on bytes change no match.
func FuzzPattern(f *testing.F) {
	for _, pattern := range append([]string{`(?<n>a|b)+?\k<n>`, `(?<!\1(a))[^\d-z\cA]{2,3}\u0061\x6\08`, `(?=(a*))*\1$`}, everyday...) {
		f.Add(pattern, []byte("abba 12"))
	}
	f.Fuzz(func(t *testing.T, pattern string, text []byte) {
		ctx, cancel := context.WithTimeout(rt.WithMaxMemory(t.Context(), 16<<20), 200*time.Millisecond)
		defer cancel()
		wide := make([]rune, len(text))
		for i, c := range text {
			wide[i] = rune(c)
		}
		err := with(ctx, pattern, func(re *Regexp) {
			found := Find(re, text, 0, 0)
			groups := slices.Clone(re.registers[:2*re.groups])
			re.anchored, re.first, re.leadingRun = false, nil, nil
			if Find(re, wide, 0, 0) != found || !slices.Equal(groups, re.registers[:2*re.groups]) {
				panic("the shortcuts change the match")
			}
		})
		if err != nil && strings.Contains(err.Error(), "internal error") {
			t.Fatal(err)
		}
	})
}
