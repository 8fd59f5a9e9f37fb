package ui

import (
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const tipDelay = 450 * time.Millisecond

// DoubleClick is the longest time between the two clicks of a double click.
const DoubleClick = 350 * time.Millisecond

// Host shows what floats over one window: tips, menus and dialogs.
type Host struct {
	// Dispatch queues a function for the UI thread.
	Dispatch func(func())

	window  fyne.Window
	dialogs []*Dialog

	// Tips lie in the window's content. As one of Fyne's overlays, a tip would take
	// the pointer away from what it describes.
	layer    *fyne.Container
	tip      *fyne.Container
	tipLines *fyne.Container
	tipText  string
	tipTurn  int // rises when the tip that is due is no longer wanted
}

// NewHost returns the host of a window.
func NewHost(window fyne.Window, dispatch func(func())) *Host {
	h := &Host{Dispatch: dispatch, window: window, tipLines: Column(1)}
	h.tip = container.NewStack(NewBox(Inverse, 6), Inset(5, 9, h.tipLines))
	h.tip.Hide()
	h.layer = container.New(&tipLayout{host: h}, h.tip)
	return h
}

// tipLayout leaves the tip where it was put, and hides it when the window's size
// changes, since what it describes has moved.
type tipLayout struct {
	host *Host
	size fyne.Size
}

func (*tipLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l *tipLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	if size != l.size {
		l.size = size
		l.host.HideTip()
	}
}

// SetContent fills the window.
func (h *Host) SetContent(content fyne.CanvasObject) {
	h.window.SetPadded(false)
	h.window.SetContent(container.NewStack(content, h.layer))
}

// Later calls f on the UI thread after a delay.
func (h *Host) Later(delay time.Duration, f func()) { time.AfterFunc(delay, func() { h.Dispatch(f) }) }

func positionOf(o fyne.CanvasObject) fyne.Position {
	return fyne.CurrentApp().Driver().AbsolutePositionForObject(o)
}

// TipFor shows a tip below an object, after a moment, unless HideTip comes first.
func (h *Host) TipFor(o fyne.CanvasObject, text string) {
	h.HideTip()
	if text == "" {
		return
	}
	turn := h.tipTurn
	h.Later(tipDelay, func() {
		if turn == h.tipTurn && !h.Covered() {
			h.ShowTip(positionOf(o), o.Size(), text)
		}
	})
}

// Explained gives a tip to an object that has none of its own.
func (h *Host) Explained(o fyne.CanvasObject, tip string) fyne.CanvasObject {
	e := &explained{host: h, content: o, tip: tip}
	e.ExtendBaseWidget(e)
	return e
}

type explained struct {
	widget.BaseWidget
	host    *Host
	content fyne.CanvasObject
	tip     string
}

func (e *explained) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(e.content) }
func (e *explained) MouseIn(*desktop.MouseEvent)         { e.host.TipFor(e, e.tip) }
func (e *explained) MouseMoved(*desktop.MouseEvent)      {}
func (e *explained) MouseOut()                           { e.host.HideTip() }

// ShowTip shows lines of text below a rectangle of the window, or above it if there
// is no room. The first of several is a heading.
func (h *Host) ShowTip(corner fyne.Position, size fyne.Size, text string) {
	const gap = 6
	h.tipTurn++
	if text != h.tipText {
		h.tipText, h.tipLines.Objects = text, nil
		for i, line := range strings.Split(text, "\n") {
			t := NewCaption(line)
			t.Colour, t.Bold = theme.ColorNameBackground, i == 0 && line != text
			h.tipLines.Objects = append(h.tipLines.Objects, t)
		}
		h.tip.Refresh()
	}
	own, room := h.tip.MinSize(), h.layer.Size()
	corner = corner.SubtractXY(0, h.window.Canvas().Size().Height-room.Height) // the menu bar
	x, y := max(gap, min(corner.X, room.Width-own.Width-gap)), corner.Y+size.Height+gap
	if y+own.Height > room.Height {
		y = corner.Y - own.Height - gap
	}
	Place(h.tip, ceil(x), ceil(y), own.Width, own.Height)
	if SetVisible(h.tip, true) {
		h.tip.Refresh()
	}
}

// HideTip hides the tip, or calls off the one that is due.
func (h *Host) HideTip() {
	h.tipTurn++
	SetVisible(h.tip, false)
}

// ShowMenu pops up a menu at a position in the window.
func (h *Host) ShowMenu(at fyne.Position, items ...*fyne.MenuItem) {
	h.HideTip()
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), h.window.Canvas(), at)
}

// Covered reports whether a dialog or a pop-up menu is open.
func (h *Host) Covered() bool { return h.window.Canvas().Overlays().Top() != nil }

// TypedKey gives the top dialog a key that no widget took.
func (h *Host) TypedKey(key fyne.KeyName) (used bool) {
	if len(h.dialogs) == 0 {
		return false
	}
	top := h.dialogs[len(h.dialogs)-1]
	switch key {
	case fyne.KeyEscape:
		top.choose(top.choices[0])
	case fyne.KeyReturn, fyne.KeyEnter:
		top.choose(top.choices[len(top.choices)-1])
	default:
		return top.OnKey != nil && top.OnKey(key)
	}
	return true
}
