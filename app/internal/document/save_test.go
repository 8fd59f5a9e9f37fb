package document

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/treetour/treetour/app/internal/recovery"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
)

func TestAWorkspaceComesBackWhole(t *testing.T) {
	r, path := open(t, uniform(t, 30)), filepath.Join(t.TempDir(), "work.treetour")
	r.AddTour(files.Settings{Method: "greedy"})
	r.settle()
	r.Add(pt(1, 2))
	r.pick(4)
	r.ToggleRoot()
	r.SetSettings(Settings{Degree: 3, Depth: 4, Tree: solver.TreeHeldKarp})
	r.settle()
	r.KeepLive()
	r.Rename(r.Tours()[2], "Mine")
	r.Save(path, func() {})
	if r.settle(); r.Unsaved() || r.Name() != "work.treetour" {
		t.Fatalf("after saving, %q is unsaved: %v", r.Name(), r.Unsaved())
	}

	file, err := files.Open(t.Context(), path, files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	again := newRig(t, nil)
	again.load(&file.Workspace, path)
	if !reflect.DeepEqual(again.in, r.in) || again.settings != r.settings || again.root != 4 || again.Unsaved() {
		t.Errorf("it reads back with settings %+v and root %d", again.settings, again.root)
	}
	greedy, mine := again.Tours()[1], again.Tours()[2]
	if !again.Stale(greedy) || again.Stale(mine) || mine.Name != "Mine" || mine.Length != again.Live().Length {
		t.Errorf("the tours read back as %+v and %+v", greedy.Tour, mine.Tour)
	}
	again.Choose(greedy)
	if again.Place(0) != 0 {
		t.Error("a tour whose order is lost has no places")
	}
	again.Rerun(greedy)
	if again.settle(); again.Stale(greedy) || !again.Unsaved() {
		t.Error("a stale tour from a file should rerun")
	}
}

func TestOnlyWhatWasWrittenCountsAsSaved(t *testing.T) {
	r, folder := open(t, rectangle()), t.TempDir()
	r.Add(pt(1, 1))
	r.Save(filepath.Join(folder, "missing", "a.treetour"), func() { t.Error("it counted as saved") })
	if r.failure(); !r.Unsaved() || r.Path() != "" {
		t.Error("a failed save should leave the work unsaved")
	}
	r.Save(filepath.Join(folder, "a.treetour"), func() {})
	r.Add(pt(2, 2))
	if r.settle(); !r.Unsaved() {
		t.Error("an edit made during a save is not saved")
	}
	r.Undo()
	if r.settle(); r.Unsaved() {
		t.Error("undoing it leads back to what was saved")
	}
}

func TestABackupExistsJustWhileWorkIsUnsaved(t *testing.T) {
	slot := recovery.NewSlot(t.TempDir())
	r := newRig(t, slot)
	backedUp := func(points int) func() bool {
		return func() bool {
			file, err := files.Open(t.Context(), slot.Path(), files.Options{})
			return err == nil && file.Instance.Len() == points
		}
	}
	gone := func() bool {
		_, err := os.Stat(slot.Path())
		return os.IsNotExist(err)
	}
	r.Add(pt(1, 1))
	r.loop.Until("a backup", backedUp(1))
	r.Save(filepath.Join(t.TempDir(), "a.treetour"), func() {})
	r.loop.Until("the backup to go", gone)
	r.Add(pt(2, 2))
	r.loop.Until("another backup", backedUp(2))
	if r.Close(); !gone() {
		t.Error("closing should discard the backup")
	}
}
