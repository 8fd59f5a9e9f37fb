package app

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/app/internal/recovery"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/io/files"
)

// settleUnsaved calls then once nothing would be lost, unless the user cancels.
func (w *window) settleUnsaved(then func()) {
	w.doc.After(func() {
		if !w.doc.Unsaved() {
			then()
			return
		}
		if w.question != nil {
			w.question.Close() // The close button works even while it is up.
		}
		warning := "If you do not save them, they will be lost."
		if w.doc.Path() != "" && !w.doc.IsWorkspace() {
			warning += " They go in a new workspace file, and " + w.doc.Name() + " stays as it is."
		}
		w.question = w.host.Ask("Save the changes to "+w.doc.Name()+"?", warning,
			ui.Cancel,
			ui.Choice{Label: "Don’t save", Do: then},
			// The user may edit while a large file is written, so look again.
			ui.Choice{Label: "Save", Do: func() { w.save(func() { w.settleUnsaved(then) }) }},
		)
	})
}

func (w *window) save(then func()) {
	if w.doc.IsWorkspace() {
		w.saveTo(w.doc.Path(), then)
		return
	}
	w.saveAs(then)
}

func (w *window) saveAs(then func()) {
	w.chooseToWrite("Save the workspace", "Save", "", document.Extension, func(path string) { w.saveTo(path, then) })
}

func (w *window) saveTo(path string, then func()) {
	w.doc.Save(path, func() {
		w.remember(path)
		then()
	})
}

// chooseToWrite asks for a path, proposing the document's name with a suffix.
func (w *window) chooseToWrite(title, verb, suffix, extension string, chosen func(path string)) {
	stem := strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, w.doc.Name())
	if w.doc.Path() != "" {
		stem = files.Stem(w.doc.Path())
	}
	w.host.ChooseFile(ui.FileRequest{
		Title: title, Verb: verb, Folder: w.folder(), Name: stem + suffix + extension, Extensions: []string{extension}, Saving: true,
		Chosen: chosen,
	})
}

// offerRecovery offers, one by one, the unsaved work that crashes have left.
func (w *window) offerRecovery() {
	go func() {
		orphans := recovery.Orphans(w.backups)
		w.dispatch(func() { w.offer(orphans, false) })
	}()
}

func (w *window) offer(orphans []recovery.Orphan, taken bool) {
	if len(orphans) == 0 {
		return
	}
	o, rest := orphans[0], orphans[1:]
	name := cmp.Or(o.Name, "Untitled")
	if o.Origin != "" {
		name = filepath.Base(o.Origin)
	}
	text := fmt.Sprintf("Treetour ended on %s without saving “%s” (%s).",
		o.Written.Format("2 January at 15:04"), name, countPoints(o.Points))
	w.host.Ask("Restore unsaved work?", text,
		ui.Choice{Label: "Ask next time", Do: func() { o.Release(); w.offer(rest, taken) }},
		ui.Choice{Label: "Discard", Do: func() { o.Close(); w.offer(rest, taken) }},
		ui.Choice{Label: "Restore", Do: func() {
			target := w
			if taken || w.hasPoints() || !w.doc.Idle() {
				target = w.newWindow()
			}
			target.restore(o)
			w.offer(rest, true)
		}},
	)
}

func (w *window) restore(o recovery.Orphan) {
	w.load(document.Source{
		Title: "Restoring", Path: o.Origin, Unsaved: true,
		Read: func(ctx context.Context, progress func(float64)) (*files.Workspace, error) {
			file, err := files.Open(ctx, o.Path(), files.Options{Progress: progress})
			if err != nil {
				return nil, err
			}
			// The old copy may go only when there is a new one.
			return &file.Workspace, w.backup.Write(&file.Workspace, o.Origin)
		},
	}, func(err error) {
		if w.doc.Failed(err) {
			o.Release()
			return
		}
		o.Close()
	})
}
