package app

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/solver/tsp"
)

const formWidth = 340

func (w *window) undo() {
	if w.doc.Sketching() {
		w.doc.SketchBack()
		return
	}
	w.drawing.cancelGesture()
	w.doc.Undo()
}

func (w *window) cut() {
	w.doc.Copy(func(text string) {
		w.Clipboard().SetContent(text)
		w.doc.Delete()
	})
}

// paste brings the new points into view if they would not be seen.
func (w *window) paste() {
	before := w.doc.Instance().Len()
	w.doc.Paste(w.Clipboard().Content())
	w.doc.After(func() {
		n := w.doc.Instance().Len()
		seen := func(point int) bool { return w.inView(w.doc.Plane().At(int32(point))) }
		if n > before {
			w.notices.Post("Pasted "+countPoints(n-before)+".", briefly)
			if before == 0 || !seen(before) || !seen(n-1) {
				w.fit()
			}
		}
	})
}

func (w *window) showPointEditor() {
	in, point := w.doc.Instance(), w.doc.Selected()[0]
	details := w.doc.Details(point)
	type coordinate struct {
		label string
		value *float64
		limit float64
	}
	coordinates := []coordinate{{"x", &details.X, tsp.MaxCoordinate}, {"y", &details.Y, tsp.MaxCoordinate}}
	switch {
	case w.doc.Editable() != nil:
		coordinates = nil
	case in.Metric.Geographic():
		coordinates = []coordinate{{"Latitude (° north)", &details.X, 90}, {"Longitude (° east)", &details.Y, 360}}
	case in.Metric.Spatial():
		coordinates = append(coordinates, coordinate{"z", &details.Z, tsp.MaxCoordinate})
	}
	name := w.host.NewEntry(details.Name)
	fields, entries := []ui.Field{{Label: "Name", Input: name}}, make([]*ui.Entry, len(coordinates))
	for i, c := range coordinates {
		entries[i] = w.host.NewEntry(formatExact(*c.value))
		fields = append(fields, ui.Field{Label: c.label, Input: entries[i]})
	}
	w.host.ShowDialog("Point "+in.ID(point), formWidth, ui.Form(fields...), ui.Cancel, ui.Choice{
		Label: "Apply",
		Check: func() error {
			details.Name = strings.TrimSpace(name.Text)
			for i, c := range coordinates {
				if entries[i].Text == formatExact(*c.value) {
					continue // Whatever the file had may stay.
				}
				v, err := parseNumber(c.label, entries[i].Text, -c.limit, c.limit)
				if err != nil {
					return err
				}
				*c.value = v
			}
			return nil
		},
		Do: func() { w.doc.SetDetails(details) },
	})
	name.Focus()
}

// prompt asks for one line of text, which accept may refuse.
func (w *window) prompt(title, label, text, verb string, accept func(text string) error) {
	entry := w.host.NewEntry(text)
	w.host.ShowDialog(title, formWidth, ui.Form(ui.Field{Label: label, Input: entry}), ui.Cancel,
		ui.Choice{Label: verb, Check: func() error { return accept(strings.TrimSpace(entry.Text)) }, Do: w.refresh})
	entry.Focus()
}

func (w *window) showGridSpacing() {
	w.prompt("Snap to grid", "Spacing", formatExact(w.grid), "Apply", func(text string) error {
		spacing, err := parseNumber("the spacing", text, 1e-9, tsp.MaxCoordinate)
		if err == nil {
			w.grid, w.snapping = spacing, true
		}
		return err
	})
}

func (w *window) showFinder() {
	w.prompt("Find a point", "Name or id", "", "Find", func(text string) error {
		if text == "" {
			return errors.New("type a name, a part of one, or an id")
		}
		plane, found := w.doc.Plane(), int32(-1)
		w.doc.Run("Finding", func(context.Context, func(float64)) error {
			found = findPoint(plane.Instance(), text)
			return nil
		}, func() {
			if found < 0 {
				w.notices.Post(fmt.Sprintf("No point is called “%s”.", text), briefly)
				return
			}
			at, viewport := plane.At(found), w.viewport
			if w.doc.SelectNear(at, 0); !w.inView(at) {
				viewport.Centre = at
				w.setViewport(viewport)
			}
		})
		return nil
	})
}

// findPoint returns the point with that id or name, or else the first whose name
// holds the text, or -1.
func findPoint(in *tsp.Instance, text string) int32 {
	for point := range int32(in.Len()) {
		if in.ID(point) == text || in.Names != nil && strings.EqualFold(in.Names[point], text) {
			return point
		}
	}
	text = strings.ToLower(text)
	return int32(slices.IndexFunc(in.Names, func(name string) bool { return strings.Contains(strings.ToLower(name), text) }))
}

func (w *window) showProperties() {
	in, metrics := w.doc.Instance(), w.doc.Metrics()
	var options []string
	for _, m := range metrics {
		options = append(options, describeMetric(m))
	}
	name, metric := w.host.NewEntry(in.Name), w.host.NewSelect(options, func(int) {})
	metric.Selected = describeMetric(in.Metric)
	content := ui.Column(6, ui.Form(ui.Field{Label: "Name", Input: name}, ui.Field{Label: "Distances", Input: metric}))
	if remarks := slices.Concat(in.Comments, w.fileNotes); len(remarks) > 0 {
		const most = 200
		scroll := container.NewVScroll(ui.NewParagraph(strings.Join(remarks[:min(len(remarks), most)], "\n")))
		scroll.SetMinSize(fyne.NewSize(0, 110))
		content.Add(scroll)
	}
	w.host.ShowDialog("Properties", 440, content, ui.Cancel, ui.Choice{Label: "Apply", Do: func() {
		w.doc.Describe(strings.TrimSpace(name.Text), metrics[metric.SelectedIndex()])
	}})
	name.Focus()
}
