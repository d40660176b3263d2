// Package ir is the typed, structured form that every language lowers to.
package ir

// A Program is a lowered program.
type Program struct{}
