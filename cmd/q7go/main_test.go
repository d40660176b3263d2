package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestEachCommandHasAnExample(t *testing.T) {
	var check func(cmd *cobra.Command)
	check = func(cmd *cobra.Command) {
		if cmd.Name() == "completion" {
			return // cobra's own text shows how to load each script
		}
		if (!cmd.HasSubCommands() || !cmd.HasParent()) && !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s --help has no example", cmd.CommandPath())
		}
		for _, sub := range cmd.Commands() {
			check(sub)
		}
	}
	check(newCommand())
}

func TestInvocation(t *testing.T) {
	for _, c := range []struct {
		args []string
		want string
	}{
		{
			[]string{"a.q7", "--compat", "--lines=false", "--check", "--output=gen/a.go"},
			"q7go --compat -o gen/a.go a.q7",
		},
		{[]string{"my file.q7"}, `q7go "my file.q7"`},
		{[]string{"-e", "1\n//go:build x\x00"}, `q7go -e "1\n//go:build x\x00"`},
		{[]string{"-e", ""}, `q7go -e ""`},
	} {
		flags := newCommand().Flags()
		if err := flags.Parse(c.args); err != nil {
			t.Fatal(err)
		}
		if got := invocation(flags, flags.Args()); got != c.want {
			t.Errorf("%q: got %s, want %s", c.args, got, c.want)
		}
	}
}
