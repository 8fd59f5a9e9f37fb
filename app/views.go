package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

// view is a way of looking at the document. It gets a button in the toolbar and an
// item in the View menu, with Ctrl and its number as the shortcut.
type view struct {
	name, tip string
	build     func(*window) *page // called when the view is first shown
}

// stagesView is the place of Stages among the views.
const stagesView = 0

func views() []view {
	return []view{
		{"Stages", "The tree, the degree-increased tree and the tour, side by side", stagesPage},
		{"Overlay", "Trees and tour in one drawing, layer over layer", overlayPage},
		{compareView, "Tours side by side, or the difference between two", comparePage},
		{"Plot", "The tours' quality against the time that they took", plotPage},
		{"Explain", "How the tour of these points is found, step by step", explainPage},
	}
}

// page is a view in one window. Every field is optional.
type page struct {
	above, below fyne.CanvasObject // controls; see bar
	content      fyne.CanvasObject // takes the place of the drawing
	footer       float32           // how much of the drawing's foot notices must leave clear

	compose  func(*canvas.Scene)   // turns the document's scene into this view's
	picture  func() canvas.Picture // what Export picture writes, if not the scene
	ticks    bool                  // the list lets tours be ticked; see tourList.ticked
	readOnly bool                  // the drawing only pans and zooms

	enter, leave func()
	refresh      func()                  // after every change, while it is shown
	typedKey     func(fyne.KeyName) bool // is offered keys first, and says if it used one

	// What the menus must know of particular views.
	overlaid  bool // Compare shows a difference, not tours side by side
	explainer *explainer
}

func (w *window) page() *page { return w.pages[w.view] }

func (w *window) setView(index int) {
	if old := w.page(); old != nil && index == w.view {
		return
	} else if old != nil && old.leave != nil {
		old.leave()
	}
	if w.pages[index] == nil {
		w.pages[index] = views()[index].build(w)
	}
	w.view = index
	p := w.page()
	if p.enter != nil {
		p.enter()
	}
	middle := p.content
	if middle == nil {
		middle = w.drawing
	}
	middle = container.NewStack(middle, ui.Down(w.notices.Container, w.notices.Container, ui.Space(0, p.footer)))
	parts := ui.Down(middle)
	for _, part := range []fyne.CanvasObject{p.above, middle, p.below} {
		if part != nil {
			parts.Add(part)
		}
	}
	w.stage.Objects = []fyne.CanvasObject{parts}
	w.refresh()
	w.stage.Refresh()
}

// bar sets a page's controls in a row, above a rule.
func bar(controls ...fyne.CanvasObject) *fyne.Container {
	return ui.Down(nil, ui.Inset(3, 8, ui.Row(8, controls...)), ui.Line())
}

var stageNames = []string{
	canvas.Stages: "All three", canvas.SpanningTree: "Rooted tree",
	canvas.IncreasedTree: "Degree-increased tree", canvas.TourOnly: "Tour",
}

// showStage fills the Stages view with one stage, or with all.
func (w *window) showStage(stage canvas.View) {
	w.solo = stage
	w.setView(stagesView)
	w.refresh()
}

func stagesPage(w *window) *page {
	var buttons []fyne.CanvasObject
	for _, name := range stageNames {
		buttons = append(buttons, w.button(ui.Segment, name, name))
	}
	controls := bar(ui.Segments(buttons...))
	return &page{
		above:   controls,
		compose: func(s *canvas.Scene) { s.View = w.solo },
		refresh: func() {
			if ui.SetVisible(controls, w.solo != canvas.Stages) {
				w.stage.Refresh()
			}
		},
	}
}

var layers = []struct {
	name  string
	layer canvas.Layers
}{
	{"Spanning tree", canvas.SpanningLayer},
	{"Moved edges", canvas.IncreasedLayer},
	{"Tour edges", canvas.TourLayer},
	{"Points", canvas.PointLayer},
	{"Labels", canvas.LabelLayer},
}

func overlayPage(w *window) *page {
	var checks []fyne.CanvasObject
	for _, l := range layers {
		checks = append(checks, w.check(l.name))
	}
	return &page{
		above:   bar(append(checks, layout.NewSpacer())...),
		compose: func(s *canvas.Scene) { s.View = canvas.Overlay },
	}
}
