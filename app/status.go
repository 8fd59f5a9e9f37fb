package app

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/ui"
)

// statusBar says what is open, where the pointer is, and what is being worked on.
type statusBar struct {
	w       *window
	content *fyne.Container
	row     *fyne.Container

	summary, pointer, message *ui.Text

	job, bar *fyne.Container
	percent  *ui.Text
	progress *ui.Progress
}

func newStatusBar(w *window) *statusBar {
	s := &statusBar{
		w: w, summary: ui.NewCaption(""), pointer: ui.NewCaption(""), message: ui.NewCaption(""),
		percent: ui.NewCaption(""), progress: ui.NewProgress(),
	}
	s.summary.Colour = ui.Ink
	s.pointer.Elastic, s.message.Elastic, s.message.Align = true, true, fyne.TextAlignTrailing
	cancel := w.host.NewButton(ui.Small, ui.IconClose, "Cancel", "Cancel  (Esc)", w.doc.Cancel)
	s.bar = ui.Row(8, s.progress, ui.Wide(30, s.percent))
	s.job = ui.Row(8, ui.Space(2, 0), s.bar, cancel)
	s.row = ui.Across(s.message, ui.Space(0, 22), s.summary, ui.Space(20, 0), ui.Wide(170, s.pointer), s.message, s.job)
	s.content = ui.Inset(2, panelMargin, s.row)
	w.watch(s.refresh)
	return s
}

func (s *statusBar) refresh() {
	d := s.w.doc
	summary := countPoints(d.Instance().Len())
	if n := len(d.Selected()); n > 0 {
		summary += ", " + formatCount(n) + " selected"
	}
	summary += " · " + describeMetric(d.Instance().Metric)

	job, message := d.Job(), s.hint()
	working := job.Noticeable() || job != nil && d.Waiting() > 0
	if working {
		if message = job.Title; job.Stage != "" && !strings.HasPrefix(job.Stage, job.Title) {
			message += " · " + job.Stage
		}
		if n := d.Waiting(); n > 0 {
			message += fmt.Sprintf(" · %d more to run", n)
		}
		percent := int(100 * job.Done) // Finer steps would repaint the window for nothing.
		s.percent.SetText(fmt.Sprintf("%d%%", percent))
		ui.Set(s.progress, &s.progress.Done, float64(percent)/100)
	}
	s.message.SetText(message)
	// A bar is shown only for work that can say how far it has come.
	barChanged := ui.SetVisible(s.bar, working && job.Done > 0)
	if ui.SetVisible(s.job, working) || barChanged || summary != s.summary.Text {
		s.summary.SetText(summary)
		s.row.Refresh()
	}
}

func (s *statusBar) hint() string {
	switch w := s.w; {
	case w.page().content != nil:
		return ""
	case w.page().readOnly:
		return tools[panTool].hint
	case w.doc.Sketching():
		return "Click the next point; Backspace takes one back, Esc gives up"
	case w.doc.Editable() != nil && (w.tool == addTool || w.tool == sprayTool):
		return "A table of distances has no positions to edit"
	default:
		return tools[w.tool].hint
	}
}
