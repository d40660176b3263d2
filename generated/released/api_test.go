package released

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var record = flag.String("record", "", "add the names that the checkout in this `folder` exports to "+listing)

const listing = "testdata/api.txt"

// TestReleasedNamesRemain fails for a name that has gone or changed, and not for a new one.
func TestReleasedNamesRemain(t *testing.T) {
	text, err := os.ReadFile(listing)
	if err != nil {
		t.Fatal(err)
	}
	released := slices.Collect(strings.Lines(string(text)))
	if *record != "" {
		released = slices.Compact(slices.Sorted(slices.Values(append(released, exported(t, *record)...))))
		if err := os.WriteFile(listing, []byte(strings.Join(released, "")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	current := exported(t, "../..")
	for _, line := range released {
		if !slices.Contains(current, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
}

// exported returns a line for each fact about the public packages that a user's code may rely on.
func exported(t *testing.T, root string) (lines []string) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: root}
	loaded, err := packages.Load(config, "./rt/...", "./transpile", "./cases", "./permalink", "./staxgolf", "./testfile")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the packages: ", err)
	}
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			if object := p.Types.Scope().Lookup(name); object.Exported() && !strings.Contains(p.PkgPath, "/internal/") {
				for _, fact := range facts(object) {
					lines = append(lines, fmt.Sprintf("%s.%s%s\n", shortPath(p.Types), name, fact))
				}
			}
		}
	}
	return lines
}

func shortPath(p *types.Package) string { return strings.TrimPrefix(p.Path(), "github.com/q7go/q7go/") }

func facts(object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{" const " + describe(object.Type()) + " = " + object.Val().String()}
	case *types.Var:
		return []string{" var " + describe(object.Type())}
	case *types.TypeName:
		return typeFacts(object.Type())
	}
	return []string{" " + describe(object.Type())}
}

func typeFacts(t types.Type) (facts []string) {
	if fields, ok := t.Underlying().(*types.Struct); ok {
		facts = append(facts, " type struct")
		for field := range fields.Fields() {
			if field.Exported() {
				facts = append(facts, "."+field.Name()+" field "+describe(field.Type()))
			}
		}
	} else {
		facts = append(facts, " type "+describe(t.Underlying()))
	}
	if types.Comparable(t) {
		facts = append(facts, " is comparable")
	}
	for receiver, t := range map[string]types.Type{"value": t, "pointer": types.NewPointer(t)} {
		for method := range types.NewMethodSet(t).Methods() {
			if method.Obj().Exported() {
				facts = append(facts, "."+method.Obj().Name()+" on a "+receiver+" "+describe(method.Type()))
			}
		}
	}
	return facts
}

// describe writes a type without the names of its parameters, which may change.
func describe(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, shortPath)
	}
	var parameters, results []string
	for v := range signature.Params().Variables() {
		parameters = append(parameters, describe(v.Type()))
	}
	if signature.Variadic() {
		parameters[len(parameters)-1] += "..."
	}
	for v := range signature.Results().Variables() {
		results = append(results, describe(v.Type()))
	}
	return fmt.Sprintf("func(%s) (%s)", strings.Join(parameters, ", "), strings.Join(results, ", "))
}
