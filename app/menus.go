package app

import (
	"strconv"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

// menuTable returns every action, as the menus list them.
func (w *window) menuTable() []action {
	return []action{
		{label: "File", items: w.fileMenu()},
		{label: "Edit", items: w.editMenu()},
		{label: "View", items: w.viewMenu()},
		{label: "Tools", items: w.toolsMenu()},
		{label: "Solve", items: w.solveMenu()},
		{label: "Tours", items: w.toursMenu()},
		{label: "Help", items: []action{
			{label: "How it works", run: w.showGuide},
			{label: "Keyboard and mouse", keys: plain(fyne.KeyF1), run: w.showShortcuts},
			separator,
			{label: "About Treetour", run: w.showAbout},
		}},
	}
}

func (w *window) hasPoints() bool    { return w.doc.Instance().Len() > 0 }
func (w *window) hasSelection() bool { return len(w.doc.Selected()) > 0 }
func (w *window) oneSelected() bool  { return len(w.doc.Selected()) == 1 }

// selectedIs reports whether the selection is just that point.
func (w *window) selectedIs(point int32) bool { return w.oneSelected() && w.doc.Selected()[0] == point }

func (w *window) fileMenu() []action {
	return []action{
		{label: "New", keys: command(fyne.KeyN), run: w.newDocument},
		{label: "New window", keys: shifted(fyne.KeyN), run: func() { w.newWindow() }},
		{
			label: "Open…", icon: ui.IconOpen, keys: command(fyne.KeyO), run: w.chooseFile,
			tip: "TSPLIB, CSV, Excel, GPX, GeoJSON or a workspace",
		},
		{label: "Open recent", items: w.recentMenu()},
		{label: "Samples", icon: ui.IconSamples, items: w.samplesMenu(), tip: "Small instances that each show something"},
		{
			label: "Generate points…", icon: ui.IconDice, keys: command(fyne.KeyG), run: w.showGenerator,
			tip: "Uniform, clustered, on a grid or on a circle",
		},
		separator,
		{
			label: "Save", icon: ui.IconSave, keys: command(fyne.KeyS), run: func() { w.save(func() {}) },
			tip: "Points, settings and tours, as a workspace file",
		},
		{label: "Save as…", keys: shifted(fyne.KeyS), run: func() { w.saveAs(func() {}) }},
		{label: "Export", icon: ui.IconExport, items: w.exportMenu(), enabled: w.hasPoints, tip: "A picture, the tour or the points"},
		separator,
		{label: "Properties…", keys: command(fyne.KeyI), run: w.showProperties},
		separator,
		{label: "Close window", keys: command(fyne.KeyW), run: func() { w.close(func() {}) }},
		{label: "Quit", keys: command(fyne.KeyQ), run: w.quit},
	}
}

func (w *window) editMenu() []action {
	d := w.doc
	return []action{
		{
			label: "Undo", icon: ui.IconUndo, keys: command(fyne.KeyZ), run: w.undo,
			enabled: func() bool { return d.UndoName() != "" || d.Sketching() },
		},
		{label: "Redo", icon: ui.IconRedo, keys: shifted(fyne.KeyZ), run: d.Redo, enabled: func() bool { return d.RedoName() != "" }},
		separator,
		{label: "Cut", keys: command(fyne.KeyX), run: w.cut, enabled: w.hasSelection},
		{label: "Copy", keys: command(fyne.KeyC), run: func() { d.Copy(w.Clipboard().SetContent) }, enabled: w.hasSelection},
		{label: "Paste", keys: command(fyne.KeyV), run: w.paste},
		{label: "Delete", keys: plain(fyne.KeyDelete), run: d.Delete, enabled: w.hasSelection},
		separator,
		{label: "Select all", keys: command(fyne.KeyA), run: d.SelectAll, enabled: w.hasPoints},
		{label: "Select none", keys: shifted(fyne.KeyA), run: d.SelectNone, enabled: w.hasSelection},
		{label: "Find point…", keys: command(fyne.KeyF), run: w.showFinder, enabled: w.hasPoints},
		{label: "Nudge", items: w.nudgeMenu(), enabled: w.hasSelection},
		separator,
		{label: "Edit point…", keys: plain(fyne.KeyReturn), run: w.showPointEditor, enabled: w.oneSelected},
		{label: "Root the tree here", run: d.ToggleRoot, enabled: w.canRoot, checked: func() bool { return w.selectedIs(d.Root()) }},
		{label: "Start here", run: d.ToggleStart, enabled: w.oneSelected, checked: func() bool {
			return d.Instance().Route.HasStart && w.selectedIs(d.Instance().Route.Start)
		}},
		{label: "End here", run: d.ToggleEnd, enabled: w.oneSelected, checked: func() bool {
			return d.Instance().Route.HasEnd && w.selectedIs(d.Instance().Route.End)
		}},
		{
			label: "Fix the edge between two points", run: d.ToggleFixed, checked: d.SelectionFixed,
			enabled: func() bool { return len(d.Selected()) == 2 },
		},
		{label: "Clear root, ends and fixed edges", run: d.FreeRoute, enabled: func() bool {
			in := d.Instance()
			return in.Route.HasStart || in.Route.HasEnd || len(in.Fixed) > 0 || d.Root() >= 0
		}},
	}
}

// canRoot is false for a path with a chosen end, from which the tree must hang.
func (w *window) canRoot() bool {
	r := w.doc.Instance().Route
	return w.oneSelected() && (!r.Open || !r.HasStart && !r.HasEnd)
}

func digit(i int) fyne.KeyName { return fyne.KeyName(strconv.Itoa(i)) }

func (w *window) viewMenu() []action {
	const zoomStep = 1.5
	var menu, stages, shown []action
	for i, v := range views() {
		menu = append(menu, action{
			label: v.name, tip: v.tip, keys: command(digit(i + 1)),
			run: func() { w.setView(i) }, checked: func() bool { return w.view == i },
		})
	}
	for i, name := range stageNames {
		stages = append(stages, action{
			label: name, keys: plain(digit(i)),
			run: func() { w.showStage(canvas.View(i)) }, checked: func() bool { return w.solo == canvas.View(i) },
		})
	}
	for _, l := range layers {
		shown = append(shown, action{label: l.name, run: func() { w.hidden ^= l.layer }, checked: func() bool { return w.hidden&l.layer == 0 }})
	}
	appearance := func(label string, a ui.Appearance) action {
		return action{label: label, run: func() { w.setAppearance(a) }, checked: func() bool { return w.appearance() == a }}
	}
	return append(menu,
		separator,
		action{label: "Stage", items: stages},
		w.compareMenu(),
		w.explainMenu(),
		action{label: "Layers", items: shown},
		action{label: "Arrange panes", items: []action{
			option("To suit the points", &w.arranged, canvas.Automatic),
			option("In a row", &w.arranged, canvas.Row),
			option("In a column", &w.arranged, canvas.Column),
			option("One large, two small", &w.arranged, canvas.Featured),
		}},
		separator,
		action{label: "Zoom in", keys: command(fyne.KeyEqual), run: func() { w.zoom(zoomStep) }},
		action{label: "Zoom out", keys: command(fyne.KeyMinus), run: func() { w.zoom(1 / zoomStep) }},
		action{label: "Fit", icon: ui.IconFit, keys: command(fyne.Key0), run: w.fit, tip: "Show every point"},
		separator,
		action{
			label: "Side panel", icon: ui.IconPanel, keys: plain(fyne.KeyF9), run: w.togglePanel,
			checked: func() bool { return w.panel.Visible() },
		},
		action{label: "Full screen", keys: plain(fyne.KeyF11), run: func() { w.frame.SetFullScreen(!w.frame.FullScreen()) }},
		action{label: "Theme", items: []action{
			appearance("As the system", ui.System), appearance("Light", ui.Light), appearance("Dark", ui.Dark),
		}},
	)
}

func (w *window) toolsMenu() []action {
	var menu []action
	for i, t := range tools {
		a := option(t.name, &w.tool, tool(i))
		a.icon, a.tip, a.keys = t.icon, t.hint, plain(t.key)
		menu = append(menu, a)
	}
	const brushStep = 1.3
	planar := func() bool { return !w.doc.Instance().Metric.Geographic() && w.doc.Editable() == nil }
	return append(menu,
		separator,
		action{label: "Larger brush", keys: plain(fyne.KeyRightBracket), run: func() { w.resizeBrush(brushStep) }},
		action{label: "Smaller brush", keys: plain(fyne.KeyLeftBracket), run: func() { w.resizeBrush(1 / brushStep) }},
		separator,
		action{
			label: "Snap to grid", icon: ui.IconGrid, keys: plain(fyne.KeyG), enabled: planar,
			run: func() { w.snapping = !w.snapping }, checked: func() bool { return w.snapStep() > 0 },
		},
		action{label: "Grid spacing…", run: w.showGridSpacing, enabled: planar},
	)
}
