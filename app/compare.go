package app

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

const compareView = "Compare"

func (w *window) showView(name string) {
	w.setView(slices.IndexFunc(views(), func(v view) bool { return v.name == name }))
}

func (w *window) compareMenu() action {
	mode := func(label, tip string, key fyne.KeyName, overlaid bool) action {
		return action{
			label: label, tip: tip, keys: plain(key),
			checked: func() bool { return w.page().ticks && w.page().overlaid == overlaid },
			run: func() {
				w.showView(compareView)
				w.page().overlaid = overlaid
			},
		}
	}
	return action{label: "Compare tours", items: []action{
		mode("Side by side", "Up to four tours, each in a pane", fyne.KeyC, false),
		mode("Difference", "Two tours overlaid, with the edges that only one has in its colour", fyne.KeyD, true),
	}}
}

// adviceBar is a bar of one control, with a sentence in the rest of its width.
func adviceBar(control fyne.CanvasObject) (fyne.CanvasObject, *ui.Text) {
	advice := ui.NewCaption("")
	advice.Elastic = true
	return ui.Down(nil, ui.Inset(3, 8, ui.Across(advice, control, ui.Space(12, 0), advice)), ui.Line()), advice
}

func comparePage(w *window) *page {
	modes := ui.Segments(w.button(ui.Segment, "Side by side", "Side by side"), w.button(ui.Segment, "Difference", "Difference"))
	above, advice := adviceBar(modes)
	return &page{
		above:   above,
		ticks:   true,
		compose: w.composeComparison,
		refresh: func() { advice.SetText(w.compareAdvice()) },
	}
}

func (w *window) composeComparison(s *canvas.Scene) {
	tours := w.tours.ticked()
	if s.View = canvas.SideBySide; w.page().overlaid {
		s.View, tours = canvas.Difference, tours[max(0, len(tours)-2):]
	}
	s.Tours = nil
	for _, t := range tours {
		s.Tours = append(s.Tours, w.doc.Drawn(t))
	}
}

func (w *window) compareAdvice() string {
	switch {
	case len(w.doc.Tours()) < 2:
		return "To compare, get more tours with Run all or Add."
	case !w.page().overlaid:
		return "Tick two to four tours in the list."
	case len(w.tours.ticked()) > 2:
		return "These are the two tours that were ticked last."
	}
	return "Tick two tours in the list."
}
