package document

import (
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/treetour/treetour/solver/tsp"
)

func TestDeletingCarriesEveryColumnAndComesBack(t *testing.T) {
	build := func() *tsp.Instance {
		in := rectangle()
		in.Metric, in.Z = tsp.Euc3D, []float64{1, 2, 3, 4}
		in.IDs, in.Names = []string{"7", "b", "20", "d"}, []string{"", "Bo", "Cy", ""}
		in.Fixed = []tsp.Edge{{A: 0, B: 1}, {A: 2, B: 3}}
		in.Route = tsp.Route{Open: true, HasStart: true, Start: 1, HasEnd: true, End: 3}
		return in
	}
	r := open(t, build())
	r.pick(1)
	r.Delete()
	r.Add(pt(5, 5))
	r.settle()
	want := &tsp.Instance{
		Metric: tsp.Euc3D, Points: []tsp.Point{pt(0, 0), pt(40, 30), pt(0, 30), pt(5, 5)}, Z: []float64{1, 3, 4, 0},
		IDs: []string{"7", "20", "d", "21"}, Names: []string{"", "Cy", "", ""},
		Fixed: []tsp.Edge{{A: 1, B: 2}}, Route: tsp.Route{Open: true, HasEnd: true, End: 2},
	}
	if !reflect.DeepEqual(r.in, want) {
		t.Errorf("the instance is %+v; want %+v", r.in, want)
	}
	r.Undo()
	r.Undo()
	if r.settle(); !reflect.DeepEqual(r.in, build()) || r.Unsaved() {
		t.Errorf("after undoing, the instance is %+v, and unsaved is %v", r.in, r.Unsaved())
	}
}

func TestHistoryGrowsWithTheEditsAndNotTheInstance(t *testing.T) {
	const n, edits = 50_000, 40
	r := newRig(t, nil)
	r.SetAutomatic(false)
	r.Spray(uniform(t, n).Points)
	r.EndDrag()
	r.settle()
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	before := heap()
	for i := range int32(edits / 2) {
		r.pick(i)
		r.Move(pt(1, 1))
		r.Delete()
		r.settle()
	}
	if grown, oneCopy := heap()-before, 16*n; grown > oneCopy/2 || len(r.history.undo) != edits+1 {
		t.Errorf("%d steps hold %d bytes; one copy of the points is %d", len(r.history.undo), grown, oneCopy)
	}
}

func TestTheTourFollowsADragThatIsOneStep(t *testing.T) {
	r := open(t, rectangle())
	r.pick(1, 2)
	for _, dx := range []float64{10, 20, 60} {
		r.DragTo(pt(dx, 0))
		r.loop.Until("the tour to follow", func() bool { return r.Live().Length == 140+2*dx })
	}
	r.EndDrag()
	r.Undo()
	r.wantPoints(rectangle().Points...)
	if r.UndoName() != "" || r.RedoName() != "Move" {
		t.Errorf("undo is %q and redo is %q", r.UndoName(), r.RedoName())
	}
}

func TestALargeInstanceIsDraggedAsAPreview(t *testing.T) {
	r := newRig(t, nil)
	r.SetAutomatic(false)
	r.Spray(uniform(t, liveDragLimit+1).Points)
	r.EndDrag()
	r.settle()
	was := r.in.Points[5]
	r.pick(5)
	r.DragTo(pt(3, 4))
	if r.settle(); r.in.Points[5] != was || r.Scene().Drag != pt(3, 4) {
		t.Errorf("in mid-drag the point is at %v, and the preview is %v", r.in.Points[5], r.Scene().Drag)
	}
	r.EndDrag()
	if r.settle(); r.in.Points[5] != pt(was.X+3, was.Y+4) || r.Scene().Drag != pt(0, 0) {
		t.Errorf("afterwards the point is at %v, and the preview is %v", r.in.Points[5], r.Scene().Drag)
	}
}

func TestMovingLeavesNoNoiseInTheCoordinates(t *testing.T) {
	r := open(t, &tsp.Instance{Metric: tsp.Real2D, Points: []tsp.Point{pt(0.1, 0.7), pt(0.3, 1234.5678)}})
	r.SelectAll()
	r.Move(pt(0.2, 0.1))
	r.wantPoints(pt(0.3, 0.8), pt(0.5, 1234.6678))
}

