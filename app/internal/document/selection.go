package document

import (
	"slices"

	"github.com/treetour/treetour/canvas"
)

// Points are selected by where they are, not by number, because the numbers may
// change while the request waits behind an edit.

// Selected returns the selected points in ascending order.
func (d *Document) Selected() []int32 { return d.selected }

// IsSelected reports whether a point is selected.
func (d *Document) IsSelected(point int32) bool {
	_, found := slices.BinarySearch(d.selected, point)
	return found
}

func (d *Document) reselect(choose func(state) []int32) {
	d.change(func(s state) (state, error) {
		s.selected = choose(s)
		return s, nil
	}, func(s state) { d.selected = s.selected })
}

// SelectNear selects only the point nearest to a position, if one is within the radius.
func (d *Document) SelectNear(at canvas.Point, radius float64) {
	d.reselect(func(s state) []int32 {
		if point := s.plane.Nearest(at, radius); point != none {
			return []int32{point}
		}
		return nil
	})
}

// ToggleNear adds the point nearest to a position to the selection, or takes it out.
func (d *Document) ToggleNear(at canvas.Point, radius float64) {
	d.reselect(func(s state) []int32 {
		point := s.plane.Nearest(at, radius)
		place, found := slices.BinarySearch(s.selected, point)
		switch {
		case point == none:
			return s.selected
		case found:
			return slices.Concat(s.selected[:place], s.selected[place+1:])
		}
		return slices.Concat(s.selected[:place], []int32{point}, s.selected[place:])
	})
}

// SelectWithin selects the points in the rectangle with opposite corners a and b,
// in place of the selection or besides it.
func (d *Document) SelectWithin(a, b canvas.Point, extend bool) {
	d.reselect(func(s state) []int32 {
		within := s.plane.Within(a, b)
		if extend {
			within = append(within, s.selected...)
			slices.Sort(within)
		}
		return slices.Compact(within)
	})
}

// SelectAll selects every point.
func (d *Document) SelectAll() { d.reselect(func(s state) []int32 { return span(0, s.in.Len()) }) }

// SelectNone clears the selection.
func (d *Document) SelectNone() { d.reselect(func(state) []int32 { return nil }) }
