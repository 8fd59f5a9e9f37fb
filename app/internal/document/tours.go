package document

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

// Tour is an entry in the list of tours. Ask the Document whether it is stale:
// the embedded field is only for files.
type Tour struct {
	files.Tour
	course
	// Readings are its lengths as it was improved, if it was.
	Readings []canvas.Reading

	made marks // of the state that it is a tour of
}

// course is a tour's order, prepared for drawing and hovering.
type course struct {
	Path   *canvas.Path // nil if the order is lost
	places []int32      // the inverse of the order
}

func newCourse(plane *canvas.Plane, order tsp.Tour) course {
	if order == nil {
		return course{}
	}
	c := course{Path: plane.Path(order), places: make([]int32, len(order))}
	for place, point := range order {
		c.places[point] = int32(place)
	}
	return c
}

// measured makes an entry of an order, which it puts in normal form.
func (s state) measured(name string, order tsp.Tour) *Tour {
	order = slices.Clone(order)
	s.in.Normalize(order)
	return &Tour{
		Tour:   files.Tour{Name: name, Order: order, Length: s.in.Length(order)},
		course: newCourse(s.plane, order), made: s.marks,
	}
}

func (s state) tourOf(recipe files.Settings, result *solver.Result) *Tour {
	t := s.measured(titleOf(recipe), result.Tour)
	t.Settings, t.Took, t.OptimalShortcut = &recipe, result.TotalTime, result.OptimalShortcut
	return t
}

func methodOf(recipe files.Settings) solver.Method {
	methods := solver.Methods()
	return methods[max(0, slices.IndexFunc(methods, func(m solver.Method) bool { return m.Name == recipe.Method }))]
}

func isDoubleTree(recipe files.Settings) bool {
	return methodOf(recipe).Name == solver.Methods()[0].Name
}

// titleOf names the tour that a recipe constructs.
func titleOf(recipe files.Settings) string {
	if !isDoubleTree(recipe) {
		return methodOf(recipe).Title
	}
	s := settingsOf(recipe)
	title := fmt.Sprintf("Shortcut, D = %d", s.Degree)
	if s.Depth > 0 {
		title += fmt.Sprintf(", k = %d", s.Depth)
	}
	if s.Tree == solver.TreeHeldKarp {
		title += ", Held-Karp tree"
	}
	return title
}

type tourList struct {
	kept   []*Tour
	chosen *Tour // nil for the live tour

	waiting   []func() // each starts a job, unless it finds nothing to do
	job       *Job
	improving *Tour
}

// Tours returns the live tour, if there is one, and then the kept ones.
func (d *Document) Tours() []*Tour {
	if d.live.tour == nil {
		return slices.Clone(d.tours.kept)
	}
	return append([]*Tour{d.live.tour}, d.tours.kept...)
}

// Chosen returns the tour on show: the live one unless another was chosen since
// the last edit. It is nil if there is none.
func (d *Document) Chosen() *Tour {
	if d.tours.chosen != nil {
		return d.tours.chosen
	}
	return d.live.tour
}

// Choose shows a tour.
func (d *Document) Choose(t *Tour) {
	if d.tours.chosen = nil; slices.Contains(d.tours.kept, t) {
		d.tours.chosen = t
	}
	d.changed()
}

// Stale reports whether the instance has changed since a tour was made.
func (d *Document) Stale(t *Tour) bool {
	return t.made.shape != d.shape || t == d.live.tour && !d.Solved()
}

// LooksStale is Stale, but for the moment that the live tour needs to catch up.
func (d *Document) LooksStale(t *Tour) bool {
	return d.Stale(t) && (t != d.live.tour || !d.catchingUp())
}

// Place returns where a point comes in the chosen tour, from 1, or 0 if that is not known.
func (d *Document) Place(point int32) int {
	if t := d.Chosen(); t != nil && t.made.numbering == d.numbering {
		return int(t.places[point]) + 1
	}
	return 0
}

func (d *Document) keep(t *Tour) {
	// Colours repeat in a long list, but never the live tour's.
	taken := func() bool {
		return canvas.TourColour(t.Colour, false) == canvas.TourColour(0, false) ||
			slices.ContainsFunc(d.tours.kept, func(k *Tour) bool { return k.Colour == t.Colour })
	}
	for t.Colour = 0; taken(); {
		t.Colour++
	}
	name := t.Name
	for number := 2; slices.ContainsFunc(d.tours.kept, func(k *Tour) bool { return k.Name == t.Name }); number++ {
		t.Name = fmt.Sprintf("%s (%d)", name, number)
	}
	d.tours.kept, d.extras = append(d.tours.kept, t), d.newStamp()
}

// KeepLive adds a copy of the live tour to the list, where it stays as it is.
func (d *Document) KeepLive() {
	if d.live.tour != nil {
		kept := *d.live.tour
		kept.Name = titleOf(*kept.Settings)
		d.keep(&kept)
		d.changed()
	}
}

// Rename names a kept tour.
func (d *Document) Rename(t *Tour, name string) {
	if name = strings.TrimSpace(name); name != "" && name != t.Name && slices.Contains(d.tours.kept, t) {
		t.Name, d.extras = name, d.newStamp()
		d.changed()
	}
}

// Remove takes kept tours out of the list, as a step that can be undone.
func (d *Document) Remove(tours ...*Tour) {
	d.EndDrag()
	d.After(func() {
		tours = slices.DeleteFunc(slices.Clone(tours), func(t *Tour) bool { return !slices.Contains(d.tours.kept, t) })
		if len(tours) > 0 {
			d.toggleTours(tours)
			d.record(step{name: "Remove tour", tours: tours})
			d.changed()
		}
	})
}

func (d *Document) toggleTours(tours []*Tour) {
	list := &d.tours
	for _, t := range tours {
		place := slices.Index(list.kept, t)
		if place < 0 {
			list.kept = append(list.kept, t)
			continue
		}
		list.kept = slices.Delete(list.kept, place, place+1)
		if list.chosen == t {
			list.chosen = nil
		}
		if list.improving == t {
			list.job.stop()
		}
	}
	d.extras = d.newStamp()
}

// Import adds the tours in a file to the list, and shows the last.
func (d *Document) Import(path string) {
	d.enqueue(func() {
		s := d.state
		var (
			tours []*Tour
			notes []string
		)
		d.startTourJob("Importing "+files.Stem(path), func(ctx context.Context, _ func(solver.Progress)) error {
			read, err := files.OpenTours(ctx, path, s.in)
			for _, t := range read {
				tours, notes = append(tours, s.measured(t.Name, t.Order)), append(notes, files.RouteNotes(s.in, t.Order)...)
			}
			return err
		}, func() {
			extras := d.extras
			for _, t := range tours {
				d.keep(t)
				d.tours.chosen = t
			}
			if !d.IsWorkspace() { // Looking at one file beside another is not work to save.
				d.extras = extras
			}
			d.note(notes)
		})
	})
}
