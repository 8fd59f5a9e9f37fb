// Package document holds what a window has open: an instance, its selection and
// undo history, its tours, and the background jobs that work on them.
//
// A Document belongs to one goroutine, the UI thread, and never makes it wait.
// Whatever takes time in proportion to the instance runs elsewhere, on values
// that no one changes, and comes back through the Host's Dispatch.
package document

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/treetour/treetour/app/internal/recovery"
	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

// Host is what a Document needs from its window. Only Dispatch is called from
// other goroutines.
type Host struct {
	Dispatch func(func())      // queues a function for the UI thread
	Changed  func()            // anything that can be seen has changed
	Failed   func(error)       // a job failed or panicked
	Noted    func(text string) // there is something that the user should know
	Backup   *recovery.Slot    // where unsaved work is kept; may be nil
}

// Document is an open instance with the work done on it.
type Document struct {
	host   Host
	closed bool

	state
	queue    []func() // what waits for the change in progress
	changing bool
	history  history
	drag     *drag
	sketch   *sketch
	stamps   stamp // the last one given out

	settings Settings
	live     liveTour
	bound    bound
	tours    tourList
	jobs     []*Job
	loading  *Job

	session stamp  // changes when other content is loaded
	path    string // of the file that the content came from, if any
	extras  stamp  // changes with the tours and settings that a workspace keeps
	saved   savePoint
	saves   saver
}

// A stamp names one state of something, so that states compare in no time.
type stamp uint64

func (d *Document) newStamp() stamp {
	d.stamps++
	return d.stamps
}

// state is the instance and the selection at one moment. It is never changed in
// place, so any goroutine may read a copy.
type state struct {
	content
	plane    *canvas.Plane
	whole    bool    // coordinates are whole numbers, and should stay so
	selected []int32 // ascending
	marks
}

// marks tell states apart. Undo brings back the earlier ones, so that what was
// saved or solved then is current again.
type marks struct {
	revision  stamp // changes with every edit
	shape     stamp // changes when lengths or the allowed tours do
	numbering stamp // changes when points come or go
}

// New returns an empty document.
func New(host Host) *Document {
	d := &Document{host: host}
	d.live.automatic = true
	d.install(prepare(&files.Workspace{Instance: &tsp.Instance{}}), "")
	return d
}

// Close stops all work and discards the backup.
func (d *Document) Close() {
	d.closed = true
	for _, j := range d.jobs {
		j.cancel()
	}
	if d.host.Backup != nil {
		d.host.Backup.Close()
	}
}

// Instance returns the open instance, which must not be changed.
func (d *Document) Instance() *tsp.Instance { return d.in }

// Plane returns the instance as it is drawn.
func (d *Document) Plane() *canvas.Plane { return d.plane }

// Path returns the file that the content came from or was saved to, if any.
func (d *Document) Path() string { return d.path }

// Name returns what to call the document.
func (d *Document) Name() string {
	switch {
	case d.path != "":
		return filepath.Base(d.path)
	case d.in.Name != "":
		return d.in.Name
	}
	return "Untitled"
}

// After calls f once every change asked for so far has been made: at once, if
// none is in progress. The changes that f asks for go ahead of later ones.
func (d *Document) After(f func()) {
	if d.changing {
		d.queue = append(d.queue, f)
		return
	}
	f()
}

// change makes a new state from the current one, off the UI thread, and hands it
// to done. Changes are made one at a time, in the order asked.
func (d *Document) change(work func(state) (state, error), done func(state)) {
	d.After(func() {
		d.changing = true
		from := d.state
		var to state
		d.spawn(func() (err error) {
			to, err = work(from)
			return err
		}, func(err error) {
			d.changing = false
			if err != nil {
				d.host.Failed(err)
			} else {
				done(to)
			}
			for !d.changing && len(d.queue) > 0 {
				next, rest := d.queue[0], d.queue[1:]
				d.queue = nil
				next()
				d.queue = append(d.queue, rest...)
			}
			d.changed()
		})
	})
}

// changed starts and stops background work to suit the document, and tells the host.
func (d *Document) changed() {
	if d.closed {
		return
	}
	d.tendLive()
	d.tendTours()
	d.tendBound()
	d.tendBackup()
	d.host.Changed()
}

// Idle reports whether no change or job is under way, not even one that has been
// cancelled. The lower bound does not count.
func (d *Document) Idle() bool {
	return !d.changing && !slices.ContainsFunc(d.jobs, func(j *Job) bool { return !j.quiet })
}

// Source says where content comes from.
type Source struct {
	Title   string // of the job, such as "Opening a.tsp"
	Path    string // empty if it is no file
	Unsaved bool   // the content exists nowhere else
	Read    func(ctx context.Context, progress func(done float64)) (*files.Workspace, error)
	// Confirm, if set, is called when the content is ready. It calls proceed if the
	// open work may go.
	Confirm func(proceed func())
}

// Load replaces everything in the document, unless reading fails, is cancelled,
// or is overtaken by a later Load. done is told which.
func (d *Document) Load(source Source, done func(error)) {
	if d.loading != nil {
		d.loading.cancel()
	}
	var loaded prepared
	d.loading = d.start(source.Title, func(ctx context.Context, report func(solver.Progress)) error {
		ws, err := source.Read(ctx, func(done float64) { report(solver.Progress{Done: 0.8 * done}) })
		if err == nil {
			loaded = prepare(ws)
		}
		return err
	}, func(err error) {
		if err != nil {
			done(err)
			return
		}
		proceed := func() {
			d.After(func() {
				d.install(loaded, source.Path)
				if source.Unsaved {
					d.saved = savePoint{}
				}
				done(nil)
				d.changed()
			})
		}
		if source.Confirm == nil {
			proceed()
			return
		}
		source.Confirm(proceed)
	})
}

// prepared is a workspace made ready to show.
type prepared struct {
	state
	settings Settings
	tours    []*Tour
}

func prepare(ws *files.Workspace) prepared {
	in := ws.Instance
	p := prepared{
		state:    state{content: content{in: in, root: none}, plane: canvas.Project(in), whole: isWhole(in)},
		settings: settingsOf(ws.Settings),
	}
	if root := ws.Settings.Root; root != nil && *root >= 0 && int(*root) < in.Len() {
		p.root = *root
	}
	for _, kept := range ws.Tours {
		p.tours = append(p.tours, &Tour{Tour: kept, course: newCourse(p.plane, kept.Order)})
	}
	return p
}

func (d *Document) install(p prepared, path string) {
	d.stopSolving()
	fresh := d.newStamp()
	p.marks = marks{fresh, fresh, fresh}
	d.state, d.settings, d.path = p.state, p.settings, path
	d.session, d.extras, d.saved = fresh, fresh, savePoint{fresh, fresh}
	d.history, d.drag, d.sketch = history{}, nil, nil
	d.live.reset()
	d.bound = bound{job: d.bound.job}
	d.tours = tourList{job: d.tours.job, kept: slices.Clone(p.tours)}
	for _, t := range p.tours {
		if !t.Stale {
			t.made = p.marks
		} else if t.Order != nil {
			t.made.numbering = fresh
		}
	}
}
