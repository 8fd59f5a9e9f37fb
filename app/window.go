package app

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/app/internal/recovery"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

const (
	panelWidth = 292
	// briefly is how long a notice stays that needs no answer.
	briefly = 5 * time.Second
)

// window is one document on screen.
type window struct {
	*program
	frame  fyne.Window
	host   *ui.Host
	doc    *document.Document
	backup *recovery.Slot

	menus   *menuBar
	drawing *drawing
	notices *ui.Notices
	tours   *tourList
	status  *statusBar
	panel   fyne.CanvasObject
	stage   *fyne.Container // holds the current page
	body    *fyne.Container // the stage and the panel

	pages    []*page // for each of the views, once it has been shown
	view     int
	solo     canvas.View // the stage that fills the Stages view; Stages for none
	tool     tool
	viewport canvas.Viewport
	onGlobe  bool // which is what the viewport is measured for
	hidden   canvas.Layers
	arranged canvas.Arrangement
	snapping bool
	grid     float64
	brush    float64 // the spray's radius, in units of the screen
	keys     heldKeys
	clicked  lastClick

	fileNotes []string      // what was said about the file as it was opened
	effort    time.Duration // how long Improve runs
	question  *ui.Dialog    // the last one about unsaved work
	generator generator
	watchers  []func()
}

func (p *program) newWindow() *window {
	w := &window{
		program: p, frame: p.NewWindow(p.Metadata().Name), backup: recovery.NewSlot(p.backups),
		pages: make([]*page, len(views())), brush: defaultBrush, effort: defaultEffort,
		generator: generator{count: 200},
	}
	p.windows = append(p.windows, w)
	w.host = ui.NewHost(w.frame, p.dispatch)
	w.notices = w.host.NewNotices()
	w.doc = document.New(document.Host{
		Dispatch: p.dispatch, Changed: w.refresh, Failed: w.showError, Noted: w.note, Backup: w.backup,
	})
	w.menus = newMenuBar(w)
	w.drawing, w.tours, w.status = newDrawing(w), newTourList(w), newStatusBar(w)

	w.stage = container.NewStack()
	stage := container.NewStack(w.stage, w.welcome())
	w.panel = w.sidePanel()
	w.body = ui.Across(stage, stage, w.panel)
	w.host.SetContent(ui.Down(w.body, w.toolbar(), ui.Line(), w.body, ui.Line(), w.status.content))
	w.listenToKeys()
	w.frame.SetCloseIntercept(func() { w.close(func() {}) })
	w.frame.SetOnDropped(w.onDropped)

	w.resetViewport()
	w.setView(stagesView)
	w.frame.Resize(p.windowSize())
	w.frame.Show()
	return w
}

// watch has f called after every change, to bring some widgets up to date.
func (w *window) watch(f func()) { w.watchers = append(w.watchers, f) }

// refresh makes the window show the document and its own state.
func (w *window) refresh() {
	if !slices.Contains(w.windows, w) {
		return // It has closed.
	}
	if w.onGlobe != w.doc.Instance().Metric.Geographic() {
		w.resetViewport()
	}
	if title := w.title(); title != w.frame.Title() {
		w.frame.SetTitle(title)
	}
	if update := w.page().refresh; update != nil {
		update()
	}
	for _, f := range w.watchers {
		f()
	}
	w.redraw()
}

// redraw is refresh for a change that only the drawing shows.
func (w *window) redraw() {
	if w.page().content == nil && !w.doc.Imminent() {
		w.drawing.picture.SetPicture(w.scene())
	}
}

func (w *window) title() string {
	title := w.doc.Name() + " – Treetour"
	if w.doc.Unsaved() {
		return "*" + title
	}
	return title
}

// scene returns what the drawing shows.
func (w *window) scene() canvas.Scene {
	scene := w.doc.Scene()
	scene.Viewport, scene.Arrangement, scene.Hidden, scene.Dark = w.viewport, w.arranged, w.hidden, ui.IsDark()
	scene.Grid = w.snapStep()
	if compose := w.page().compose; compose != nil {
		compose(&scene)
	}
	return scene
}

func (w *window) togglePanel() {
	ui.SetVisible(w.panel, !w.panel.Visible())
	w.body.Refresh()
}

// note shows a sentence until the user closes it, or has had ample time to read it.
func (w *window) note(text string) {
	w.notices.Post(ui.Sentence(text), 2*briefly+time.Duration(len(text))*100*time.Millisecond)
}

func (w *window) showError(err error) {
	w.host.Ask("Treetour could not do that", ui.Sentence(err.Error()), ui.Choice{Label: "OK"})
}

// close closes the window and calls then, unless the user keeps it open.
func (w *window) close(then func()) {
	w.settleUnsaved(func() {
		if !w.frame.FullScreen() {
			w.setWindowSize(w.frame.Canvas().Size())
		}
		if leave := w.page().leave; leave != nil {
			leave()
		}
		w.doc.Close()
		w.windows = slices.DeleteFunc(w.windows, func(other *window) bool { return other == w })
		w.frame.Close()
		then()
	})
}
