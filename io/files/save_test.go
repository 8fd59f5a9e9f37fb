package files_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/treetour/treetour/io/files"
)

func writing(content string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, failure := io.WriteString(w, content)
		return errors.Join(failure, err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.20q (%v), want %q", path, got, err, want)
	}
}

func TestFailedSaveLeavesTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a.tsp")
	if err := files.Save(path, writing("old", nil)); err != nil {
		t.Fatal(err)
	}
	wantError(t, files.Save(path, writing(strings.Repeat("new", 1<<20), errors.New("disk full"))), "a.tsp", "disk full")
	wantContent(t, path, "old")
	if entries, _ := os.ReadDir(folder); len(entries) != 1 {
		t.Errorf("left behind: %v", entries)
	}
	wantError(t, files.Save(folder, writing("", nil)), "directory")
	wantError(t, files.Save(filepath.Join(folder, "none", "a.tsp"), writing("", nil)), "a.tsp")
}

func TestSaveKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions")
	}
	folder := t.TempDir()
	path, link := filepath.Join(folder, "a.tsp"), filepath.Join(folder, "link.tsp")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Symlink("a.tsp", link), files.Save(link, writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	wantContent(t, path, "new")
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("permissions %v", info.Mode())
	}
	if err := os.Chmod(path, 0o400); err != nil {
		t.Fatal(err)
	}
	wantError(t, files.Save(path, writing("newer", nil)), "read-only")
	wantContent(t, path, "new")
}
