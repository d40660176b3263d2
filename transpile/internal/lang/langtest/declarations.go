package langtest

import (
	"errors"
	"fmt"
	"go/types"
	"reflect"
	"testing"

	"github.com/q7go/q7go/transpile/internal/ir"
)

// Declarations requires that each routine and global of the packages exists,
// with the form and the result that it is declared with.
func Declarations(tb testing.TB, packages ...*ir.Package) {
	tb.Helper()
	for _, p := range packages {
		Routines(tb, p.Routines()...)
		for _, global := range p.Globals() {
			if err := checkGlobal(global); err != nil {
				tb.Errorf("%s.%s: %v", global.Pkg, global.Name, err)
			}
		}
	}
}

// Routines is like [Declarations], for routines that no [ir.Package] lists.
func Routines(tb testing.TB, routines ...*ir.Routine) {
	tb.Helper()
	for _, r := range routines {
		if err := checkRoutine(r); err != nil {
			tb.Errorf("%s %s.%s: %v", r.Pkg, r.Receiver.Name, r.Name, err)
		}
	}
}

func checkGlobal(global ir.Global) error {
	object, err := lookUp(global.Pkg, global.Name)
	if err != nil {
		return err
	}
	switch t := object.Type().(type) {
	case *types.Signature:
		return nil // ir has no types for functions
	case *types.Basic:
		if t.Info()&types.IsUntyped != 0 {
			return nil
		}
	}
	return checkType(object.Type(), global.T)
}

func checkRoutine(r *ir.Routine) error {
	object, err := find(r)
	if err != nil {
		return err
	}
	if _, ok := object.(*types.Builtin); ok {
		return nil
	}
	function, isFunc := object.(*types.Func)
	switch {
	case isFunc == (r.Form == ir.FormField):
		return fmt.Errorf("it is %s", object)
	case !isFunc:
		return checkType(object.Type(), r.Result)
	}
	if err := checkResult(function.Signature(), r.Result); err != nil {
		return err
	}
	return checkInPlace(function.Signature(), r.InPlace)
}

func checkResult(signature *types.Signature, declared ir.Type) error {
	results := signature.Results()
	switch {
	case results.Len() != 1 && declared != ir.Void:
		return fmt.Errorf("it has %d results, so its declared result must be Void", results.Len())
	case results.Len() != 1:
		return nil
	case declared == ir.Generic && signature.TypeParams().Len()+signature.RecvTypeParams().Len() > 0:
		return nil
	}
	return checkType(results.At(0).Type(), declared)
}

// checkInPlace requires that the form that overwrites can take the place of the function.
func checkInPlace(signature *types.Signature, inPlace *ir.Routine) error {
	if inPlace == nil {
		return nil
	}
	object, err := find(inPlace)
	if err != nil {
		return fmt.Errorf("%s: %w", inPlace.Name, err)
	}
	if !types.Identical(object.Type(), signature) {
		return fmt.Errorf("it is %s, but %s is %s", signature, inPlace.Name, object.Type())
	}
	return nil
}

func checkType(actual types.Type, declared ir.Type) error {
	declared.Underlying = reflect.Invalid // it comes from the type itself, and so cannot be wrong
	if typeOf(actual) != declared {
		return fmt.Errorf("its type is %s, and is declared as %v", actual, declared)
	}
	return nil
}

// typeOf returns a Go type as ir writes it, or [ir.Void] if ir cannot.
func typeOf(t types.Type) ir.Type {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return typeOf(t.Elem()).Pointer()
	case *types.Slice:
		return typeOf(t.Elem()).Slice()
	case *types.Array: // generated code only indexes one
		return typeOf(t.Elem()).Slice()
	case *types.Named:
		return ir.Type{Pkg: t.Obj().Pkg().Path(), Name: t.Obj().Name()}
	case *types.Basic:
		return ir.Type{Name: basicName(t)}
	}
	return ir.Void
}

func basicName(t *types.Basic) string {
	if t.Kind() == types.Byte {
		return ir.Byte.Name
	}
	return types.Typ[t.Kind()].Name()
}

// find returns the declaration of a routine in its Go package.
func find(r *ir.Routine) (types.Object, error) {
	if r.Form == ir.FormCall {
		return lookUp(r.Pkg, r.Name)
	}
	receiver, err := lookUp(r.Receiver.Pkg, r.Receiver.Name)
	if err != nil {
		return nil, fmt.Errorf("its receiver: %w", err)
	}
	member, _, _ := types.LookupFieldOrMethod(receiver.Type(), true, nil, r.Name)
	if member == nil {
		return nil, errors.New("its receiver has no such member")
	}
	return member, nil
}

func lookUp(path, name string) (types.Object, error) {
	scope := types.Universe
	if path != "" {
		imports, err := runtimeImporter()
		if err != nil {
			return nil, fmt.Errorf("loading the runtime: %w", err)
		}
		importing.Lock()
		defer importing.Unlock()
		imported, err := imports.Import(path)
		if err != nil {
			return nil, err
		}
		scope = imported.Scope()
	}
	if object := scope.Lookup(name); object != nil {
		return object, nil
	}
	return nil, errors.New("there is no such name")
}
