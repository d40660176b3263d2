package transpile

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/q7go/q7go/rt"
	"github.com/q7go/q7go/transpile/internal/inspect"
)

//go:generate go test -run "^(TestReferencePages|TestReadingGolden)$" -rewrite

var rewrite = flag.Bool("rewrite", false, "rewrite the reference pages and the golden files of explain, vet and trace")

// checkGolden compares a file with what it should hold, or with -rewrite makes it so.
func checkGolden(t *testing.T, path, want string) {
	t.Helper()
	if *rewrite {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if diff := cmp.Diff(string(got), want); diff != "" {
		t.Errorf("%s differs (%v); if that is meant, run make generate (-file +now):\n%s", path, err, diff)
	}
}

func TestReferencePages(t *testing.T) {
	for _, l := range registry {
		checkGolden(t, filepath.Join("..", "docs", "reference", l.Name+".md"), inspect.ReferencePage(l))
	}
}

func TestReferenceExamples(t *testing.T) {
	ctx, cancel := context.WithTimeout(rt.WithSeed(t.Context(), 1), time.Minute)
	defer cancel()
	for _, l := range registry {
		for _, row := range l.Reference() {
			example := row.Example
			body, err := l.Load(example.Program, Options{}.forLanguage(), nil)
			var output strings.Builder
			if err == nil {
				err = rt.Call(ctx, strings.NewReader(example.Input), &output,
					rt.Program{Source: example.Program, Body: body})
			}
			if err != nil || output.String() != example.Output || example.Program == "" || row.Summary == "" {
				t.Errorf("%s %s (%s): %q prints %q, %v; want %q",
					l.Name, row.Name, row.Summary, example.Program, &output, err, example.Output)
			}
		}
	}
}

func TestTheReferenceKnowsTheUsualNames(t *testing.T) {
	entries, err := Reference("stax")
	if err != nil {
		t.Fatal(err)
	}
	// Each word stands with an instruction that a search for it must find.
	pairs := strings.Fields(`
		transpose M gcd |g lcm |l permutations |T combinations S powerset S zip \ rotate |( max |M min |m random |'
		unique u trim t pad ( sqrt |Q xor S duplicate c run-length |R flatten :f sum |+ product :* average :V
		median :d mode :M sort o reverse r filter f map m reduce k fold k scan C split / join * replace :r regex R
		uppercase ^ lowercase v capitalize :. abs |a floor @ ceil e round j modulo % divmod |% power # factorial |F
		fibonacci |5 prime |p factorize |f divisors :d totient :t coprime :! binomial |C binary |B hex |H base |b
		digits E popcount :1 shift |< log |L sin |8 cos |7 exp :e sign :+ clamp :c increment ^ decrement v negate N
		swap s drop d range R length % head h tail D prepend + append + insert |@ delete |@ chunks / windows B
		prefixes |[ suffixes |] substrings :e deltas :- cumsum :+ intersection |& union |L difference - cartesian |*
		partitions |! interleave :i diagonal |2 center |C palindrome |p mirror :W translate |t rot13 :3 eval e
		quine |? ternary ? while w break C argmax :A anagram |} contains # count #`)
	for pair := range slices.Chunk(pairs, 2) {
		found := slices.ContainsFunc(entries, func(e Entry) bool {
			return e.Name == pair[1] && strings.Contains(strings.ToLower(e.Summary+" "+e.Names), pair[0])
		})
		if !found {
			t.Errorf("a search for %s does not find %s", pair[0], pair[1])
		}
	}
	if len(pairs) < 200 {
		t.Errorf("only %d words", len(pairs)/2)
	}
}
