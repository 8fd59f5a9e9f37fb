package files_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"strings"
	"testing"

	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver/tsp"
)

// rectangle is the instance that most tests spell in one way or another.
var rectangle = []tsp.Point{{X: 0, Y: 0}, {X: 30, Y: 0}, {X: 30, Y: 40.5}, {X: 0, Y: 40.5}}

func read(content string, options files.Options) (*files.File, error) {
	return files.Read(context.Background(), "in", strings.NewReader(content), options)
}

func mustRead(t testing.TB, content string) *files.File {
	t.Helper()
	file, err := read(content, files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// wantError checks that err is one line that names the file and has every part.
func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	if message := err.Error(); strings.Contains(message, "\n") || !strings.Contains(message, ": ") {
		t.Errorf("the error is not one line with a file: %q", message)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("the error %q lacks %q", err, part)
		}
	}
}

// wantNote checks that the notes hold part or, if that is empty, that there are none.
func wantNote(t *testing.T, notes []string, part string) {
	t.Helper()
	if all := strings.Join(notes, " "); !strings.Contains(all, part) || part == "" && all != "" {
		t.Errorf("the notes are %q, want %q", notes, part)
	}
}

func gzipped(content string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(content))
	w.Close()
	return b.String()
}

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func written(t failer, extension string, ws *files.Workspace) (content string, notes []string) {
	t.Helper()
	format, _ := files.FormatFor(extension)
	var b strings.Builder
	notes, err := format.Write(&b, ws)
	if err != nil {
		t.Fatalf("writing %s: %v", extension, err)
	}
	return b.String(), notes
}

func identity(n int) tsp.Tour {
	tour := make(tsp.Tour, n)
	for i := range tour {
		tour[i] = int32(i)
	}
	return tour
}
