package app

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/solver"
)

const panelMargin = 12

func (w *window) sidePanel() fyne.CanvasObject {
	rerun := w.button(ui.Small, "Rerun stale tours", "Rerun")
	heading := ui.Row(2, ui.NewHeading("Tours", theme.SizeNameText), layout.NewSpacer(), rerun,
		w.button(ui.Small, "Run all methods", "Run all"), w.button(ui.Small, "Add a tour", "Add"))
	w.watch(func() {
		if ui.SetVisible(rerun, !rerun.Disabled) {
			heading.Refresh()
		}
	})
	column := ui.Down(w.tours.content)
	column.Objects = []fyne.CanvasObject{
		ui.Space(panelWidth, 0),
		ui.Inset(10, panelMargin, w.settingsForm()), ui.Line(),
		ui.Space(0, 8), ui.Inset(0, panelMargin, heading), w.tours.content, ui.Line(),
		w.lengthCurve(column.Refresh),
		ui.Inset(8, panelMargin, w.improveControls()),
	}
	return ui.Across(column, ui.Line(), column)
}

func (w *window) settingsForm() fyne.CanvasObject {
	var degrees []fyne.CanvasObject
	for degree := 1; degree <= solver.MaxDegree; degree++ {
		degrees = append(degrees, w.button(ui.Segment, degreeLabel(degree), strconv.Itoa(degree)))
	}
	form := container.New(layout.NewFormLayout())
	add := func(label string, input fyne.CanvasObject) {
		form.Add(w.host.Explained(ui.Wide(104, ui.NewText(label)), label+"\n"+w.action(label).tip))
		form.Add(input)
	}
	add("Degree limit (D)", ui.Segments(degrees...))
	for _, label := range []string{"Search depth (k)", "Tree", "Route"} {
		add(label, w.choice(label))
	}
	return ui.Column(6, form, ui.Row(0, w.check("Solve as I edit"), layout.NewSpacer(), w.button(ui.Filled, "Solve now", "Solve")))
}

// lengthCurve plots how the chosen tour was improved, if it was.
func (w *window) lengthCurve(resized func()) fyne.CanvasObject {
	picture := w.host.NewPicture()
	box := ui.Down(nil, container.NewStack(ui.Space(0, 128), picture), ui.Line())
	box.Hide()
	w.watch(func() {
		t := w.doc.Chosen()
		if ui.SetVisible(box, t != nil && t.Readings != nil) {
			resized()
		}
		if box.Visible() {
			picture.SetPicture(canvas.Curve{Plane: w.doc.Plane(), Readings: t.Readings, Colour: t.Colour, Dark: ui.IsDark()})
		}
	})
	return box
}

func (w *window) improveControls() fyne.CanvasObject {
	bound := ui.NewCaption("")
	bound.Elastic = true
	prove := w.button(ui.Small, "Prove a lower bound", "Prove one")
	improve, stop := w.button(ui.Primary, "Improve", "Improve"), w.button(ui.Primary, "Stop", "Stop")
	stop.Tip = "Stop, and keep the best tour so far"
	buttons, boundRow := container.NewStack(improve, stop), ui.Across(bound, ui.Space(0, 22), bound, prove)
	w.watch(func() {
		bound.SetText(w.describeBound())
		if ui.SetVisible(prove, !prove.Disabled) {
			boundRow.Refresh()
		}
		ui.SetVisible(improve, w.doc.Improving() == nil)
		if ui.SetVisible(stop, !improve.Visible()) {
			buttons.Refresh()
		}
	})
	return ui.Column(4, boundRow, container.NewGridWithColumns(2, buttons, w.choice("Improve for")))
}

func (w *window) describeBound() string {
	value, refining := w.doc.Bound()
	switch {
	case value > 0 && refining:
		return "No tour is shorter than " + w.doc.Plane().FormatLength(value) + ", and rising"
	case value > 0:
		return "No tour is shorter than " + w.doc.Plane().FormatLength(value)
	case refining:
		return "Proving a lower bound…"
	}
	return "No lower bound yet"
}
