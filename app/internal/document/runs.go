package document

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
)

// enqueue adds to the runs that make tours. They take turns, after the live tour,
// so that each has the machine to itself and their times can be compared.
func (d *Document) enqueue(run func()) {
	d.After(func() {
		d.tours.waiting = append(d.tours.waiting, run)
		d.changed()
	})
}

func (d *Document) tendTours() {
	for list := &d.tours; list.job == nil && d.live.job == nil && len(list.waiting) > 0; {
		run := list.waiting[0]
		list.waiting = list.waiting[1:]
		run()
	}
}

// Waiting returns how many runs are to follow the current job.
func (d *Document) Waiting() int { return len(d.tours.waiting) }

func (d *Document) startTourJob(title string, work func(context.Context, func(solver.Progress)) error, done func()) {
	d.tours.job = d.start(title, work, func(err error) {
		d.tours.job, d.tours.improving = nil, nil
		if err != nil && !cancelled(err) {
			d.tours.waiting = nil // Most would fail in the same way.
		}
		if !d.Failed(err) {
			done()
		}
	})
}

// construct runs a recipe as the tour job.
func (d *Document) construct(recipe files.Settings, done func(*Tour)) {
	s, title := d.state, titleOf(recipe)
	var (
		tour     *Tour
		warnings []string
	)
	d.startTourJob(title, func(ctx context.Context, report func(solver.Progress)) error {
		result, err := solver.Solve(ctx, s.in, s.options(recipe, report))
		if err != nil {
			return fmt.Errorf("%s: %w", title, err)
		}
		tour, warnings = s.tourOf(recipe, result), result.Warnings
		return nil
	}, func() {
		done(tour)
		d.note(warnings)
	})
}

// replace gives an entry another tour, and leaves it its name and colour.
func (d *Document) replace(entry, with *Tour) {
	with.Name, with.Colour = entry.Name, entry.Colour
	*entry, d.extras = *with, d.newStamp()
}

// AddTour runs a recipe, and shows its tour.
func (d *Document) AddTour(recipe files.Settings) { d.addTour(recipe, true) }

func (d *Document) addTour(recipe files.Settings, show bool) {
	d.enqueue(func() {
		// The same recipe gives the same tour, so it needs only one entry.
		same := func(t *Tour) bool { return t.Settings != nil && *t.Settings == recipe }
		d.construct(recipe, func(t *Tour) {
			if i := slices.IndexFunc(d.tours.kept, same); i >= 0 {
				d.replace(d.tours.kept[i], t)
				t = d.tours.kept[i]
			} else {
				d.keep(t)
			}
			if show {
				d.tours.chosen = t
			}
		})
	})
}

// RecipeFor returns the recipe of a method. Only the double-tree method uses settings.
func RecipeFor(method solver.Method, settings Settings) files.Settings {
	if recipe := (files.Settings{Method: method.Name, Seed: 1}); !isDoubleTree(recipe) {
		return recipe
	}
	return settings.Recipe()
}

// RunAll adds a tour by each of the other methods that suit the instance's size.
func (d *Document) RunAll() {
	d.After(func() {
		var skipped []string
		for _, m := range solver.Methods()[1:] {
			if m.MaxPoints > 0 && d.in.Len() > m.MaxPoints {
				skipped = append(skipped, m.Title)
			} else {
				d.addTour(RecipeFor(m, d.settings), false)
			}
		}
		if skipped != nil {
			d.host.Noted("Left out as too slow at this size: " + strings.Join(skipped, "; ") + ". Each can still be added by name.")
		}
	})
}

// StaleTours returns the kept tours that are stale.
func (d *Document) StaleTours() []*Tour {
	return slices.DeleteFunc(slices.Clone(d.tours.kept), func(t *Tour) bool { return !d.Stale(t) })
}

// Rerun brings stale tours up to date. One that no method made keeps its order, and
// is measured again.
func (d *Document) Rerun(tours ...*Tour) {
	for _, t := range tours {
		d.enqueue(func() {
			switch {
			case !slices.Contains(d.tours.kept, t) || !d.Stale(t):
			case t.Settings != nil:
				d.construct(*t.Settings, func(made *Tour) { d.replace(t, made) })
			case t.made.numbering == d.numbering:
				d.remeasure(t)
			default:
				d.host.Noted(fmt.Sprintf("“%s” was not made by a method, and points have come or gone since, so it cannot be brought up to date.", t.Name))
			}
		})
	}
}

func (d *Document) remeasure(t *Tour) {
	s, order := d.state, t.Order
	var (
		measured *Tour
		notes    []string
	)
	d.startTourJob("Measuring "+t.Name, func(context.Context, func(solver.Progress)) error {
		measured, notes = s.measured("", order), files.RouteNotes(s.in, order)
		return nil
	}, func() {
		d.replace(t, measured)
		d.note(notes)
	})
}
