package api

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "rewrite next.txt")

func TestReleasedNamesRemain(t *testing.T) {
	for _, line := range without(listed(t, "released.txt"), exported(t)) {
		t.Errorf("a release exported this, and it has gone or changed: %s", line)
	}
}

func TestNewNamesAreListed(t *testing.T) {
	added := without(exported(t), listed(t, "released.txt"))
	if *update {
		if err := os.WriteFile("next.txt", []byte(strings.Join(added, "")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	next := listed(t, "next.txt")
	for _, line := range without(added, next) {
		t.Errorf("exported, and not in next.txt: %s", line)
	}
	for _, line := range without(next, added) {
		t.Errorf("in next.txt, and not new: %s", line)
	}
	if t.Failed() {
		t.Log("Export only general primitives. If the change is meant, run: go generate ./api")
	}
}

// listed returns the lines of a file.
func listed(t *testing.T, file string) []string {
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Collect(strings.Lines(string(text)))
}

// without returns the lines that are not among the others.
func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}

var load = sync.OnceValues(func() ([]*packages.Package, error) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: ".."}
	return packages.Load(config, "./rt/...", "./transpile", "./cases", "./permalink", "./staxgolf", "./testfile")
})

// exported returns a line for each fact about the public packages that a user's code may rely on, in order.
func exported(t *testing.T) (lines []string) {
	loaded, err := load()
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the packages: ", err)
	}
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			object := p.Types.Scope().Lookup(name)
			if !object.Exported() || strings.Contains(p.PkgPath, "/internal/") {
				continue
			}
			for _, fact := range facts(object) {
				lines = append(lines, fmt.Sprintf("%s.%s%s\n", shortPath(p.Types), name, fact))
			}
		}
	}
	slices.Sort(lines)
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
