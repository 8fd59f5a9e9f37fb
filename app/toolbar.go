package app

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/layout"

	"github.com/treetour/treetour/app/internal/ui"
)

func (w *window) toolbar() fyne.CanvasObject {
	row := ui.Row(2)
	icons := func(labels ...string) {
		for _, label := range labels {
			row.Add(w.button(ui.Flat, label, ""))
		}
	}
	divide := func() { row.Add(ui.Inset(6, 5, ui.Line())) }

	icons("Open…", "Save", "Export")
	divide()
	for _, step := range []struct {
		label string
		name  func() string
	}{{"Undo", w.doc.UndoName}, {"Redo", w.doc.RedoName}} {
		b := w.button(ui.Flat, step.label, "")
		tip := b.Tip
		w.watch(func() { b.Tip = strings.TrimSpace(tip + "\n" + step.name()) })
		row.Add(b)
	}
	divide()
	for _, t := range tools {
		icons(t.name)
	}
	icons("Snap to grid")
	divide()
	row.Add(w.button(ui.Flat, "Samples", "Samples"))
	row.Add(w.button(ui.Flat, "Generate points…", "Generate"))
	divide()
	icons("Fit")

	var tabs []fyne.CanvasObject
	for _, v := range views() {
		tabs = append(tabs, ui.Wide(66, w.button(ui.Segment, v.name, v.name)))
	}
	row.Add(layout.NewSpacer())
	row.Add(ui.Segments(tabs...))
	row.Add(ui.Space(6, 0))
	icons("Side panel")
	return ui.Inset(5, 8, row)
}