func TestPlacesAreEditedInDegrees(t *testing.T) {
	r := open(t, &tsp.Instance{Metric: tsp.Geo, Points: []tsp.Point{pt(52.30, 13.24), pt(48.51, 2.21)}})
	if got := r.Details(0); math.Abs(got.X-52.5) > 1e-9 || math.Abs(got.Y-13.4) > 1e-9 {
		t.Errorf("52°30′ 13°24′ is %v", got.Point)
	}
	r.pick(0)
	r.SetDetails(Details{Point: pt(-33.75, 151.25), Name: "Sydney"})
	if r.settle(); math.Abs(r.in.Points[0].X+33.45) > 1e-9 || math.Abs(r.in.Points[0].Y-151.15) > 1e-9 || r.in.Names[0] != "Sydney" {
		t.Errorf("the point is %v %q", r.in.Points[0], r.in.Names)
	}
}

func TestEditsThatCannotBeMadeChangeNothing(t *testing.T) {
	matrix := &tsp.Instance{Metric: tsp.Explicit, Matrix: tsp.NewMatrix(3)}
	for _, test := range []struct {
		in   *tsp.Instance
		edit func(*Document)
		want string
	}{
		{matrix, func(d *Document) { d.Add(pt(1, 1)) }, "table of distances"},
		{matrix, func(d *Document) { d.Move(pt(1, 1)) }, "table of distances"},
		{matrix, (*Document).Delete, "table of distances"},
		{matrix, func(d *Document) { d.Paste("1 2") }, "table of distances"},
		{rectangle(), func(d *Document) { d.Move(pt(2*tsp.MaxCoordinate, 0)) }, "coordinate"},
		{rectangle(), func(d *Document) { d.Paste("Dear Sir") }, "nothing was pasted"},
		{rectangle(), func(d *Document) { d.Paste("") }, "no text"},
	} {
		r := open(t, test.in)
		r.SelectAll()
		test.edit(r.Document)
		if got := r.failure(); !strings.Contains(got, test.want) || r.in != test.in || r.UndoName() != "" {
			t.Errorf("got %q, and can undo %q; want %q and no change", got, r.UndoName(), test.want)
		}
	}
}

func TestCopiedPointsPasteBackSelected(t *testing.T) {
	in := rectangle()
	in.Names = []string{"", "Bo", "Cy", ""}
	r := open(t, in)
	r.pick(1, 2)
	r.Copy(r.Paste)
	r.wantPoints(append(rectangle().Points, pt(40, 0), pt(40, 30))...)
	if !slices.Equal(r.selected, []int32{4, 5}) || r.in.Names[5] != "Cy" {
		t.Errorf("%v are selected, and the names are %q", r.selected, r.in.Names)
	}
}

func TestAnEmptyDocumentTakesItsMetricFromAPaste(t *testing.T) {
	for text, want := range map[string]tsp.Metric{
		"name\tlat\tlon\nOslo\t59.9\t10.7\nRome\t41.9\t12.5\n": tsp.GeoM,
		"0.25\t0.5\n0.75\t0.125\n":                             tsp.Real2D,
		"2500\t5000\n7500\t1250\n":                             tsp.Euc2D,
	} {
		r := newRig(t, nil)
		r.Paste(text)
		if r.settle(); r.in.Metric != want || r.in.Len() != 2 {
			t.Errorf("%q gives %d points in %v; want 2 in %v", text, r.in.Len(), r.in.Metric, want)
		}
		r.Undo()
		if r.wantPoints(); r.in.Metric != tsp.Euc2D {
			t.Errorf("undoing leaves the metric %v", r.in.Metric)
		}
	}
}

func TestRoutesAndFixedEdgesReachTheTour(t *testing.T) {
	r := open(t, rectangle())
	for _, step := range []struct {
		points []int32
		edit   func()
		length float64
	}{
		{[]int32{0, 2}, r.ToggleFixed, 160},
		{[]int32{0, 2}, r.ToggleFixed, 140},
		{nil, func() { r.SetOpen(true) }, 100},
		{[]int32{0}, r.ToggleStart, 100},
		{[]int32{2}, r.ToggleEnd, 110},
		{[]int32{2}, r.ToggleStart, 100}, // which frees the end
		{nil, func() { r.SetOpen(false) }, 140},
	} {
		r.pick(step.points...)
		step.edit()
		if r.settle(); r.Live().Length != step.length {
			t.Fatalf("with %+v and %v the length is %v; want %v", r.in.Route, r.in.Fixed, r.Live().Length, step.length)
		}
	}
}
