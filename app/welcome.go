package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/treetour/treetour/app/internal/ui"
)

// welcome returns the card that tells an empty window what to do. A click goes
// through it to the drawing, except on its buttons.
func (w *window) welcome() fyne.CanvasObject {
	centred := func(t *ui.Text) *ui.Text {
		t.Align = fyne.TextAlignCenter
		return t
	}
	advice := centred(ui.NewText("Or drop a file here, or paste rows from a spreadsheet."))
	advice.Colour = ui.Muted
	back := ui.NewBox(theme.ColorNameBackground, 12)
	back.Outline = ui.Rule
	card := container.NewCenter(container.NewStack(back, ui.Inset(26, 34, ui.Column(6,
		centred(ui.NewHeading("Click anywhere to add points", theme.SizeNameHeadingText)),
		advice, ui.Space(0, 10),
		container.NewCenter(ui.Row(8,
			w.button(ui.Primary, "Samples", "Try a sample"),
			w.button(ui.Filled, "Open…", "Open a file"),
			w.button(ui.Filled, "Generate points…", "Generate"),
		)),
	))))
	w.watch(func() {
		p := w.page()
		if ui.SetVisible(card, !w.hasPoints() && w.doc.Job() == nil && p.content == nil && !p.readOnly) {
			card.Refresh()
		}
	})
	return card
}
