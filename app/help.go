package app

import (
	"strings"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/treetour/treetour/app/internal/ui"
)

var closeChoice = ui.Choice{Label: "Close"}

const guide = `A **tour** visits every point once and returns to its start. Finding the very shortest is hard, so Treetour finds a good one in three stages.

**1. The minimum spanning tree** is the cheapest set of edges that joins all the points. It is hung from one of them, the root. Walking round the tree passes every edge twice; skipping the points already seen makes that walk a tour, a *shortcutting*.

**2. The degree-increased tree** hangs some points higher up, until a point has as many children (points hanging from it) as the degree limit (D) allows. Every shortcutting of the first tree is one of this tree too, and there are many more.

**3. The optimal shortcut tour** is the shortest of all those shortcuttings. It finishes each subtree in one stretch: select a point to see its subtree and the stretch. A search depth (k) looks only so many levels down the tree, and gives up the proof.

The **gap** in the list says how much longer than the best possible tour each one can be, at most. **Improve** usually closes most of it.`

func (w *window) showGuide() {
	text := widget.NewRichTextFromMarkdown(guide)
	text.Wrapping = fyne.TextWrapWord
	w.host.ShowDialog("How it works", 560, text, closeChoice)
}

var mouseHelp = [][2]string{
	{"Zoom about the pointer", "Wheel"},
	{"Pan", "Middle button, or Space+drag"},
	{"Select more points", "Shift+click, Shift+drag"},
	{"Edit a point", "Double click"},
	{"Root, start, end, fixed edge", "Right click"},
	{"Enlarge a pane", "Click its title"},
	{"Nudge, or pan", "Arrow keys; Shift for more"},
	{"Cancel, or select none", "Esc"},
}

// shortcutsOf lists the actions that have shortcuts.
func shortcutsOf(actions []action, prefix string) (rows [][2]string) {
	for _, a := range actions {
		if a.keys.key != "" && string(a.keys.key) != a.label { // The arrows are in mouseHelp.
			rows = append(rows, [2]string{prefix + strings.TrimSuffix(a.label, "…"), a.keys.String()})
		}
		rows = append(rows, shortcutsOf(a.items, a.label+": ")...)
	}
	return rows
}

func (w *window) showShortcuts() {
	const columnCount = 3
	type section struct {
		title string
		rows  [][2]string
	}
	sections, lines := []section{{"In the drawing", mouseHelp}}, len(mouseHelp)
	for _, menu := range w.menus.table {
		rows := shortcutsOf(menu.items, "")
		sections, lines = append(sections, section{menu.label, rows}), lines+len(rows)
	}
	var columns [columnCount]*fyne.Container
	grid, before := container.NewGridWithColumns(columnCount), 0
	for i := range columns {
		columns[i] = ui.Column(2)
		grid.Add(ui.Inset(0, 8, columns[i]))
	}
	for _, s := range sections {
		column := columns[min(columnCount-1, (before+len(s.rows)/2)*columnCount/lines)]
		before += len(s.rows)
		column.Add(ui.NewHeading(s.title, theme.SizeNameText))
		for _, row := range s.rows {
			what := ui.NewCaption(row[0])
			what.Colour = ui.Ink
			column.Add(ui.Row(8, what, layout.NewSpacer(), ui.NewCaption(row[1])))
		}
		column.Add(ui.Space(0, 6))
	}
	scroll := container.NewVScroll(grid)
	scroll.SetMinSize(fyne.NewSize(0, min(grid.MinSize().Height, w.frame.Canvas().Size().Height-160)))
	w.host.ShowDialog("Keyboard and mouse", 0, scroll, closeChoice)
}

const about = `A workbench for the travelling salesman problem, built on “Fast minimum-weight double-tree shortcutting for Metric TSP” by Vladimir Deineko and Alexander Tiskin (arXiv:0710.0318).

The window is made with Fyne, and drawn with gg. Portions of this software are copyright © The FreeType Project (www.freetype.org). All rights reserved.`

func (w *window) showAbout() {
	icon := fynecanvas.NewImageFromResource(w.Metadata().Icon)
	icon.FillMode = fynecanvas.ImageFillContain
	icon.SetMinSize(fyne.NewSquareSize(64))
	name := ui.Column(0, ui.NewHeading("Treetour", theme.SizeNameHeadingText), ui.NewText("Version "+w.Metadata().Version))
	heading := ui.Inset(0, theme.InnerPadding(), ui.Row(14, icon, container.NewCenter(name)))
	w.host.ShowDialog("About", 440, ui.Column(8, heading, ui.NewParagraph(about)), closeChoice)
}
