package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"github.com/treetour/treetour/app/internal/looptest"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/solver/tsp"
)

// rig is a window on Fyne's test driver, with a user at it.
type rig struct {
	*window
	t    testing.TB
	loop *looptest.Loop
}

func newRig(t testing.TB) *rig {
	loop := looptest.New(t)
	p := newProgram(clipboardApp{test.NewTempApp(t)}, loop.Dispatch, t.TempDir())
	p.Preferences().SetString(folderKey, t.TempDir())
	r := &rig{window: p.newWindow(), t: t, loop: loop}
	t.Cleanup(func() {
		for _, w := range p.windows {
			w.doc.Close()
		}
	})
	r.settle()
	return r
}

// clipboardApp keeps one clipboard, where Fyne's test app makes a new one each time.
type clipboardApp struct{ fyne.App }

var testClipboard = test.NewClipboard()

func (clipboardApp) Clipboard() fyne.Clipboard { return testClipboard }

// settle waits until all work is done and drawn.
func (r *rig) settle() {
	r.t.Helper()
	r.loop.Until("the window to settle", func() bool { return r.doc.Idle() && r.drawing.picture.Settled() })
}

func (r *rig) show(in *tsp.Instance) {
	r.loadInstance("", func() (*tsp.Instance, error) { return in, nil }, func() {})
	r.settle()
}

// square shows four points, well apart.
func (r *rig) square() {
	r.show(&tsp.Instance{Points: []tsp.Point{{X: 0, Y: 0}, {X: 4000, Y: 0}, {X: 4000, Y: 3000}, {X: 0, Y: 3000}}})
	r.zoom(0.7)
}

func (r *rig) do(label string) {
	r.t.Helper()
	a := r.action(label)
	if !a.isEnabled() {
		r.t.Fatalf("%s is disabled", label)
	}
	r.perform(a)
	r.settle()
}

// onScreen returns where a position on the plane is in the drawing's main pane.
func (r *rig) onScreen(x, y float64) fyne.Position {
	return positionOf(r.drawing.mainPane().ToScreen(canvas.Point{X: x, Y: y}))
}

// stroke presses the left button at the first position, and releases it at the last.
func (r *rig) stroke(modifier fyne.KeyModifier, path ...fyne.Position) {
	event := &desktop.MouseEvent{Button: desktop.MouseButtonPrimary, Modifier: modifier}
	event.Position = path[0]
	r.drawing.MouseDown(event)
	for _, event.Position = range path[1:] {
		r.drawing.Dragged(&fyne.DragEvent{PointEvent: event.PointEvent})
	}
	r.drawing.MouseUp(event)
}

// typeKeys presses keys as the driver would.
func (r *rig) typeKeys(keys ...fyne.KeyName) {
	for _, key := range keys {
		if focused := r.frame.Canvas().Focused(); focused != nil {
			focused.TypedKey(&fyne.KeyEvent{Name: key})
		} else {
			r.onTypedKey(key)
			r.onKey(key, false)
		}
		r.settle()
	}
}

// answer types over the text in the focused field, and presses Enter.
func (r *rig) answer(text string) {
	r.t.Helper()
	entry, ok := r.frame.Canvas().Focused().(*ui.Entry)
	if !ok {
		r.t.Fatalf("no field has the keyboard; the dialog says %q", r.dialogText())
	}
	entry.SetText(text)
	r.typeKeys(fyne.KeyReturn)
}

func (r *rig) dialogObjects() []fyne.CanvasObject {
	if top := r.frame.Canvas().Overlays().Top(); top != nil {
		return test.LaidOutObjects(top)
	}
	return nil
}

func (r *rig) dialogText() string {
	var texts []string
	for _, o := range r.dialogObjects() {
		switch o := o.(type) {
		case *ui.Text:
			texts = append(texts, o.Text)
		case *widget.Label:
			texts = append(texts, o.Text)
		}
	}
	return strings.Join(texts, "\n")
}

func (r *rig) wantDialog(text string) {
	r.t.Helper()
	if got := r.dialogText(); !strings.Contains(got, text) {
		r.t.Fatalf("the dialog says %q; want %q", got, text)
	}
}

func (r *rig) wantPoints(n int) {
	r.t.Helper()
	if r.settle(); r.doc.Instance().Len() != n {
		r.t.Fatalf("there are %d points; want %d", r.doc.Instance().Len(), n)
	}
}
