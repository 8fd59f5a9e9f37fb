package document

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
)

const (
	// grace is how long a result may trail an edit before it is shown as stale.
	// Without it, the drawing would flicker at every click.
	grace = 250 * time.Millisecond
	// instant is the time of a solve that is worth waiting for before drawing.
	instant = 20 * time.Millisecond
)

// Settings are the choices that the live tour follows.
type Settings struct {
	Degree, Depth int
	Tree          string
}

func settingsOf(s files.Settings) Settings {
	return Settings{cmp.Or(s.Degree, solver.DefaultDegree), s.Depth, cmp.Or(s.Tree, solver.TreeMST)}
}

// Recipe returns the settings as a tour records them.
func (s Settings) Recipe() files.Settings {
	return files.Settings{Degree: s.Degree, Depth: s.Depth, Tree: s.Tree}
}

// request is everything that the live tour depends on.
type request struct {
	shape stamp
	root  int32
	Settings
}

// liveTour is the optimal shortcut tour, which is solved again after each edit.
// One solve runs at a time, so an older result cannot arrive after a newer one.
type liveTour struct {
	automatic bool
	asked     bool // the user wants one solve, automatic or not

	tour   *Tour
	trees  *canvas.Trees
	solved request       // what tour and trees answer
	took   time.Duration // to get them
	warned string

	job       *Job
	running   request
	abandoned request // it failed or was cancelled, and is not tried again unasked
	trailing  time.Time
}

func (l *liveTour) reset() {
	*l = liveTour{automatic: l.automatic, asked: true, job: l.job, took: grace}
}

func (l *liveTour) giveUp(r request) { l.abandoned, l.asked = r, false }

func (d *Document) wanted() request { return request{d.shape, d.root, d.settings} }

// Settings returns the current settings.
func (d *Document) Settings() Settings { return d.settings }

// SetSettings changes the settings, and shows the live tour.
func (d *Document) SetSettings(s Settings) {
	if s == d.settings {
		return
	}
	d.settings, d.tours.chosen = s, nil
	if d.IsWorkspace() { // Elsewhere, trying another D should not prompt to save.
		d.extras = d.newStamp()
	}
	d.changed()
}

// Automatic reports whether the live tour is solved again after each edit.
func (d *Document) Automatic() bool { return d.live.automatic }

// SetAutomatic sets what Automatic reports.
func (d *Document) SetAutomatic(on bool) {
	d.live.automatic = on
	d.changed()
}

// Solved reports whether the live tour answers the current instance and settings.
func (d *Document) Solved() bool { return d.live.solved == d.wanted() }

// Solve brings the live tour up to date, and shows it.
func (d *Document) Solve() {
	d.After(func() {
		d.live.asked, d.live.abandoned, d.tours.chosen = true, request{}, nil
		d.changed()
	})
}

// Live returns the entry of the optimal shortcut tour, or nil if there is none yet.
// It stays the same entry from one solve to the next.
func (d *Document) Live() *Tour { return d.live.tour }

// catchingUp reports whether the live tour is behind, but only briefly.
func (d *Document) catchingUp() bool {
	return d.live.job != nil && !d.Solved() && time.Since(d.live.trailing) < grace
}

// Imminent reports whether a new live tour is so close that drawing should wait for it.
func (d *Document) Imminent() bool {
	return d.catchingUp() && d.live.took < instant && time.Since(d.live.trailing) < 2*instant
}

func (d *Document) tendLive() {
	l, want := &d.live, d.wanted()
	switch {
	case l.job != nil:
		// A quick solve is left to finish, or a steady drag would never see one.
		if l.running != want && (d.drag == nil || d.Solved() || time.Since(l.job.Began) > 2*grace) {
			l.job.cancel()
		}
	case d.Solved():
		l.asked = false
	case d.in.Len() == 0:
		l.tour, l.trees, l.solved, l.took, l.asked = nil, nil, want, 0, false
	case (l.automatic || l.asked) && l.abandoned != want:
		d.solveLive(want)
	}
}

func (d *Document) solveLive(want request) {
	l, s, recipe := &d.live, d.state, d.settings.Recipe()
	var (
		tour     *Tour
		trees    *canvas.Trees
		warnings []string
	)
	l.running, l.abandoned, l.trailing = want, request{}, time.Now()
	d.later(2*instant, d.host.Changed)
	l.job = d.start("Solving", func(ctx context.Context, report func(solver.Progress)) error {
		options := s.options(recipe, report)
		result, err := solver.Solve(ctx, s.in, options)
		if err != nil {
			return err
		}
		if trees, err = s.plane.Trees(ctx, result, options); err != nil {
			return err
		}
		if ctx.Err() == nil {
			tour, warnings = s.tourOf(recipe, result), result.Warnings
		}
		return ctx.Err()
	}, func(err error) {
		took := time.Since(l.job.Began)
		l.job = nil
		if err != nil {
			// A note will do, since it may fail again at each step of a drag.
			if !cancelled(err) {
				l.giveUp(want)
				d.host.Noted("There is no tour: " + err.Error())
			}
			return
		}
		tour.Name = liveName(tour)
		if l.tour == nil {
			l.tour = &Tour{}
		}
		*l.tour, l.trees, l.solved, l.took = *tour, trees, want, took
		if text := fmt.Sprint(warnings); text != l.warned {
			l.warned = text
			d.note(warnings)
		}
	})
}

func liveName(t *Tour) string {
	switch {
	case t.OptimalShortcut:
		return "Optimal shortcut tour"
	case t.Settings.Depth > 0:
		return fmt.Sprintf("Shortcut tour, k = %d", t.Settings.Depth)
	}
	return "Shortcut tour"
}

func (s state) options(recipe files.Settings, report func(solver.Progress)) solver.Options {
	options := recipe.Options()
	options.Progress, options.Root = report, nil
	if s.root != none {
		options.Root = &s.root
	}
	return options
}

// Options returns the solver's options for the live tour.
func (d *Document) Options() solver.Options { return d.options(d.settings.Recipe(), nil) }

func (d *Document) note(notes []string) {
	for _, text := range notes {
		d.host.Noted(text)
	}
}
