// Package app is Treetour's window.
//
// A window shows a document.Document. Events ask the document for changes, and
// every change comes back as one call of refresh, which makes the widgets match.
// The menus (menus.go), the views (views.go) and the tools (tools.go) are tables.
package app

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/ui"
)

// The keys of the preferences.
const (
	sizeKey       = "size" // one key, since Fyne may drop the second of two changes made on the way out
	appearanceKey = "appearance"
	recentKey     = "recent"
	folderKey     = "folder"
)

// program is what the windows share.
type program struct {
	fyne.App
	dispatch func(func())
	backups  string // the folder for unsaved work
	windows  []*window
}

// Run opens a window on some files, or an empty one, and returns when the last
// window has closed.
func Run(a fyne.App, paths []string) (err error) {
	p := newProgram(a, fyne.Do, filepath.Join(a.Storage().RootURI().Path(), "unsaved"))
	w, err := p.firstWindow()
	if err != nil {
		return err
	}
	a.Lifecycle().SetOnStarted(func() {
		w.openAll(paths)
		w.offerRecovery()
	})
	a.Run()
	return nil
}

func newProgram(a fyne.App, dispatch func(func()), backups string) *program {
	p := &program{App: a, dispatch: dispatch, backups: backups}
	a.Settings().SetTheme(ui.Theme(p.appearance()))
	a.Settings().AddListener(func(fyne.Settings) { p.refresh() })
	return p
}

// firstWindow is newWindow for a display that may not work, when Fyne panics.
func (p *program) firstWindow() (w *window, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the window cannot be opened on this display (%v); the commands need none (see treetour --help)", cause)
		}
	}()
	return p.newWindow(), nil
}

func (p *program) refresh() {
	for _, w := range p.windows {
		w.refresh()
	}
}

// quit closes the windows in turn, unless the user keeps one.
func (p *program) quit() {
	if len(p.windows) > 0 {
		w := p.windows[len(p.windows)-1]
		w.frame.RequestFocus()
		w.close(p.quit)
	}
}

func (p *program) appearance() ui.Appearance {
	return ui.Appearance(p.Preferences().String(appearanceKey))
}

func (p *program) setAppearance(a ui.Appearance) {
	p.Preferences().SetString(appearanceKey, string(a))
	p.Settings().SetTheme(ui.Theme(a))
}

func (p *program) windowSize() fyne.Size {
	const least = 100
	if size := p.Preferences().FloatList(sizeKey); len(size) == 2 && min(size[0], size[1]) >= least {
		return fyne.NewSize(float32(size[0]), float32(size[1]))
	}
	return fyne.NewSize(1280, 760)
}

func (p *program) setWindowSize(size fyne.Size) {
	p.Preferences().SetFloatList(sizeKey, []float64{float64(size.Width), float64(size.Height)})
}

func (p *program) recentFiles() []string { return p.Preferences().StringList(recentKey) }

func (p *program) recentFilesBut(path string) []string {
	return slices.DeleteFunc(slices.Clone(p.recentFiles()), func(other string) bool { return other == path })
}

func (p *program) setRecentFiles(paths []string) {
	p.Preferences().SetStringList(recentKey, paths)
	for _, w := range p.windows {
		w.menus.rebuild()
	}
}

// remember puts a file first among the recent ones.
func (p *program) remember(path string) {
	const most = 10
	others := p.recentFilesBut(path)
	p.setRecentFiles(append([]string{path}, others[:min(len(others), most-1)]...))
	p.Preferences().SetString(folderKey, filepath.Dir(path))
}

// folder returns where a file dialog should start.
func (p *program) folder() string {
	folder := p.Preferences().String(folderKey)
	if info, err := os.Stat(folder); err == nil && info.IsDir() {
		return folder
	}
	if folder, err := os.Getwd(); err == nil {
		return folder
	}
	return string(filepath.Separator)
}
