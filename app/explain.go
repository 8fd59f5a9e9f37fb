package app

import (
	"context"
	"io"
	"weak"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/app/internal/explain"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

// explainer is the Explain view. It solves the instance again for its story,
// and only while it is shown, so that it costs nothing otherwise.
type explainer struct {
	*explain.Player
	w *window

	subject subject            // of the story, or of the one last asked for
	cancel  context.CancelFunc // while a story is being worked out

	// Trying another D stays in the chapter; other points begin again.
	chapter   int
	chapterOn weak.Pointer[canvas.Plane]

	notice      string
	noticeSlide *canvas.Slide
}

// subject is everything that a story depends on.
type subject struct {
	plane    *canvas.Plane
	settings document.Settings
	root     int32
}

func explainPage(w *window) *page {
	e := &explainer{w: w, Player: explain.NewPlayer(explain.Host{
		Dispatch: w.dispatch, Later: w.host.Later, Changed: w.refresh, Failed: w.showError,
	})}
	const sentenceHeight = 62
	controls, update := e.controls()
	return &page{
		below: controls, footer: sentenceHeight, readOnly: true, leave: e.forget, typedKey: e.typedKey, explainer: e,
		compose: func(s *canvas.Scene) { s.Slide, s.Selected, s.Grid = e.slide(), nil, 0 },
		refresh: func() {
			e.tend()
			update()
		},
	}
}

// forget frees the story, but for the chapter that it had reached.
func (e *explainer) forget() {
	if e.cancel != nil {
		e.cancel()
	}
	if story := e.Story(); story != nil {
		e.chapter, e.chapterOn = story.ChapterOf(e.At()), weak.Make(story.Plane)
	}
	e.subject, e.cancel = subject{}, nil
	e.Load(nil, 0)
}

// tend keeps the story in step with the document.
func (e *explainer) tend() {
	d := e.w.doc
	wanted := subject{d.Plane(), d.Settings(), d.Root()}
	if wanted == e.subject {
		return
	}
	if e.forget(); e.chapterOn.Value() != wanted.plane {
		e.chapter = 0
	}
	if d.Instance().Len() >= explain.FewestPoints && (d.Solved() || d.Idle()) {
		e.subject = wanted
		e.tell()
	}
}

func (e *explainer) tell() {
	wanted, cancel := context.WithCancel(context.Background())
	e.cancel = cancel
	plane, options := e.subject.plane, e.w.doc.Options()
	e.w.doc.Run("Working out the steps", func(job context.Context, progress func(float64)) (err error) {
		ctx, stop := context.WithCancel(job)
		defer stop()
		context.AfterFunc(wanted, stop)
		var story *explain.Story
		// Run's own callback is for success only, and stopped must know of the rest.
		defer e.w.dispatch(func() {
			if wanted.Err() != nil {
				return
			}
			cancel()
			if e.cancel = nil; job.Err() == nil {
				e.Load(story, e.chapter)
			}
		})
		options.Progress = func(p solver.Progress) { progress(p.Done) }
		story, err = explain.Tell(ctx, plane, options)
		return err
	}, func() {})
}

// stopped reports whether working out the story failed or was cancelled.
func (e *explainer) stopped() bool {
	return e.subject.plane != nil && e.cancel == nil && e.Story() == nil
}

// slide returns the current step, or else says why there is none.
func (e *explainer) slide() *canvas.Slide {
	if slide := e.Slide(); slide != nil {
		return slide
	}
	notice := "Working out the steps…"
	switch {
	case e.w.doc.Instance().Len() < explain.FewestPoints:
		notice = "There is nothing to explain yet: add at least three points in the Stages view, or try a sample."
	case e.stopped():
		notice = "The steps were not worked out. Press Play to try again."
	}
	if notice != e.notice {
		e.notice, e.noticeSlide = notice, canvas.Project(&tsp.Instance{}).Slide(canvas.Step{Title: "Step by step", Caption: notice, Root: -1})
	}
	return e.noticeSlide
}

// explainer returns the Explain view if it is on show, and otherwise nil.
func (w *window) explainer() *explainer { return w.page().explainer }

func (w *window) hasStory() bool { return w.explainer() != nil && w.explainer().Story() != nil }

func (w *window) explainMenu() action {
	step := func(label string, icon ui.Icon, key fyne.KeyName, run func(e *explainer)) action {
		return action{label: label, icon: icon, keys: plain(key), enabled: w.hasStory, run: func() { run(w.explainer()) }}
	}
	play := step("Play or pause", ui.IconPlay, fyne.KeySpace, (*explainer).playOrRetry)
	play.enabled = func() bool { return w.hasStory() || w.explainer() != nil && w.explainer().stopped() }
	speed := func(label string, factor float64) action {
		return action{
			label: label, enabled: func() bool { return w.explainer() != nil }, run: func() { w.explainer().SetSpeed(factor) },
			checked: func() bool { return w.explainer() != nil && w.explainer().Speed() == factor },
		}
	}
	return action{label: "Step through", items: []action{
		play,
		step("Next step", ui.IconForward, fyne.KeyRight, func(e *explainer) { e.Seek(e.At() + 1) }),
		step("Previous step", ui.IconBack, fyne.KeyLeft, func(e *explainer) { e.Seek(e.At() - 1) }),
		step("Next chapter", "", fyne.KeyDown, func(e *explainer) { e.SkipChapters(1) }),
		step("Previous chapter", "", fyne.KeyUp, func(e *explainer) { e.SkipChapters(-1) }),
		step("First step", "", fyne.KeyHome, func(e *explainer) { e.Seek(0) }),
		step("Last step", "", fyne.KeyEnd, func(e *explainer) { e.Seek(e.Story().Len() - 1) }),
		{label: "Playing speed", items: []action{speed("Slow", 0.5), speed("Normal", 1), speed("Fast", 4)}},
	}}
}

func (e *explainer) playOrRetry() {
	if e.stopped() {
		e.tell()
	} else {
		e.Toggle()
	}
}

// typedKey takes the keys of the menu, which elsewhere nudge and pan.
func (e *explainer) typedKey(key fyne.KeyName) bool {
	// Presenters' remote controls send these.
	if same, ok := map[fyne.KeyName]fyne.KeyName{fyne.KeyPageDown: fyne.KeyRight, fyne.KeyPageUp: fyne.KeyLeft}[key]; ok {
		key = same
	}
	a, ok := search(e.w.action("Step through").items, func(a action) bool { return key != "" && a.keys == plain(key) })
	if ok {
		e.w.perform(a)
	}
	return ok
}

// controls returns the row under the drawing, and what brings it up to date.
func (e *explainer) controls() (row fyne.CanvasObject, update func()) {
	w := e.w
	seek := func(step func(*explain.Story) int) {
		if story := e.Story(); story != nil {
			e.Seek(step(story))
		}
		w.refresh()
	}
	scrubber := widget.NewSlider(0, 1)
	scrubber.OnChanged = func(value float64) { seek(func(*explain.Story) int { return int(value) }) }
	scrubber.OnChangeEnded = func(float64) { w.frame.Canvas().Unfocus() }
	chapters := w.host.NewSelect(explain.ChapterNames(), func(i int) { seek(func(s *explain.Story) int { return s.Chapters[i].First }) })
	speed := w.choice("Playing speed")
	// A list is as wide as its placeholder.
	chapters.PlaceHolder, speed.PlaceHolder = "Depth-first shortcut ", "Normal"
	play, place := w.button(ui.Primary, "Play or pause", ""), ui.NewCaption("")
	place.Align = fyne.TextAlignCenter

	gap := func() fyne.CanvasObject { return ui.Space(6, 0) }
	row = ui.Down(nil, ui.Line(), ui.Inset(5, 8, ui.Across(scrubber,
		ui.Row(2, w.button(ui.Flat, "Previous step", ""), play, w.button(ui.Flat, "Next step", "")), gap(),
		chapters, scrubber, ui.Wide(62, place), gap(), speed, gap(),
		w.button(ui.Flat, animationExport, "GIF"),
	)))
	return row, func() {
		ui.Set(play, &play.Icon, map[bool]ui.Icon{false: ui.IconPlay, true: ui.IconPause}[e.Playing()])
		steps, chapter, text := 1, e.chapter, ""
		if story := e.Story(); story != nil {
			steps, chapter = story.Len()-1, story.ChapterOf(e.At())
			text = formatCount(e.At()+1) + " of " + formatCount(story.Len())
		}
		ui.Set(scrubber, &scrubber.Max, float64(steps))
		ui.Set(scrubber, &scrubber.Value, float64(e.At()))
		ui.Set(chapters, &chapters.Selected, chapters.Options[chapter])
		place.SetText(text)
	}
}

const animationExport = "Steps as an animated GIF…"

func (w *window) animationAction() action {
	return action{
		label: animationExport, icon: ui.IconExport, enabled: w.hasStory, tip: "Every step of the Explain view, as it is zoomed now",
		run: func() {
			story, scene := w.explainer().Story(), w.scene()
			w.export("Steps as an animated GIF", "-steps", ".gif", func(ctx context.Context, path string, progress func(float64)) ([]string, error) {
				return nil, files.Save(path, func(file io.Writer) error { return story.WriteGIF(ctx, file, scene, progress) })
			})
		},
	}
}
