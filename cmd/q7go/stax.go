package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/q7go/q7go/rt/stax/syntax"
	"github.com/q7go/q7go/transpile"
)

func newStaxCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "stax", Short: "Golf, pack and unpack Stax programs, and write short literals"}
	cmd.AddCommand(newGolfCommand(), newLiteralCommand(), newPackCommand(), newUnpackCommand(),
		newTableCommand(authorsTable))
	return cmd
}

func newPackCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "pack [flags] program",
		Short: "Print a Stax program in its packed form",
		Long: `Print a Stax program in its packed form, which is about a sixth shorter. The
program must be one line of printable ASCII. Each character of the result stands
for one byte.`,
		Example: `  q7go stax pack -e 'AR|+'
  q7go stax pack --raw prog.stax > packed.stax`,
	}
	read := readStax(cmd)
	raw := cmd.Flags().Bool("raw", false, "print the bytes themselves, with no line end")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		source, err := read(args)
		if err != nil {
			return err
		}
		packed, err := syntax.Pack(unpacked(source))
		switch {
		case err != nil:
		case *raw:
			_, err = cmd.OutOrStdout().Write(packed)
		default:
			_, err = fmt.Fprintln(cmd.OutOrStdout(), syntax.ToText(packed))
		}
		return err
	}
	return cmd
}

func newUnpackCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "unpack [flags] program",
		Short: "Print the source of a packed Stax program",
		Long: "Print the source of a packed Stax program, given as text or as raw bytes. One\n" +
			"that is not packed is printed as it is.",
		Example: "  q7go stax unpack packed.stax",
	}
	read := readStax(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		source, err := read(args)
		if err == nil {
			_, err = fmt.Fprintln(cmd.OutOrStdout(), unpacked(source))
		}
		return err
	}
	return cmd
}

// readStax gives a command the flag -e, and returns a function that gets its program.
func readStax(cmd *cobra.Command) func(args []string) (*transpile.Source, error) {
	in := &input{cmd: cmd, language: "stax"}
	cmd.Args = cobra.ArbitraryArgs
	cmd.Flags().StringVarP(&in.code, "code", "e", "", "take the program from this `text`, not from a file")
	return func(args []string) (*transpile.Source, error) {
		source, err := in.read(args)
		if err == nil && cmp.Or(in.link.Language, in.language) != in.language {
			return nil, usagef("the link's program is in %s, not in Stax", in.link.Language)
		}
		return source, err
	}
}

func unpacked(source *transpile.Source) string { return strings.TrimRight(source.Text(), "\n") }

// A tableOrigin says where the table of compressed strings is, and how to know it.
type tableOrigin struct{ url, sha256 string }

var authorsTable = tableOrigin{
	url: "https://raw.githubusercontent.com/tomtheisen/stax/ec9b251e233efabb7288eb6d1b24a828d7f2ce54/" +
		"StaxLang.Interpreter/english-huffman.json",
	sha256: "aff019712e9b2efac4cc2c17d7eb4aea5a6639b301ef129534206a37bf9ccef7",
}

const (
	maxTableSize    = 4 << 20 // about nine times the table
	downloadTimeout = time.Minute
)

func newTableCommand(origin tableOrigin) *cobra.Command {
	return &cobra.Command{
		Use:   "table [file]",
		Short: "Install the table that compressed strings are decoded with",
		Long: `Store the table that compressed strings are decoded with in the user's cache
folder. It is the data of Stax's author, and no part of q7go. Without a file, it
is downloaded from

  ` + origin.url + `

Either way its checksum must match. Q7GO_STAX_TABLE names a file to use instead.`,
		Example: `  q7go stax table
  q7go stax table english-huffman.json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path, err := origin.install(cmd.Context(), args)
			if err == nil {
				_, err = fmt.Fprintln(cmd.OutOrStdout(), path)
			}
			return err
		},
	}
}

// install stores the table from the file that args names, or else from its origin, and returns where.
func (o tableOrigin) install(ctx context.Context, args []string) (path string, err error) {
	if path, err = syntax.StoredTable(); err != nil {
		return "", err
	}
	from, get := o.url, download
	if len(args) > 0 {
		from, get = args[0], readTable
	}
	table, err := get(ctx, from)
	if err != nil {
		return "", err
	}
	if sum := fmt.Sprintf("%x", sha256.Sum256(table)); sum != o.sha256 {
		return "", fmt.Errorf("%s is not the table: its SHA-256 checksum is %s, not %s", from, sum, o.sha256)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return "", err
	}
	return path, replaceFile(path, table)
}

// readTable undoes the CRLF line ends with which Git may have checked the file out.
func readTable(_ context.Context, path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	table, err := io.ReadAll(io.LimitReader(file, maxTableSize))
	return []byte(strings.ReplaceAll(string(table), "\r\n", "\n")), err
}

func download(ctx context.Context, url string) (_ []byte, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("cannot download the table: %w; get the file in another way, and give it as the argument",
				err)
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, downloadTimeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server answered %s", response.Status)
	}
	table, err := io.ReadAll(io.LimitReader(response.Body, maxTableSize))
	if err != nil {
		return nil, fmt.Errorf("the reply was cut off: %w", err)
	}
	return table, nil
}
