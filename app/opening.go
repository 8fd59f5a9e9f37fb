package app

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/app/internal/generate"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/assets"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver/tsp"
)

// load replaces the document. The user is asked about unsaved work only once the
// new content has been read, so a file that cannot be opened costs no question.
func (w *window) load(source document.Source, done func(error)) {
	source.Confirm = w.settleUnsaved
	w.doc.Load(source, func(err error) {
		if err == nil {
			w.drawing.cancelGesture()
			w.notices.Clear()
			w.fileNotes = nil
			w.resetViewport()
		}
		done(err)
	})
	w.refresh()
}

// loadInstance loads an instance that comes from no file.
func (w *window) loadInstance(title string, build func() (*tsp.Instance, error), done func()) {
	settings := w.doc.Settings().Recipe()
	w.load(document.Source{Title: title, Read: func(context.Context, func(float64)) (*files.Workspace, error) {
		in, err := build()
		return &files.Workspace{Instance: in, Settings: settings}, err
	}}, func(err error) {
		if !w.doc.Failed(err) {
			done()
		}
	})
}

func (w *window) newDocument() {
	w.loadInstance("Clearing", func() (*tsp.Instance, error) { return &tsp.Instance{}, nil }, func() { w.tool = addTool })
}

func (w *window) samplesMenu() (menu []action) {
	for _, sample := range assets.Samples() {
		menu = append(menu, action{label: sample.Name, run: func() {
			w.loadInstance("Opening "+sample.Name, func() (*tsp.Instance, error) { return sample.Instance(), nil },
				func() { w.note(sample.Lesson) })
		}})
	}
	return menu
}

// generator is what the dialog was last asked for.
type generator struct{ kind, count, seed int }

func (w *window) showGenerator() {
	kinds, g := generate.Kinds(), w.generator
	var titles []string
	for _, k := range kinds {
		titles = append(titles, k.Title)
	}
	kind := w.host.NewSelect(titles, func(i int) { g.kind = i })
	kind.Selected = titles[g.kind]
	count, seed := w.host.NewEntry(strconv.Itoa(g.count)), w.host.NewEntry(strconv.Itoa(g.seed+1))
	form := ui.Form(ui.Field{Label: "Points", Input: count}, ui.Field{Label: "Seed", Input: seed}, ui.Field{Label: "Pattern", Input: kind})
	w.host.ShowDialog("Generate points", formWidth, form, ui.Cancel, ui.Choice{
		Label: "Generate",
		Check: func() (err error) {
			if g.count, err = parseCount("the number of points", count.Text, 1, generate.MaxPoints); err == nil {
				g.seed, err = parseCount("the seed", seed.Text, 0, math.MaxInt32)
			}
			return err
		},
		Do: func() {
			w.generator = g
			w.loadInstance("Generating", func() (*tsp.Instance, error) {
				return generate.Instance(kinds[g.kind].Name, g.count, uint64(g.seed), 0)
			}, func() {})
		},
	})
	count.Focus()
}

func (w *window) recentMenu() (menu []action) {
	for _, path := range w.recentFiles() {
		label := fmt.Sprintf("%s  –  %s", filepath.Base(path), filepath.Base(filepath.Dir(path)))
		menu = append(menu, action{label: label, run: func() { w.openAll([]string{path}) }})
	}
	if menu != nil {
		menu = append(menu, separator)
	}
	return append(menu, action{
		label: "Clear this list", run: func() { w.setRecentFiles(nil) },
		enabled: func() bool { return len(menu) > 0 },
	})
}

func extensions(wanted func(files.Format) bool) (all []string) {
	for _, format := range files.Formats() {
		if wanted(format) {
			all = append(all, format.Extensions...)
		}
	}
	return all
}

func (w *window) chooseToRead(title, verb string, chosen func(path string)) {
	w.host.ChooseFile(ui.FileRequest{
		Title: title, Verb: verb, Folder: w.folder(), Chosen: chosen,
		Extensions: append(extensions(func(files.Format) bool { return true }), ".gz"),
	})
}

func (w *window) chooseFile() {
	w.chooseToRead("Open", "Open", func(path string) { w.openAll([]string{path}) })
}

func (w *window) onDropped(_ fyne.Position, items []fyne.URI) {
	var paths []string
	for _, item := range items {
		paths = append(paths, item.Path())
	}
	if !w.host.Covered() {
		w.openAll(paths)
	}
}

// openAll opens the first instance here and any others in windows of their own.
// The tours go with the first.
func (w *window) openAll(paths []string) {
	tourExtensions := extensions(func(f files.Format) bool { return f.TourOnly })
	var instances, tours []string
	for _, path := range paths {
		if absolute, err := filepath.Abs(path); err == nil {
			path = absolute
		}
		if slices.Contains(tourExtensions, filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))) {
			tours = append(tours, path)
		} else {
			instances = append(instances, path)
		}
	}
	importTours := func() {
		for _, path := range tours {
			w.importTour(path)
		}
	}
	if instances == nil {
		importTours()
		return
	}
	w.open(instances[0], files.Options{}, importTours)
	for _, path := range instances[1:] {
		w.newWindow().open(path, files.Options{}, func() {})
	}
}

func (w *window) importTour(path string) {
	if !w.hasPoints() {
		w.showError(fmt.Errorf("%s holds a tour and no points: open its instance first", filepath.Base(path)))
		return
	}
	w.doc.Import(path)
}

func (w *window) open(path string, options files.Options, then func()) {
	var notes []string
	w.load(document.Source{
		Title: "Opening " + filepath.Base(path), Path: path,
		Read: func(ctx context.Context, progress func(float64)) (*files.Workspace, error) {
			options := options
			options.Progress = progress
			file, err := files.Open(ctx, path, options)
			if err != nil {
				return nil, err
			}
			notes = file.Notes
			return &file.Workspace, nil
		},
	}, func(err error) {
		if ambiguous, ok := errors.AsType[*files.ColumnsError](err); ok {
			w.chooseColumns(filepath.Base(path), ambiguous, func(columns files.Columns) {
				options.Columns = columns
				w.open(path, options, then)
			})
			return
		}
		if errors.Is(err, files.ErrTour) {
			w.importTour(path)
			return
		}
		if errors.Is(err, fs.ErrNotExist) {
			w.setRecentFiles(w.recentFilesBut(path))
		}
		if w.doc.Failed(err) {
			return
		}
		w.remember(path)
		// A stray click should not add to someone's data.
		w.fileNotes, w.tool = notes, selectTool
		w.warn(notes)
		then()
	})
}

// warn shows notes about a file until they are closed.
func (w *window) warn(notes []string) {
	if len(notes) > 0 {
		w.notices.Post(strings.Join(notes, "\n"), 0)
	}
}
