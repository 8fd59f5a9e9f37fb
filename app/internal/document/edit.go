package document

import (
	"slices"
	"strconv"

	"github.com/treetour/treetour/solver/tsp"
)

// none stands where a point's number would.
const none int32 = -1

// content is what edits change.
type content struct {
	in   *tsp.Instance
	root int32 // or none, for a leaf
}

// An edit holds only what it changes. Applying it leaves the content that it was
// given alone, and returns the edit that takes the change back.
type edit interface {
	apply(content) (content, edit)
}

// rows are some of an instance's points. The columns that the instance lacks are nil.
type rows struct {
	at     []int32 // ascending
	points []tsp.Point
	z      []float64
	ids    []string
	names  []string
}

// terms are the parts of the content that do not grow with each point.
type terms struct {
	name   string
	metric tsp.Metric
	route  tsp.Route
	fixed  []tsp.Edge
	root   int32
}

func (c content) terms() terms {
	return terms{c.in.Name, c.in.Metric, c.in.Route, c.in.Fixed, c.root}
}

func (t terms) apply(c content) (content, edit) {
	in := *c.in
	in.Name, in.Metric, in.Route, in.Fixed = t.name, t.metric, t.route, t.fixed
	return content{&in, t.root}, c.terms()
}

// without returns the terms that are left when some points go.
func (t terms) without(gone []int32) terms {
	renumber := func(point int32) int32 {
		before, found := slices.BinarySearch(gone, point)
		if found || point == none {
			return none
		}
		return point - int32(before)
	}
	keep := func(has bool, point int32) (bool, int32) {
		if point = renumber(point); has && point != none {
			return true, point
		}
		return false, 0
	}
	t.root = renumber(t.root)
	t.route.HasStart, t.route.Start = keep(t.route.HasStart, t.route.Start)
	t.route.HasEnd, t.route.End = keep(t.route.HasEnd, t.route.End)
	var fixed []tsp.Edge
	for _, e := range t.fixed {
		if a, b := renumber(e.A), renumber(e.B); a != none && b != none {
			fixed = append(fixed, tsp.Edge{A: a, B: b})
		}
	}
	if !slices.Equal(fixed, t.fixed) { // Otherwise the history shares one list.
		t.fixed = fixed
	}
	return t
}

// insertion puts rows in, so that they end up at their places, and sets the terms.
type insertion struct {
	rows
	terms terms
}

func (e insertion) apply(c content) (content, edit) {
	in, n := *c.in, c.in.Len()
	in.Points = merged(in.Points, n, e.at, e.points)
	in.Z = merged(in.Z, n, e.at, e.z)
	in.IDs = merged(in.IDs, n, e.at, e.ids)
	in.Names = nilIfBlank(merged(in.Names, n, e.at, e.names))
	c, _ = e.terms.apply(content{in: &in})
	return c, removal(e.at)
}

// removal takes out the points at these places, which are ascending.
type removal []int32

func (e removal) apply(c content) (content, edit) {
	in := *c.in
	undo := insertion{rows{e, picked(in.Points, e), picked(in.Z, e), picked(in.IDs, e), picked(in.Names, e)}, c.terms()}
	in.Points, in.Z, in.IDs = dropped(in.Points, e), dropped(in.Z, e), dropped(in.IDs, e)
	in.Names = nilIfBlank(dropped(in.Names, e))
	c, _ = undo.terms.without(e).apply(content{in: &in})
	return c, undo
}

// update overwrites the columns that it has.
type update rows

func (e update) apply(c content) (content, edit) {
	in, n, undo := *c.in, c.in.Len(), update{at: e.at}
	in.Points, undo.points = swapped(in.Points, n, e.at, e.points)
	in.Z, undo.z = swapped(in.Z, n, e.at, e.z)
	in.Names, undo.names = swapped(in.Names, n, e.at, e.names)
	in.Names = nilIfBlank(in.Names)
	return content{&in, c.root}, undo
}

// apply replaces everything. It serves where one side is empty.
func (c content) apply(old content) (content, edit) { return c, old }

// appended returns the edit that adds points at the end. names may be nil.
func appended(c content, points []tsp.Point, names []string) insertion {
	e := insertion{rows{at: span(c.in.Len(), len(points)), points: points, names: names}, c.terms()}
	if c.in.Metric.Spatial() {
		e.z = make([]float64, len(points))
	}
	if c.in.IDs != nil {
		last := c.in.Len()
		for _, id := range c.in.IDs {
			if number, err := strconv.Atoi(id); err == nil && number < 1e15 {
				last = max(last, number)
			}
		}
		for i := range points {
			e.ids = append(e.ids, strconv.Itoa(last+1+i))
		}
	}
	return e
}

func span(first, count int) []int32 {
	points := make([]int32, count)
	for i := range points {
		points[i] = int32(first + i)
	}
	return points
}

// In the functions below, a nil column stands for n zero values.

func merged[T any](column []T, n int, at []int32, values []T) []T {
	if column == nil && values == nil {
		return nil
	}
	if column == nil {
		column = make([]T, n)
	}
	if values == nil {
		values = make([]T, len(at))
	}
	out := make([]T, 0, n+len(at))
	for i, place := range at {
		out = append(append(out, column[len(out)-i:int(place)-i]...), values[i])
	}
	return append(out, column[len(out)-len(at):]...)
}

func dropped[T any](column []T, at []int32) []T {
	if len(column) <= len(at) {
		return nil
	}
	out, from := make([]T, 0, len(column)-len(at)), int32(0)
	for _, place := range at {
		out, from = append(out, column[from:place]...), place+1
	}
	return append(out, column[from:]...)
}

func picked[T any](column []T, at []int32) []T {
	if column == nil {
		return nil
	}
	values := make([]T, len(at))
	for i, place := range at {
		values[i] = column[place]
	}
	return values
}

func swapped[T any](column []T, n int, at []int32, values []T) (out, old []T) {
	if values == nil {
		return column, nil
	}
	out = make([]T, n)
	copy(out, column)
	old = picked(out, at)
	for i, place := range at {
		out[place] = values[i]
	}
	return out, old
}

func nilIfBlank(names []string) []string {
	if !slices.ContainsFunc(names, func(name string) bool { return name != "" }) {
		return nil
	}
	return names
}
