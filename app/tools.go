package app

import (
	"math"
	"math/rand/v2"
	"time"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

// tool says what the left button does.
type tool int

const (
	addTool tool = iota
	selectTool
	sprayTool
	panTool
)

var tools = []struct {
	name string
	icon ui.Icon
	key  fyne.KeyName
	hint string
}{
	addTool:    {"Add points", ui.IconAddPoint, fyne.KeyA, "Click to add a point, drag one to move it, drag elsewhere to pan"},
	selectTool: {"Select", ui.IconSelect, fyne.KeyV, "Click or drag a box to select, Shift for more; hold Space to pan"},
	sprayTool:  {"Spray", ui.IconSpray, fyne.KeyB, "Hold the button to spray points; [ and ] size the brush"},
	panTool:    {"Pan", ui.IconPan, fyne.KeyH, "Drag to pan, turn the wheel to zoom"},
}

// In units of the screen.
const (
	reach        = 8 // how near a point the pointer must be
	defaultBrush = 36
)

func (p pointer) reach() float64 { return reach / p.pane.Scale() }

// pointNear returns the point under the pointer, or -1.
func (w *window) pointNear(p pointer) int32 { return w.doc.Plane().Nearest(p.onPlane(), p.reach()) }

// pointToGrab is pointNear, unless points are so thick there that the pointer is
// always on one, and the user cannot have meant it. A selected one is always meant.
func (w *window) pointToGrab(p pointer) int32 {
	const crowd = 5
	point := w.pointNear(p)
	if point < 0 || w.doc.IsSelected(point) {
		return point
	}
	at, r := p.onPlane(), p.reach()
	if len(w.doc.Plane().Within(canvas.Point{X: at.X - r, Y: at.Y - r}, canvas.Point{X: at.X + r, Y: at.Y + r})) > crowd {
		return -1
	}
	return point
}

// refusesEdits reports whether points cannot be edited, and says why.
func (w *window) refusesEdits() bool {
	err := w.doc.Editable()
	if err != nil {
		w.note(err.Error())
	}
	return err != nil
}

// lastClick tells a double click on a point.
type lastClick struct {
	point int32
	time  time.Time
}

func (w *window) click(p pointer) {
	point, previous := w.pointNear(p), w.clicked
	w.clicked = lastClick{point, time.Now()}
	if !w.hasPoints() {
		w.tool = addTool // as the empty window promises
	}
	switch {
	case w.tool == panTool:
	case p.shift:
		w.doc.ToggleNear(p.onPlane(), p.reach())
	case point >= 0 && point == previous.point && time.Since(previous.time) < ui.DoubleClick:
		w.perform(w.action("Edit point…"))
	case w.tool == addTool && w.pointToGrab(p) < 0:
		w.clicked.point = -1
		w.add(p)
	default:
		w.doc.SelectNear(p.onPlane(), p.reach())
	}
}

func (w *window) add(p pointer) {
	at := w.snap(p.pane, p.onPlane())
	switch {
	case w.refusesEdits():
	case w.snapStep() > 0 && w.doc.Plane().Nearest(at, 0) >= 0:
		w.doc.SelectNear(at, 0) // Snapping would put a second point just there.
	default:
		w.doc.Add(at)
		w.makeRoom(p.pane, p.at)
	}
}

// dragsAtOnce reports whether a press needs no movement to be a gesture.
func (w *window) dragsAtOnce() bool { return w.tool == sprayTool || w.doc.Sketching() }

func (w *window) beginGesture(p pointer) *gesture {
	switch {
	case w.doc.Sketching():
		return w.sketchGesture(p)
	case w.tool == panTool:
		return w.panGesture(p)
	case w.tool == sprayTool:
		return w.sprayGesture(p)
	}
	switch point := w.pointToGrab(p); {
	case point >= 0 && !p.shift:
		return w.moveGesture(p, point)
	case w.tool == selectTool || p.shift:
		return w.bandGesture(p)
	}
	return w.panGesture(p)
}

func (w *window) panGesture(p pointer) *gesture {
	return &gesture{
		move:   func(to canvas.Point) { w.setViewport(p.pane.Pan(to.X-p.at.X, to.Y-p.at.Y)) },
		cancel: func() { w.setViewport(p.pane.Pan(0, 0)) },
	}
}

func (w *window) bandGesture(p pointer) *gesture {
	corner, hide := p.at, func() { w.drawing.band.Hide() }
	return &gesture{
		move: func(to canvas.Point) {
			corner = within(p.pane, to)
			w.drawing.showBand(p.pane, p.at, corner)
		},
		end: func() {
			hide()
			w.doc.SelectWithin(p.onPlane(), p.pane.ToPlane(corner), p.shift)
		},
		cancel: hide,
	}
}

func (w *window) moveGesture(p pointer, point int32) *gesture {
	if w.refusesEdits() {
		return w.panGesture(p)
	}
	if !w.doc.IsSelected(point) {
		w.doc.SelectNear(p.onPlane(), p.reach())
	}
	anchor, grabbed := w.doc.Plane().At(point), p.onPlane()
	return &gesture{
		move: func(to canvas.Point) {
			w.makeRoom(p.pane, to)
			at := p.pane.ToPlane(within(p.pane, to))
			if w.doc.Instance().Metric.Spatial() { // The anchor is not where its x and y say.
				w.doc.DragTo(w.snap(p.pane, canvas.Point{X: at.X - grabbed.X, Y: at.Y - grabbed.Y}))
				return
			}
			at = w.snap(p.pane, canvas.Point{X: anchor.X + at.X - grabbed.X, Y: anchor.Y + at.Y - grabbed.Y})
			w.doc.DragTo(canvas.Point{X: at.X - anchor.X, Y: at.Y - anchor.Y})
		},
		end: w.doc.EndDrag, cancel: w.doc.CancelDrag,
	}
}

func (w *window) sprayGesture(p pointer) *gesture {
	if w.refusesEdits() {
		return w.panGesture(p)
	}
	const interval, areaPerPoint = 40 * time.Millisecond, 1500
	at, held, sprayed := p.at, true, map[canvas.Point]bool{}
	puff := func() {
		var positions []canvas.Point
		for range int(math.Ceil(math.Pi * w.brush * w.brush / areaPerPoint)) {
			sin, cos := math.Sincos(2 * math.Pi * rand.Float64())
			radius := w.brush * math.Sqrt(rand.Float64())
			drop := canvas.Point{X: at.X + radius*cos, Y: at.Y + radius*sin}
			onPlane := w.snap(p.pane, p.pane.ToPlane(drop))
			if p.pane.Holds(drop) && !sprayed[onPlane] && w.doc.Plane().Nearest(onPlane, 0) < 0 {
				positions, sprayed[onPlane] = append(positions, onPlane), true
			}
		}
		w.doc.Spray(positions)
		w.makeRoom(p.pane, at)
	}
	var repeat func()
	repeat = func() {
		if held && !w.host.Covered() {
			puff()
			w.host.Later(interval, repeat)
		}
	}
	repeat()
	puffed := at
	return &gesture{
		move: func(to canvas.Point) {
			if at = to; distance(at, puffed) > w.brush/2 { // or a quick stroke would leave gaps
				puffed = at
				puff()
			}
		},
		end:    func() { held = false; w.doc.EndDrag() },
		cancel: func() { held = false; w.doc.CancelDrag() },
	}
}

// sketchGesture joins the points that the pointer is drawn across.
func (w *window) sketchGesture(p pointer) *gesture {
	last := p.at
	w.doc.SketchTo(p.onPlane(), 1.5*p.reach())
	return &gesture{move: func(to canvas.Point) {
		to = within(p.pane, to)
		steps := math.Ceil(distance(last, to) / reach)
		for i := 1.0; i <= steps; i++ {
			at := canvas.Point{X: last.X + (to.X-last.X)*i/steps, Y: last.Y + (to.Y-last.Y)*i/steps}
			if distance(at, p.at) > quickSlop { // A shaky click takes one point.
				w.doc.SketchTo(p.pane.ToPlane(at), p.reach())
			}
		}
		last = to
	}}
}

func (w *window) resizeBrush(factor float64) {
	const least, most = 8, 240
	w.brush = max(least, min(most, w.brush*factor))
	w.drawing.hover.update()
}

// snapStep returns the spacing of the grid that points snap to, or 0.
func (w *window) snapStep() float64 {
	if !w.snapping || w.onGlobe || w.doc.Editable() != nil {
		return 0
	}
	return w.grid
}

// snap rounds a position on the plane to the grid, or else to what can be pointed at.
func (w *window) snap(pane canvas.Pane, at canvas.Point) canvas.Point {
	step := w.snapStep()
	if step == 0 {
		step = w.doc.Precision(1 / pane.Scale())
	}
	return canvas.Point{X: step * math.Round(at.X/step), Y: step * math.Round(at.Y/step)}
}

// usualGrid returns a round spacing that gives a viewport some twenty lines.
func usualGrid(v canvas.Viewport) float64 {
	rough := max(v.Width, v.Height) / 18
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, step := range []float64{5 * power, 2 * power} {
		if step <= rough {
			return step
		}
	}
	return power
}

func (w *window) showContextMenu(p pointer, at fyne.Position) {
	point := w.pointNear(p)
	if point >= 0 && !w.doc.IsSelected(point) {
		w.doc.SelectNear(p.onPlane(), p.reach())
	}
	w.doc.After(func() {
		var items []action
		switch {
		case point < 0:
			items = append([]action{{label: "Add a point here", run: func() { w.add(p) }}}, w.actions("Paste", "Select all", "", "Fit")...)
		case w.oneSelected():
			items = w.actions("Edit point…", "Root the tree here", "", "Start here", "End here")
			items = append(items, w.openPathToggle())
			items = append(items, w.actions("", "Cut", "Copy", "Delete")...)
		default:
			items = w.actions("Fix the edge between two points", "", "Cut", "Copy", "Delete")
		}
		w.host.ShowMenu(at, w.menuItems(items, nil)...)
	})
}
