package app

import (
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/solver/tsp"
)

func TestQuickAndShakyClicksEachAddAPointInAnyPane(t *testing.T) {
	r := newRig(t)
	var want []canvas.Point
	for i, pane := range r.drawing.layout().Panes {
		for j := range 5 {
			at := canvas.Point{X: float64(1000 + 2000*j), Y: float64(2000 + 3000*i)}
			press := positionOf(pane.ToScreen(at))
			r.stroke(0, press, press.AddXY(float32(j%4), float32(j%3)))
			want = append(want, at)
		}
	}
	if r.settle(); !slices.Equal(r.doc.Instance().Points, want) || !r.doc.Solved() {
		t.Errorf("the points are %v; want %v", r.doc.Instance().Points, want)
	}
	if got := r.frame.Title(); !strings.HasPrefix(got, "*") {
		t.Errorf("the title %q does not show unsaved work", got)
	}
}

func TestOnlyATitleEnlargesItsPane(t *testing.T) {
	r := newRig(t)
	r.square()
	pane := r.drawing.layout().Panes[0]
	r.stroke(0, positionOf(canvas.Point{X: pane.Max.X - 20, Y: pane.Min.Y - 30}))
	if r.wantPoints(4); r.solo != canvas.Stages {
		t.Error("a click beside the title enlarged the pane")
	}
	r.stroke(0, positionOf(canvas.Point{X: pane.Min.X + 60, Y: pane.Min.Y - 30}))
	if r.wantPoints(4); r.solo != canvas.SpanningTree {
		t.Error("a click on the title did not enlarge the pane")
	}
}

func TestSelectingMovingAndDeleting(t *testing.T) {
	r := newRig(t)
	r.square()
	selected := func(want ...int32) {
		t.Helper()
		if r.settle(); !slices.Equal(r.doc.Selected(), want) {
			t.Fatalf("%v are selected; want %v", r.doc.Selected(), want)
		}
	}
	r.typeKeys(fyne.KeyV)
	r.stroke(0, r.onScreen(0, 0))
	selected(0)
	r.stroke(fyne.KeyModifierShift, r.onScreen(4000, 3000))
	selected(0, 2)
	r.stroke(0, r.onScreen(2000, 1500))
	selected()
	r.stroke(0, r.onScreen(3000, -300), r.onScreen(4300, 3300))
	selected(1, 2)

	r.stroke(0, r.onScreen(4000, 0), r.onScreen(3500, 0), r.onScreen(3000, 0))
	if r.settle(); r.doc.Live().Length != 12000 {
		t.Errorf("after the drag, the points are %v", r.doc.Instance().Points)
	}
	r.do("Snap to grid")
	r.typeKeys(fyne.KeyRight, fyne.KeyRight)
	if got, want := r.doc.Instance().Points[1].X, 3000+2*r.grid; got != want {
		t.Errorf("two nudges lead to %v; want %v", got, want)
	}
	r.typeKeys(fyne.KeyDelete)
	r.wantPoints(2)
	for range 4 {
		r.do("Undo")
	}
	if r.doc.Live().Length != 14000 || r.doc.Unsaved() {
		t.Errorf("after undoing, the points are %v", r.doc.Instance().Points)
	}
}

func TestEscapeCallsOffADrag(t *testing.T) {
	r := newRig(t)
	r.square()
	press := &desktop.MouseEvent{Button: desktop.MouseButtonPrimary, PointEvent: fyne.PointEvent{Position: r.onScreen(0, 0)}}
	r.drawing.MouseDown(press)
	r.drawing.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: r.onScreen(1000, 1000)}})
	r.loop.Until("the point to follow", func() bool { return r.doc.Instance().Points[0] == tsp.Point{X: 1000, Y: 1000} })
	r.typeKeys(fyne.KeyEscape)
	r.drawing.MouseUp(press)
	if r.wantPoints(4); r.doc.Instance().Points[0] != (tsp.Point{}) || r.doc.UndoName() != "" {
		t.Errorf("the points are %v", r.doc.Instance().Points)
	}
}

func TestSprayingSnapsAndIsOneStep(t *testing.T) {
	r := newRig(t)
	r.typeKeys(fyne.KeyB, fyne.KeyG)
	r.stroke(0, r.onScreen(2000, 2000), r.onScreen(5000, 5000), r.onScreen(8000, 2000))
	r.settle()
	points := r.doc.Instance().Points
	for i, p := range points {
		if math.Mod(p.X, r.grid) != 0 || math.Mod(p.Y, r.grid) != 0 || slices.Index(points, p) != i {
			t.Errorf("%v is off the grid of %v, or repeated", p, r.grid)
		}
	}
	if len(points) < 3 {
		t.Errorf("three puffs gave %v", points)
	}
	r.do("Undo")
	r.wantPoints(0)
}

func TestTheWheelZoomsAboutThePointerAndTheTipDescribes(t *testing.T) {
	r := newRig(t)
	r.square()
	at, before := r.onScreen(4000, 3000), r.drawing.mainPane().Scale()
	r.drawing.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: at}, Scrolled: fyne.NewDelta(0, 50)})
	if distance(pointOf(at), pointOf(r.onScreen(4000, 3000))) > 0.01 || r.drawing.mainPane().Scale() < 1.5*before {
		t.Errorf("the point went from %v to %v", at, r.onScreen(4000, 3000))
	}
	if got, want := r.describe(2), "Point 3\nx 4000   y 3000\nStop 3 of 4"; got != want {
		t.Errorf("the tip is %q; want %q", got, want)
	}
}

func TestDrawingATourAcrossThePoints(t *testing.T) {
	r := newRig(t)
	r.square()
	r.do("Draw by hand")
	r.stroke(0, r.onScreen(0, 0))
	r.stroke(0, r.onScreen(4000, 3000), r.onScreen(4000, -200))
	r.stroke(0, r.onScreen(0, 3000))
	if r.wantPoints(4); r.doc.Chosen().Length != 16000 || r.doc.Sketching() {
		t.Errorf("the tour is %v", r.doc.Chosen().Order)
	}
}

func TestAMatrixSaysWhyItCannotBeEdited(t *testing.T) {
	r := newRig(t)
	r.show(&tsp.Instance{Metric: tsp.Explicit, Matrix: tsp.NewMatrix(3)})
	r.stroke(0, positionOf(r.drawing.mainPane().Min).AddXY(3, 3))
	if r.wantPoints(3); !strings.Contains(strings.Join(r.notices.Texts(), ""), "table of distances") {
		t.Errorf("the notices are %q", r.notices.Texts())
	}
}
