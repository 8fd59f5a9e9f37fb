package app

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

// A press that strays less than slop is a click. So is one that strays less than
// quickSlop and is over within quickClick: the hand was already on its way.
const (
	slop       = 5
	quickSlop  = 14
	quickClick = 130 * time.Millisecond
)

// drawing is the widget that shows the scene, and turns the pointer's events into
// clicks and gestures. Fyne's own taps will not do: a press that moves three pixels
// gives none, and waiting for double taps delays them.
type drawing struct {
	widget.BaseWidget
	w       *window
	picture *ui.Picture
	band    *ui.Box
	hover   *hover

	press *press // while a button is held
}

// pointer is where a button went down.
type pointer struct {
	pane  canvas.Pane
	at    canvas.Point // in the drawing
	shift bool
}

func (p pointer) onPlane() canvas.Point { return p.pane.ToPlane(p.at) }

type press struct {
	pointer
	began   time.Time
	pans    bool
	gesture *gesture // nil until the press turns out not to be a click
}

// gesture is what dragging does. end and cancel may be nil.
type gesture struct {
	move        func(to canvas.Point)
	end, cancel func()
}

func newDrawing(w *window) *drawing {
	d := &drawing{w: w, picture: w.host.NewPicture(), band: ui.NewBox(ui.Wash, 0)}
	d.band.Outline, d.band.Hidden = ui.Marking, true
	d.hover = newHover(d)
	d.picture.OnFrame = d.hover.update
	d.picture.OnFailed = func(err error) { w.note(err.Error()) }
	d.ExtendBaseWidget(d)
	return d
}

func (d *drawing) CreateRenderer() fyne.WidgetRenderer {
	marks := container.NewWithoutLayout(d.band, d.hover.marks)
	return widget.NewSimpleRenderer(container.NewStack(ui.Space(320, 240), d.picture, marks))
}

func (d *drawing) layout() canvas.Layout { return d.w.scene().Layout(d.picture.PixelSize()) }

// mainPane returns the last pane, which is never smaller than the others.
func (d *drawing) mainPane() canvas.Pane {
	panes := d.layout().Panes
	return panes[len(panes)-1]
}

func pointOf(p fyne.Position) canvas.Point { return canvas.Point{X: float64(p.X), Y: float64(p.Y)} }

func positionOf(p canvas.Point) fyne.Position { return fyne.NewPos(float32(p.X), float32(p.Y)) }

func distance(a, b canvas.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// onTitle reports whether a click there would enlarge a stage, or show all again.
// The blank rest of the heading looks like paper, so a click there must not.
func (d *drawing) onTitle(pane canvas.Pane, at canvas.Point) bool {
	const titleWidth, figuresHeight = 190, 18
	return d.w.view == stagesView && at.Y < pane.Min.Y-figuresHeight && at.X < pane.Min.X+titleWidth
}

func (d *drawing) MouseDown(e *desktop.MouseEvent) {
	at := pointOf(e.Position)
	pane, ok := d.layout().At(at)
	if !ok || d.press != nil || e.Button == desktop.MouseButtonSecondary {
		return
	}
	w := d.w
	d.press = &press{
		pointer: pointer{pane, at, e.Modifier&(fyne.KeyModifierShift|fyne.KeyModifierShortcutDefault) != 0},
		began:   time.Now(),
		pans:    e.Button == desktop.MouseButtonTertiary || w.keys.space || w.page().readOnly || !pane.Holds(at),
	}
	if !d.press.pans && w.dragsAtOnce() {
		d.press.gesture = w.beginGesture(d.press.pointer)
	}
	d.hover.update()
}

func (d *drawing) Dragged(e *fyne.DragEvent) {
	p, at := d.press, pointOf(e.Position)
	if p == nil {
		return
	}
	if p.gesture == nil {
		if strayed := distance(at, p.at); strayed < slop || strayed < quickSlop && time.Since(p.began) < quickClick {
			return
		}
		if p.pans {
			p.gesture = d.w.panGesture(p.pointer)
		} else {
			p.gesture = d.w.beginGesture(p.pointer)
		}
	}
	p.gesture.move(at)
	d.hover.moveTo(at)
}

func (d *drawing) MouseUp(e *desktop.MouseEvent) {
	if e.Button != desktop.MouseButtonSecondary {
		d.DragEnd()
	}
}

// DragEnd is all that Fyne calls if the button is released outside the window.
func (d *drawing) DragEnd() {
	p := d.press
	d.press = nil
	switch {
	case p == nil:
	case p.gesture != nil && p.gesture.end != nil:
		p.gesture.end()
	case p.gesture != nil:
	case d.onTitle(p.pane, p.at) && d.w.solo == canvas.Stages:
		d.w.showStage(p.pane.View)
	case d.onTitle(p.pane, p.at):
		d.w.showStage(canvas.Stages)
	case !p.pans:
		d.w.click(p.pointer)
	}
	d.hover.update()
}

// cancelGesture calls off the gesture, and reports whether there was one.
func (d *drawing) cancelGesture() bool {
	p := d.press
	if p == nil {
		return false
	}
	if d.press = nil; p.gesture != nil && p.gesture.cancel != nil {
		p.gesture.cancel()
	}
	return true
}

func (d *drawing) TappedSecondary(e *fyne.PointEvent) {
	at := pointOf(e.Position)
	if pane, ok := d.layout().At(at); ok && !d.cancelGesture() && !d.w.page().readOnly {
		d.w.showContextMenu(pointer{pane: pane, at: at}, e.AbsolutePosition)
	}
}

func (d *drawing) Scrolled(e *fyne.ScrollEvent) {
	const notch, perNotch, mostNotches = 25, 1.25, 4
	at := pointOf(e.Position)
	if pane, ok := d.layout().At(at); ok && d.press == nil {
		notches := max(-mostNotches, min(mostNotches, float64(e.Scrolled.DY)/notch))
		d.w.setViewport(pane.Zoom(at, math.Pow(perNotch, notches)))
		d.hover.moveTo(at)
	}
}

func (d *drawing) MouseMoved(e *desktop.MouseEvent) {
	if e.Button == 0 {
		d.cancelGesture() // if a dialog took its release
	}
	d.hover.moveTo(pointOf(e.Position))
}

func (d *drawing) MouseIn(e *desktop.MouseEvent) { d.MouseMoved(e) }
func (d *drawing) MouseOut()                     { d.hover.leave() }
func (d *drawing) Cursor() desktop.Cursor        { return d.hover.cursor }

// showBand shows the rubber band between two corners, within a pane.
func (d *drawing) showBand(pane canvas.Pane, a, b canvas.Point) {
	b = within(pane, b)
	d.band.Move(positionOf(canvas.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)}))
	d.band.Resize(fyne.NewSize(float32(math.Abs(a.X-b.X)), float32(math.Abs(a.Y-b.Y))))
	ui.SetVisible(d.band, true)
}

func within(pane canvas.Pane, at canvas.Point) canvas.Point {
	return canvas.Point{X: max(pane.Min.X, min(at.X, pane.Max.X)), Y: max(pane.Min.Y, min(at.Y, pane.Max.Y))}
}
