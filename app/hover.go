package app

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

const (
	ringRadius = 7
	mostPanes  = 4
)

// hover shows what is under the pointer. Its marks lie over the picture, so that
// moving the pointer never costs a frame.
type hover struct {
	d      *drawing
	marks  *fyne.Container
	rings  [mostPanes]*ui.Box // round the point, in each pane
	brush  *ui.Box
	cursor desktop.Cursor

	at     canvas.Point
	inside bool
}

func newHover(d *drawing) *hover {
	h := &hover{d: d, marks: container.NewWithoutLayout(), cursor: desktop.DefaultCursor}
	ring := func(colour fyne.ThemeColorName) *ui.Box {
		b := ui.NewBox("", ringRadius)
		b.Outline, b.Hidden = colour, true
		h.marks.Add(b)
		return b
	}
	for i := range h.rings {
		h.rings[i] = ring(ui.Ink)
	}
	h.brush = ring(ui.Muted)
	return h
}

func (h *hover) moveTo(at canvas.Point) {
	h.at, h.inside = at, true
	h.update()
}

func (h *hover) leave() {
	h.inside = false
	h.show()
}

// update looks again, as what is under the pointer may have changed.
func (h *hover) update() {
	if h.inside {
		h.show()
	}
}

func (h *hover) show() {
	w, layout := h.d.w, h.d.layout()
	pane, ok := layout.At(h.at)
	inside := h.inside && ok && !w.host.Covered()
	drawn, idle := inside && pane.Holds(h.at), h.d.press == nil
	editing := drawn && !w.page().readOnly && !w.doc.Sketching()
	spraying := editing && w.tool == sprayTool

	point, where := int32(-1), ""
	if drawn {
		where = w.formatPosition(pane, h.at)
	}
	if drawn && idle && !spraying {
		point = w.pointNear(pointer{pane: pane, at: h.at})
	}
	w.status.pointer.SetText(where)
	h.ringPoint(layout, point)
	circle(h.brush, h.at, w.brush, spraying)

	h.cursor = desktop.DefaultCursor
	switch {
	case point >= 0:
		h.cursor = desktop.PointerCursor
		h.showTip(pane.ToScreen(w.doc.Plane().At(point)), w.describe(point))
	case inside && idle && h.d.onTitle(pane, h.at):
		h.cursor = desktop.PointerCursor
		text := "Click to enlarge"
		if w.solo != canvas.Stages {
			text = "Click to show all three stages"
		}
		h.showTip(canvas.Point{X: pane.Min.X, Y: pane.Min.Y - 2*ringRadius}, text)
	default:
		if w.host.HideTip(); editing && (w.tool == addTool || spraying) {
			h.cursor = desktop.CrosshairCursor
		}
	}
}

func (h *hover) showTip(near canvas.Point, text string) {
	corner := h.d.w.Driver().AbsolutePositionForObject(h.d).Add(positionOf(near))
	h.d.w.host.ShowTip(corner.AddXY(ringRadius, -ringRadius), fyne.NewSquareSize(2*ringRadius+4), text)
}

func (h *hover) ringPoint(layout canvas.Layout, point int32) {
	for i, ring := range h.rings {
		if point < 0 || i >= len(layout.Panes) {
			ui.SetVisible(ring, false)
			continue
		}
		at := layout.Panes[i].ToScreen(h.d.w.doc.Plane().At(point))
		circle(ring, at, ringRadius, layout.Panes[i].Holds(at))
	}
}

func circle(b *ui.Box, centre canvas.Point, radius float64, visible bool) {
	if r := float32(radius); visible {
		ui.Set(b, &b.Radius, r)
		ui.Place(b, float32(centre.X)-r, float32(centre.Y)-r, 2*r, 2*r)
	}
	ui.SetVisible(b, visible)
}

// describe returns the lines of a point's tip.
func (w *window) describe(point int32) string {
	in, details := w.doc.Instance(), w.doc.Details(point)
	lines := []string{"Point " + in.ID(point)}
	if details.Name != "" {
		lines[0] = strings.ReplaceAll(details.Name, "\n", " ") + " · " + in.ID(point)
	}
	if in.Points != nil {
		lines = append(lines, formatDetails(in.Metric, details))
	}
	if place := w.doc.Place(point); place > 0 && !w.doc.Sketching() {
		lines = append(lines, "Stop "+formatCount(place)+" of "+formatCount(in.Len()))
	}
	return strings.Join(lines, "\n")
}
