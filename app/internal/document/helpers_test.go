package document

import (
	"context"
	"slices"
	"testing"

	"github.com/treetour/treetour/app/internal/generate"
	"github.com/treetour/treetour/app/internal/looptest"
	"github.com/treetour/treetour/app/internal/recovery"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver/tsp"
)

// rig is a document with a stand-in for its window.
type rig struct {
	*Document
	t        testing.TB
	loop     *looptest.Loop
	failures []error
	notes    []string
	observe  func() // is called at every change
}

func newRig(t testing.TB, backup *recovery.Slot) *rig {
	r := &rig{t: t, loop: looptest.New(t), observe: func() {}}
	r.Document = New(Host{
		Dispatch: r.loop.Dispatch, Changed: func() { r.observe() }, Backup: backup,
		Failed: func(err error) { r.failures = append(r.failures, err) },
		Noted:  func(text string) { r.notes = append(r.notes, text) },
	})
	t.Cleanup(r.Close)
	return r
}

func open(t testing.TB, in *tsp.Instance) *rig {
	r := newRig(t, nil)
	r.load(&files.Workspace{Instance: in}, "")
	return r
}

func (r *rig) load(ws *files.Workspace, path string) {
	r.Load(Source{Path: path, Read: func(context.Context, func(float64)) (*files.Workspace, error) { return ws, nil }},
		func(err error) { r.Failed(err) })
	r.settle()
}

// settle waits for all work, none of which may fail.
func (r *rig) settle() {
	r.t.Helper()
	r.loop.Until("the document to be idle", r.Idle)
	if len(r.failures) > 0 {
		r.t.Fatal(r.failures)
	}
}

// failure waits for all work, of which just one piece must fail.
func (r *rig) failure() string {
	r.t.Helper()
	r.loop.Until("the document to be idle", r.Idle)
	if len(r.failures) != 1 {
		r.t.Fatalf("failures are %v; want one", r.failures)
	}
	text := r.failures[0].Error()
	r.failures = nil
	return text
}

func (r *rig) pick(points ...int32) {
	r.SelectNone()
	for _, point := range points {
		r.ToggleNear(r.Plane().At(point), 0)
	}
}

func (r *rig) wantPoints(want ...tsp.Point) {
	r.t.Helper()
	if r.settle(); !slices.Equal(r.in.Points, want) {
		r.t.Fatalf("points are %v; want %v", r.in.Points, want)
	}
}

func pt(x, y float64) tsp.Point { return tsp.Point{X: x, Y: y} }

// rectangle has a shortest tour of 140.
func rectangle() *tsp.Instance {
	return &tsp.Instance{Points: []tsp.Point{pt(0, 0), pt(40, 0), pt(40, 30), pt(0, 30)}}
}

func uniform(t testing.TB, n int) *tsp.Instance {
	in, err := generate.Instance("uniform", n, 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	return in
}
