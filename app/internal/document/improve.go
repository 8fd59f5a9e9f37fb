package document

import (
	"context"
	"slices"
	"time"

	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

const readingInterval = 250 * time.Millisecond

// Effort is how hard to work on a tour: tree search first, then local search.
type Effort struct {
	Rounds int
	Time   time.Duration
}

// Improving returns the tour that is being improved, or nil.
func (d *Document) Improving() *Tour { return d.tours.improving }

// Improve works on a copy of the chosen tour, and shows it as it shortens; a copy
// that was improved before is taken further. Cancel keeps the best so far.
func (d *Document) Improve(effort Effort) {
	d.enqueue(func() {
		from := d.Chosen()
		if from == nil || d.Stale(from) {
			d.host.Noted("Only a tour that is up to date can be improved.")
			return
		}
		entry := from
		if from.Readings == nil {
			entry = &Tour{Tour: from.Tour, course: from.course, made: from.made}
			if entry.OptimalShortcut = false; from == d.live.tour {
				entry.Name = "Shortcut"
			}
			if effort.Time > 0 {
				entry.Name += ", improved"
			} else {
				entry.Name += ", tree search"
			}
			entry.Readings = []canvas.Reading{{Length: from.Length}}
			d.keep(entry)
		}
		d.tours.chosen = entry
		d.improve(entry, effort, func() {
			d.host.Noted("No shorter tour was found.")
			if entry != from && slices.Contains(d.tours.kept, entry) {
				d.toggleTours([]*Tour{entry})
				d.Choose(from)
			}
		})
	})
}

// improve runs the search, and calls inVain if it runs its course and gains nothing.
func (d *Document) improve(entry *Tour, effort Effort, inVain func()) {
	s, before, began := d.state, *entry, time.Now()
	options := s.options(d.settings.Recipe(), nil)
	options.From, options.Rounds, options.Improve = entry.Order, effort.Rounds, effort.Time
	options.Seed = uint64(len(entry.Readings)) // 1 at first; a second go tries other moves
	offset := before.Readings[len(before.Readings)-1].After
	record := func() {
		spent := time.Since(began)
		if before.Took > 0 {
			entry.Took = before.Took + spent
		}
		entry.Readings = withReading(entry.Readings, canvas.Reading{After: offset + spent, Length: entry.Length})
		d.host.Changed()
	}
	offer := func(order tsp.Tour) {
		better, spent := s.measured("", order), time.Since(began)
		d.dispatch(func() {
			if better.Length < entry.Length {
				entry.Order, entry.Length, entry.course = better.Order, better.Length, better.course
				entry.Settings, d.extras = extended(before.Settings, effort, spent), d.newStamp()
			}
			record()
		})
	}
	d.startTourJob("Improving", func(ctx context.Context, report func(solver.Progress)) error {
		// Preparing a large tour holds up the search, so some are passed over.
		const searchPerShowing = 5
		var (
			unshown tsp.Tour
			due     time.Time
		)
		options.Progress, options.Improved = report, func(order tsp.Tour, _ float64) {
			if now := time.Now(); now.After(due) && ctx.Err() == nil {
				offer(order)
				order, due = nil, time.Now().Add(searchPerShowing*time.Since(now))
			}
			unshown = order
		}
		result, err := solver.Solve(ctx, s.in, options)
		if err == nil {
			unshown = result.Tour
		}
		if unshown != nil {
			offer(unshown)
		}
		return err
	}, func() {
		if entry.Length == before.Length {
			inVain()
		}
	})
	d.tours.improving = entry
	// The curve goes on through spells that gain nothing.
	job := d.tours.job
	var tick func()
	tick = func() {
		if d.tours.job == job {
			record()
			d.later(readingInterval, tick)
		}
	}
	d.later(readingInterval, tick)
}

// withReading returns a longer copy of the readings, in which a level stretch is
// only its two ends.
func withReading(readings []canvas.Reading, r canvas.Reading) []canvas.Reading {
	if n := len(readings); n >= 2 && readings[n-2].Length == r.Length {
		readings = readings[:n-1]
	}
	return append(slices.Clip(readings), r)
}

// extended returns the recipe for a tour that was made by one and then improved.
func extended(recipe *files.Settings, effort Effort, spent time.Duration) *files.Settings {
	if recipe == nil {
		return nil
	}
	longer := *recipe
	longer.Rounds += effort.Rounds
	longer.Improve += min(effort.Time, spent)
	return &longer
}
