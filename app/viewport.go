package app

import (
	"math"
	"slices"

	"github.com/treetour/treetour/canvas"
)

func (w *window) setViewport(v canvas.Viewport) {
	w.viewport = v
	w.redraw()
}

// resetViewport suits the viewport and the grid to another instance.
func (w *window) resetViewport() {
	w.viewport, w.onGlobe = w.doc.Plane().Fit(), w.doc.Instance().Metric.Geographic()
	w.grid = usualGrid(w.viewport)
}

func (w *window) fit() { w.setViewport(w.doc.Plane().Fit()) }

// zoom magnifies the drawing about its middle.
func (w *window) zoom(factor float64) {
	pane := w.drawing.mainPane()
	w.setViewport(pane.Zoom(pane.ToScreen(w.viewport.Centre), factor))
}

// inView reports whether the main pane shows a position on the plane.
func (w *window) inView(at canvas.Point) bool {
	pane := w.drawing.mainPane()
	return pane.Holds(pane.ToScreen(at))
}

// allInView is false when the user has zoomed in on a part.
func (w *window) allInView() bool {
	all := w.doc.Plane().Fit()
	corner := func(side float64) canvas.Point {
		return canvas.Point{X: all.Centre.X + side*all.Width/2, Y: all.Centre.Y + side*all.Height/2}
	}
	return w.inView(corner(-1)) && w.inView(corner(1))
}

// makeRoom widens the viewport toward a position in a pane. Panes differ in shape, so
// what is put near the edge of one could be out of sight in the others. They zoom
// out; the pane in use stays just as it is.
func (w *window) makeRoom(pane canvas.Pane, position canvas.Point) {
	scene, at := w.scene(), pane.ToPlane(within(pane, position))
	unmoved := func(p canvas.Pane) bool {
		return p.Min == pane.Min && p.Max == pane.Max && math.Abs(p.Scale()/pane.Scale()-1) < 1e-9
	}
	for share := 1.0; share > 0.6; share -= 0.05 {
		scene.Viewport.Width = max(w.viewport.Width, 2*share*math.Abs(at.X-w.viewport.Centre.X))
		scene.Viewport.Height = max(w.viewport.Height, 2*share*math.Abs(at.Y-w.viewport.Centre.Y))
		if slices.ContainsFunc(scene.Layout(w.drawing.picture.PixelSize()).Panes, unmoved) {
			w.setViewport(scene.Viewport)
			return
		}
	}
}
