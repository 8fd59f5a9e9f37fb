package document

import (
	"slices"

	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/io/files"
)

// sketch is a tour that the user is drawing.
type sketch struct {
	order   []int32 // never nil
	visited map[int32]bool
}

// Sketching reports whether a tour is being drawn.
func (d *Document) Sketching() bool { return d.sketch != nil }

// BeginSketch starts a tour to be drawn point by point. An edit abandons it.
func (d *Document) BeginSketch() {
	d.SelectNone()
	d.After(func() {
		d.sketch = &sketch{order: []int32{}, visited: map[int32]bool{}}
		if d.in.Route.HasStart {
			d.visit(d.in.Route.Start)
		}
		d.changed()
	})
}

// AbandonSketch drops the tour being drawn.
func (d *Document) AbandonSketch() {
	d.After(func() {
		d.sketch = nil
		d.changed()
	})
}

// SketchTo extends the tour to the point nearest to a position, unless it has been
// there. The last point completes it, and it joins the list.
func (d *Document) SketchTo(at canvas.Point, radius float64) {
	d.After(func() {
		point := d.plane.Nearest(at, radius)
		if d.sketch == nil || point == none || d.sketch.visited[point] {
			return
		}
		// Points that coincide cannot be clicked apart.
		for _, twin := range d.plane.Within(d.plane.At(point), d.plane.At(point)) {
			d.visit(twin)
		}
		if len(d.sketch.order) == d.in.Len() {
			d.finishSketch()
		}
		d.changed()
	})
}

func (d *Document) visit(point int32) {
	if k := d.sketch; !k.visited[point] {
		k.order, k.visited[point] = append(k.order, point), true
	}
}

// SketchBack takes back the last point drawn.
func (d *Document) SketchBack() {
	d.After(func() {
		if k := d.sketch; k != nil && len(k.order) > 0 {
			last := len(k.order) - 1
			delete(k.visited, k.order[last])
			k.order = slices.Clip(k.order[:last]) // A frame being drawn may still read the rest.
			d.changed()
		}
	})
}

func (d *Document) finishSketch() {
	t := d.measured("Drawn by hand", d.sketch.order)
	d.keep(t)
	d.tours.chosen, d.sketch = t, nil
	d.note(files.RouteNotes(d.in, t.Order))
	live := d.live.tour
	if live == nil || d.Stale(live) {
		return
	}
	switch difference := d.plane.FormatLength(max(t.Length-live.Length, live.Length-t.Length)); {
	case t.Length < live.Length:
		d.host.Noted("You beat the shortcut tour by " + difference + ".")
	case t.Length > live.Length:
		d.host.Noted("The shortcut tour is shorter than yours by " + difference + ".")
	default:
		d.host.Noted("A draw: your tour is as long as the shortcut tour.")
	}
}
