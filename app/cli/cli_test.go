package cli_test

import (
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/treetour/treetour/app/cli"
)

func TestMain(m *testing.M) {
	program := func(openWindow func([]string) error) func() {
		return func() {
			os.Exit(cli.Run(os.Args[1:], cli.Program{
				Version: "1.2.3", Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, OpenWindow: openWindow,
			}))
		}
	}
	testscript.Main(m, map[string]func(){
		"treetour": program(nil),
		"treetour-window": program(func(files []string) error {
			_, err := fmt.Println("window with", files)
			return err
		}),
	})
}

func TestScripts(t *testing.T) {
	cases, err := filepath.Abs("../../io/files/testdata/cases")
	if err != nil {
		t.Fatal(err)
	}
	data := os.Getenv("TREETOUR_DATA")
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("CASES", cases)
			env.Setenv("DATA", data)
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "data" {
				return false, fmt.Errorf("there is no condition %q", name)
			}
			return data != "", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"pngsize": pngSize},
	})
}

// pngSize prints the size of a picture, which must decode.
func pngSize(ts *testscript.TestScript, _ bool, args []string) {
	picture, err := png.Decode(strings.NewReader(ts.ReadFile(args[0])))
	ts.Check(err)
	fmt.Fprintf(ts.Stdout(), "%dx%d\n", picture.Bounds().Dx(), picture.Bounds().Dy())
}
