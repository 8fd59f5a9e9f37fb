package document

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

func TestToursGoStaleAndComeBack(t *testing.T) {
	r := open(t, uniform(t, 60))
	r.observe = r.checkTours
	r.RunAll()
	r.RunAll()
	r.settle()
	count := func(when string, want int) {
		t.Helper()
		if r.settle(); len(r.StaleTours()) != want || len(r.Tours()) != len(solver.Methods()) {
			t.Fatalf("%s, %d of %d tours are stale; want %d", when, len(r.StaleTours()), len(r.Tours()), want)
		}
	}
	kept := len(solver.Methods()) - 1
	count("at first", 0)
	r.pick(3)
	r.SetDetails(Details{Point: r.in.Points[3], Name: "Depot"})
	r.ToggleRoot()
	count("after naming and rooting", 0)
	r.Delete()
	count("after deleting", kept)
	r.Undo()
	count("after undoing", 0)
	r.Redo()
	count("after redoing", kept)
	r.Rerun(r.StaleTours()...)
	count("after rerunning", 0)
	r.Remove(r.Tours()...)
	if r.settle(); len(r.Tours()) != 1 {
		t.Errorf("%d tours are left; want the live one", len(r.Tours()))
	}
	r.Undo()
	count("after undoing the removal", 0)
}

func TestADrawnTourIsMeasuredAndMeasuredAgain(t *testing.T) {
	r := open(t, rectangle())
	r.BeginSketch()
	for _, point := range []int32{0, 1, -1, 2, 2, 1, 3} {
		if point < 0 {
			r.SketchBack()
		} else {
			r.SketchTo(r.in.Points[point], 1)
		}
	}
	r.settle()
	drawn := r.Chosen()
	if r.Sketching() || !slices.Equal(drawn.Order, tsp.Tour{0, 2, 1, 3}) || drawn.Length != 160 || r.Place(2) != 2 {
		t.Fatalf("the tour is %v, of length %v", drawn.Order, drawn.Length)
	}
	r.pick(1, 2)
	r.Move(pt(-40, 0))
	r.Rerun(drawn)
	if r.settle(); r.Stale(drawn) || drawn.Length != 120 {
		t.Errorf("after a move its length is %v; want 120", drawn.Length)
	}
	r.Add(pt(9, 9))
	r.Rerun(drawn)
	if r.settle(); !r.Stale(drawn) || !strings.Contains(r.notes[len(r.notes)-1], "cannot be brought up to date") {
		t.Errorf("with a point more, the notes are %q", r.notes)
	}
}

func TestImportingATour(t *testing.T) {
	r, path := open(t, rectangle()), filepath.Join(t.TempDir(), "crossed.tour")
	importing := func(ids string) {
		if err := os.WriteFile(path, []byte("TYPE: TOUR\nTOUR_SECTION\n"+ids+" -1\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		r.Import(path)
	}
	importing("1 2 2 4")
	if got := r.failure(); !strings.Contains(got, "crossed.tour") || len(r.Tours()) != 1 {
		t.Errorf("a repeated id gives %q and %d tours", got, len(r.Tours()))
	}
	importing("1 2 4 3")
	r.loop.Until("the bound", func() bool { bound, refining := r.Bound(); return r.Idle() && bound > 0 && !refining })
	if gap, _ := r.Gap(r.Chosen()); r.Chosen().Name != "crossed" || r.Chosen().Length != 180 || FormatGap(gap) != "28.6%" {
		t.Errorf("%q has length %v and gap %v; want 180 against 140", r.Chosen().Name, r.Chosen().Length, gap)
	}
}

func TestStoppingKeepsTheBestImprovement(t *testing.T) {
	r := open(t, uniform(t, 3000))
	r.observe = r.checkTours
	live := *r.Live()
	r.Improve(Effort{Time: time.Hour})
	r.loop.Until("a shorter tour", func() bool { return r.Improving() != nil && r.Improving().Length < live.Length })
	improved, seen := r.Improving(), r.Improving().Length
	r.Cancel()
	r.settle()
	if r.Chosen() != improved || improved.Length > seen || improved.OptimalShortcut || strings.Contains(improved.Name, "ptimal") {
		t.Errorf("%q has length %v after %v was seen", improved.Name, improved.Length, seen)
	}
	if r.Live().Length != live.Length || !r.Live().OptimalShortcut {
		t.Error("the live tour was changed")
	}
}

func TestACancelledSolveWaitsToBeAskedAgain(t *testing.T) {
	r := open(t, rectangle())
	r.SetSettings(Settings{Degree: 1, Tree: solver.TreeMST})
	r.Cancel()
	if r.settle(); r.Solved() || !r.Scene().Stale || !r.Scene().Tours[0].Stale {
		t.Error("the old result should stay, marked as stale")
	}
	r.Solve()
	if r.settle(); !r.Solved() || r.Scene().Stale {
		t.Error("asking should solve it")
	}
}

func TestALaterLoadWins(t *testing.T) {
	r, release := newRig(t, nil), make(chan struct{})
	r.Load(Source{Read: func(context.Context, func(float64)) (*files.Workspace, error) {
		<-release // and it ignores being cancelled
		return &files.Workspace{Instance: uniform(t, 9)}, nil
	}}, func(error) {})
	r.Load(Source{Read: func(context.Context, func(float64)) (*files.Workspace, error) {
		return &files.Workspace{Instance: rectangle()}, nil
	}}, func(error) { close(release) })
	r.wantPoints(rectangle().Points...)
}

func TestAPanicBecomesAnError(t *testing.T) {
	r := open(t, rectangle())
	r.Run("Working", func(context.Context, func(float64)) error { panic("out of cheese") }, func() { t.Error("it counted as done") })
	if got := r.failure(); !strings.Contains(got, "out of cheese") {
		t.Errorf("a job's panic gives %q", got)
	}
	r.perform("Break", lengths, func(state) (edit, error) { return removal{99}, nil })
	r.Add(pt(1, 1))
	if got := r.failure(); !strings.Contains(got, "internal error") {
		t.Errorf("an edit's panic gives %q", got)
	}
	r.wantPoints(append(rectangle().Points, pt(1, 1))...)
}
