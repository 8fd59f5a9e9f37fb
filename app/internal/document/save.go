package document

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/treetour/treetour/app/internal/export"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
)

// Extension is that of a workspace file.
const Extension = ".treetour"

// savePoint names a state of everything that a workspace file keeps.
type savePoint struct{ revision, extras stamp }

func (d *Document) savePoint() savePoint { return savePoint{d.revision, d.extras} }

type saver struct {
	last chan struct{} // closed when the latest save has ended

	backedUp  savePoint // zero while there is no backup
	backingUp bool
	warned    bool
}

// Unsaved reports whether there is work that closing would lose.
func (d *Document) Unsaved() bool {
	blank := d.path == "" && d.in.Len() == 0 && len(d.tours.kept) == 0
	return d.saved != d.savePoint() && !blank
}

// IsWorkspace reports whether Path is a file that Save may replace. Any other
// format would lose something, of the work or of the file.
func (d *Document) IsWorkspace() bool { return strings.EqualFold(filepath.Ext(d.path), Extension) }

// Workspace returns the instance and settings with some tours. It stays as it is,
// and any goroutine may read it.
func (d *Document) Workspace(tours ...*Tour) *files.Workspace {
	ws := &files.Workspace{Instance: d.in, Settings: files.SettingsOf(d.Options())}
	for _, t := range tours {
		kept := t.Tour
		if kept.Stale = t.made.shape != d.shape; t.made.numbering != d.numbering {
			kept.Order = nil
		}
		ws.Tours = append(ws.Tours, kept)
	}
	return ws
}

// Save writes the workspace to a path that ends in Extension, and calls done if
// that succeeds.
func (d *Document) Save(path string, done func()) {
	d.EndDrag()
	d.After(func() {
		ws, point, session := d.Workspace(d.tours.kept...), d.savePoint(), d.session
		previous, ended := d.saves.last, make(chan struct{})
		d.saves.last = ended
		d.start("Saving "+filepath.Base(path), func(ctx context.Context, _ func(solver.Progress)) error {
			if previous != nil {
				<-previous // or the older content might be the last to arrive
			}
			_, err := export.Data(ctx, path, ws)
			return err
		}, func(err error) {
			close(ended)
			if !d.Failed(err) && session == d.session {
				d.path, d.saved = path, point
				done()
			}
		})
		d.changed()
	})
}

// tendBackup keeps a copy of unsaved work, a moment behind it.
func (d *Document) tendBackup() {
	s := &d.saves
	due := func() (point savePoint) {
		if d.Unsaved() {
			return d.savePoint()
		}
		return point
	}
	if d.host.Backup == nil || s.backingUp || s.backedUp == due() {
		return
	}
	s.backingUp = true
	const least, perPoint = 500 * time.Millisecond, 3 * time.Microsecond
	d.later(least+time.Duration(d.in.Len())*perPoint, func() {
		point, ws, path := due(), d.Workspace(d.tours.kept...), d.path
		d.spawn(func() error {
			if point == (savePoint{}) {
				return d.host.Backup.Clear()
			}
			return d.host.Backup.Write(ws, path)
		}, func(err error) {
			s.backingUp, s.backedUp = false, point
			if err != nil && !s.warned {
				d.host.Noted(fmt.Sprintf("Unsaved work cannot be backed up: %v.", err))
			}
			s.warned = err != nil
			d.tendBackup()
		})
	})
}
