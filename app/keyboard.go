package app

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/treetour/treetour/canvas"
)

// heldKeys is what the keys that are down have done so far.
type heldKeys struct {
	space, shift bool
	nudged       *canvas.Point // nil while no arrow is nudging
}

var arrows = []struct {
	key       fyne.KeyName
	direction canvas.Point
}{
	{fyne.KeyLeft, canvas.Point{X: -1}},
	{fyne.KeyRight, canvas.Point{X: 1}},
	{fyne.KeyUp, canvas.Point{Y: 1}},
	{fyne.KeyDown, canvas.Point{Y: -1}},
}

func (w *window) listenToKeys() {
	c := w.frame.Canvas()
	c.SetOnTypedKey(func(e *fyne.KeyEvent) { w.onTypedKey(e.Name) })
	if c, ok := c.(desktop.Canvas); ok {
		c.SetOnKeyDown(func(e *fyne.KeyEvent) { w.onKey(e.Name, true) })
		c.SetOnKeyUp(func(e *fyne.KeyEvent) { w.onKey(e.Name, false) })
	}
	// A menu item has one shortcut, and these are as usual as those shown.
	for k, label := range map[keys]string{command(fyne.KeyY): "Redo", shifted(fyne.KeyEqual): "Zoom in", command(fyne.KeyPlus): "Zoom in"} {
		c.AddShortcut(k.shortcut(), func(fyne.Shortcut) { w.fromMainMenu(w.action(label)) })
	}
}

func (w *window) onKey(key fyne.KeyName, down bool) {
	switch key {
	case fyne.KeySpace:
		w.keys.space = down
	case desktop.KeyShiftLeft, desktop.KeyShiftRight:
		w.keys.shift = down
	case fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown:
		if !down {
			w.doc.After(w.endNudge)
		}
	}
}

func (w *window) endNudge() {
	if w.keys.nudged != nil {
		w.keys.nudged = nil
		w.doc.EndDrag()
	}
}

// synonyms are keys that do what another's shortcut does.
var synonyms = map[fyne.KeyName]keys{
	fyne.KeyBackspace: plain(fyne.KeyDelete), fyne.KeyEnter: plain(fyne.KeyReturn), fyne.KeyF2: plain(fyne.KeyReturn),
	fyne.KeyPlus: command(fyne.KeyEqual), fyne.KeyEqual: command(fyne.KeyEqual), fyne.KeyMinus: command(fyne.KeyMinus),
	fyne.KeyF: command(fyne.Key0),
}

func (w *window) onTypedKey(key fyne.KeyName) {
	if w.host.Covered() {
		w.host.TypedKey(key)
		return
	}
	if offer := w.page().typedKey; offer != nil && offer(key) {
		return
	}
	for _, arrow := range arrows {
		if key == arrow.key {
			w.onArrow(arrow.direction)
			return
		}
	}
	wanted, found := synonyms[key]
	switch {
	case key == fyne.KeyEscape:
		w.escape()
	case wanted == plain(fyne.KeyDelete) && w.doc.Sketching():
		w.doc.SketchBack()
	case key != "":
		if !found {
			wanted = plain(key)
		}
		if a, ok := search(w.menus.table, func(a action) bool { return a.keys == wanted }); ok {
			w.perform(a)
			w.drawing.hover.update()
		}
	}
}

// escape backs out of the innermost thing that is going on.
func (w *window) escape() {
	switch {
	case w.drawing.cancelGesture():
	case w.doc.Sketching():
		w.doc.AbandonSketch()
	case w.doc.Job().Noticeable():
		w.doc.Cancel()
	case w.hasSelection():
		w.doc.SelectNone()
	case len(w.notices.Objects) > 0:
		w.notices.Clear()
	case w.view == stagesView:
		w.showStage(canvas.Stages)
	}
}

// onArrow nudges the selection, as one step for as long as the key is held, or else pans.
func (w *window) onArrow(direction canvas.Point) {
	const panStep, largeNudge = 60, 10
	w.doc.After(func() {
		switch {
		case w.drawing.press != nil:
		case !w.hasSelection() || w.page().readOnly:
			w.setViewport(w.drawing.mainPane().Pan(-panStep*direction.X, panStep*direction.Y))
		case !w.refusesEdits():
			step := w.nudgeStep()
			if w.keys.shift {
				step *= largeNudge
			}
			if w.keys.nudged == nil {
				w.keys.nudged = &canvas.Point{}
			}
			w.keys.nudged.X += step * direction.X
			w.keys.nudged.Y += step * direction.Y
			w.doc.DragTo(*w.keys.nudged)
		}
	})
}

// nudgeStep is a step of the grid, or else about a pixel.
func (w *window) nudgeStep() float64 {
	if step := w.snapStep(); step > 0 {
		return step
	}
	pixel := 1 / w.drawing.mainPane().Scale()
	precision := w.doc.Precision(pixel)
	return precision * math.Ceil(pixel/precision)
}

func (w *window) nudgeMenu() (menu []action) {
	for _, arrow := range arrows {
		menu = append(menu, action{label: string(arrow.key), keys: plain(arrow.key), enabled: w.hasSelection, run: func() {
			step := w.nudgeStep()
			w.doc.Move(canvas.Point{X: step * arrow.direction.X, Y: step * arrow.direction.Y})
		}})
	}
	return menu
}
