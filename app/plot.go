package app

import (
	"slices"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

func plotPage(w *window) *page {
	picture := w.host.NewPicture()
	picture.OnFailed = w.drawing.picture.OnFailed
	above, advice := adviceBar(w.button(ui.Filled, "Run all methods", "Run all methods"))
	return &page{
		above:   above,
		content: picture,
		picture: func() canvas.Picture { return w.plot() },
		refresh: func() {
			picture.SetPicture(w.plot())
			text := "Every tour in the list is plotted."
			if len(w.doc.StaleTours()) > 0 {
				text = "Stale tours are left out until they are rerun."
			}
			advice.SetText(text)
		},
	}
}

// plot returns the tours that are up to date, as quality against time.
func (w *window) plot() canvas.Plot {
	plot := canvas.Plot{Over: "the lower bound", Dark: ui.IsDark()}
	tours := slices.DeleteFunc(w.doc.Tours(), func(t *document.Tour) bool { return !w.fresh(t) })
	if len(tours) == 0 {
		return plot
	}
	base, _ := w.doc.Bound()
	if base <= 0 {
		base, plot.Over = slices.MinFunc(tours, byLength).Length, "the shortest of these tours"
	}
	for _, t := range tours {
		result := canvas.Measurement{Name: t.Name, Took: t.Took, Colour: t.Colour}
		if base > 0 {
			result.Excess = 100 * (t.Length - base) / base
		}
		plot.Results = append(plot.Results, result)
	}
	return plot
}
