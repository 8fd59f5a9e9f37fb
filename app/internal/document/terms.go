package document

import (
	"errors"
	"slices"

	"github.com/treetour/treetour/solver/tsp"
)

// amend edits the terms. revise is given the selection too.
func (d *Document) amend(name string, r reach, revise func(t *terms, selected []int32) error) {
	d.perform(name, r, func(s state) (edit, error) {
		old, t := s.terms(), s.terms()
		if err := revise(&t, s.selected); err != nil {
			return nil, err
		}
		if t.name == old.name && t.metric == old.metric && t.route == old.route && t.root == old.root && slices.Equal(t.fixed, old.fixed) {
			return nil, nil
		}
		return t, nil
	})
}

// amendAt is amend for the one selected point.
func (d *Document) amendAt(name string, r reach, revise func(t *terms, point int32)) {
	d.amend(name, r, func(t *terms, selected []int32) error {
		if len(selected) == 1 {
			revise(t, selected[0])
		}
		return nil
	})
}

// Root returns the point that was chosen as the root, or -1.
func (d *Document) Root() int32 { return d.root }

// ToggleRoot makes the selected point the root, or leaves the choice to the solver
// if it is the root already.
func (d *Document) ToggleRoot() {
	d.amendAt("Choose root", labelsOnly, func(t *terms, point int32) {
		if t.root == point {
			point = none
		}
		t.root = point
	})
}

// ToggleStart makes the route start at the selected point, or anywhere if it
// starts there already.
func (d *Document) ToggleStart() {
	d.amendAt("Choose start", lengths, func(t *terms, point int32) {
		r := &t.route
		if r.HasStart = !r.HasStart || r.Start != point; !r.HasStart {
			r.Start = 0
			return
		}
		if r.Start = point; r.HasEnd && r.End == point {
			r.HasEnd, r.End = false, 0
		}
	})
}

// ToggleEnd is ToggleStart for the end. Choosing one makes the route an open path.
func (d *Document) ToggleEnd() {
	d.amendAt("Choose end", lengths, func(t *terms, point int32) {
		r := &t.route
		if r.HasEnd = !r.HasEnd || r.End != point; !r.HasEnd {
			r.End = 0
			return
		}
		if r.End, r.Open = point, true; r.HasStart && r.Start == point {
			r.HasStart, r.Start = false, 0
		}
	})
}

// SetOpen chooses between an open path and a round trip.
func (d *Document) SetOpen(open bool) {
	d.amend("Change route", lengths, func(t *terms, _ []int32) error {
		if t.route.Open = open; !open {
			t.route.HasEnd, t.route.End = false, 0
		}
		return nil
	})
}

// FreeRoute clears the chosen ends, root and fixed edges.
func (d *Document) FreeRoute() {
	d.amend("Clear route", lengths, func(t *terms, _ []int32) error {
		t.route, t.fixed, t.root = tsp.Route{Open: t.route.Open}, nil, none
		return nil
	})
}

func joins(pair []int32) func(tsp.Edge) bool {
	return func(e tsp.Edge) bool { return min(e.A, e.B) == pair[0] && max(e.A, e.B) == pair[1] }
}

// SelectionFixed reports whether the selection is the two ends of a fixed edge.
func (d *Document) SelectionFixed() bool {
	return len(d.selected) == 2 && slices.ContainsFunc(d.in.Fixed, joins(d.selected))
}

// ToggleFixed makes every tour use the edge between the two selected points, or
// frees it again.
func (d *Document) ToggleFixed() {
	d.amend("Fix edge", lengths, func(t *terms, pair []int32) error {
		if len(pair) != 2 {
			return nil
		}
		if slices.ContainsFunc(t.fixed, joins(pair)) {
			t.fixed = slices.DeleteFunc(slices.Clone(t.fixed), joins(pair))
			return nil
		}
		degrees := map[int32]int{}
		for _, e := range t.fixed {
			degrees[e.A]++
			degrees[e.B]++
		}
		if max(degrees[pair[0]], degrees[pair[1]]) >= 2 {
			return errors.New("a point cannot have more than two fixed edges")
		}
		t.fixed = append(slices.Clip(t.fixed), tsp.Edge{A: pair[0], B: pair[1]})
		return nil
	})
}

// Metrics lists those that the instance's coordinates can be measured in.
func (d *Document) Metrics() []tsp.Metric {
	switch m := d.in.Metric; {
	case m.Spatial():
		return []tsp.Metric{tsp.Euc3D, tsp.Man3D, tsp.Max3D}
	case m.Geographic() || m == tsp.Explicit:
		return []tsp.Metric{m}
	}
	return []tsp.Metric{tsp.Euc2D, tsp.Real2D, tsp.Ceil2D, tsp.Man2D, tsp.Max2D, tsp.ATT}
}

// Describe sets the instance's name, and its metric if that is one of Metrics.
func (d *Document) Describe(name string, metric tsp.Metric) {
	d.After(func() {
		r := lengths
		if metric == d.in.Metric || !slices.Contains(d.Metrics(), metric) {
			metric, r = d.in.Metric, labelsOnly
		}
		d.amend("Change properties", r, func(t *terms, _ []int32) error {
			t.name, t.metric = name, metric
			return nil
		})
	})
}
