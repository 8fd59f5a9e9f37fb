package document

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver/tsp"
)

var errMatrix = errors.New("this instance is a table of distances, not of positions, so its points cannot be added, moved or deleted")

// Editable says why points cannot be added, moved or deleted, or returns nil.
func (d *Document) Editable() error { return d.editable() }

func (s state) editable() error {
	if s.in.Metric == tsp.Explicit {
		return errMatrix
	}
	return nil
}

func isWhole(in *tsp.Instance) bool {
	return in.Metric.Integral() && !in.Metric.Geographic() && !slices.ContainsFunc(in.Points, func(p tsp.Point) bool {
		return p.X != math.Trunc(p.X) || p.Y != math.Trunc(p.Y)
	})
}

// Precision returns the round step on the plane in which to place points, when
// one pixel covers the given length.
func (d *Document) Precision(pixel float64) float64 {
	if d.whole {
		return 1
	}
	return math.Pow(10, math.Floor(math.Log10(pixel)))
}

// pointAt returns the coordinates of a position on the plane, without the noise
// that arithmetic leaves in their last digits.
func (s state) pointAt(at canvas.Point) tsp.Point {
	p := s.plane.FromPlane(at)
	tidy := func(v float64) float64 {
		const digits = 13
		switch {
		case s.in.Metric.Geographic():
			return roundDegrees(v)
		case v == math.Trunc(v) || math.Abs(v) < 1e-100:
			return v
		}
		steps := math.Pow10(max(1, digits-int(math.Ceil(math.Log10(math.Abs(v))))))
		return math.Round(v*steps) / steps
	}
	return tsp.Point{X: tidy(p.X) + 0, Y: tidy(p.Y) + 0} // Adding 0 turns -0 into 0.
}

// roundDegrees rounds to about a decimetre.
func roundDegrees(v float64) float64 { return math.Round(v*1e6) / 1e6 }

func (s state) added(positions []canvas.Point) (edit, error) {
	if len(positions) == 0 {
		return nil, nil
	}
	points := make([]tsp.Point, len(positions))
	for i, at := range positions {
		points[i] = s.pointAt(at)
	}
	return appended(s.content, points, nil), s.editable()
}

func (s state) moved(offset canvas.Point) (edit, error) {
	if len(s.selected) == 0 || offset == (canvas.Point{}) {
		return nil, nil
	}
	if err := s.editable(); err != nil {
		return nil, err
	}
	e := update{at: s.selected, points: make([]tsp.Point, len(s.selected))}
	for i, point := range s.selected {
		at := s.plane.ToPlane(s.in.Points[point]) // not At, which adds the slant of z
		e.points[i] = s.pointAt(canvas.Point{X: at.X + offset.X, Y: at.Y + offset.Y})
	}
	return e, nil
}

// Add adds a point at a position on the plane.
func (d *Document) Add(at canvas.Point) {
	d.perform("Add point", membership, func(s state) (edit, error) { return s.added([]canvas.Point{at}) })
}

// Move shifts the selected points on the plane.
func (d *Document) Move(offset canvas.Point) {
	d.perform("Move", lengths, func(s state) (edit, error) { return s.moved(offset) })
}

// Delete removes the selected points.
func (d *Document) Delete() {
	d.perform("Delete", membership, func(s state) (edit, error) {
		if len(s.selected) == 0 {
			return nil, nil
		}
		return removal(s.selected), s.editable()
	})
}

// Details are a point's exact values. A place has its latitude in X and its
// longitude in Y, in decimal degrees whatever the metric.
type Details struct {
	tsp.Point
	Z    float64
	Name string
}

// Details returns those of a point.
func (d *Document) Details(point int32) (details Details) {
	if d.in.Points != nil {
		details.X, details.Y = d.in.Metric.Degrees(d.in.Points[point])
	}
	if d.in.Metric == tsp.Geo { // Minutes leave a long tail of digits.
		details.X, details.Y = roundDegrees(details.X), roundDegrees(details.Y)
	}
	if d.in.Z != nil {
		details.Z = d.in.Z[point]
	}
	if d.in.Names != nil {
		details.Name = d.in.Names[point]
	}
	return details
}

// SetDetails sets those of the one selected point.
func (d *Document) SetDetails(details Details) {
	d.After(func() {
		if len(d.selected) != 1 {
			return
		}
		old, e, r := d.Details(d.selected[0]), update{at: d.selected}, labelsOnly
		if details == old {
			return
		}
		if details.Name != old.Name {
			e.names = []string{details.Name}
		}
		if details.Point != old.Point {
			e.points, r = []tsp.Point{d.in.Metric.FromDegrees(details.X, details.Y)}, lengths
		}
		if details.Z != old.Z && d.in.Metric.Spatial() {
			e.z, r = []float64{details.Z}, lengths
		}
		d.perform("Edit point", r, func(s state) (edit, error) {
			if r == lengths {
				return e, s.editable()
			}
			return e, nil
		})
	})
}

// Copy hands the selected points to done as text for a spreadsheet.
func (d *Document) Copy(done func(text string)) {
	var text string
	d.change(func(s state) (state, error) {
		if s.in.Points == nil {
			return s, errors.New("there are no coordinates to copy")
		}
		text = files.FormatPoints(s.in, s.selected)
		return s, nil
	}, func(state) { done(text) })
}

// Paste adds the points in a text, and selects them. An empty document takes its
// metric from the text, so that pasted latitudes and longitudes make a map.
func (d *Document) Paste(text string) {
	d.After(func() {
		before := d.in.Len()
		d.perform("Paste", membership, func(s state) (edit, error) {
			e, err := s.pasted(text)
			if err != nil {
				return nil, fmt.Errorf("nothing was pasted: %w", err)
			}
			return e, nil
		})
		d.After(func() {
			if added := d.in.Len() - before; added > 0 && before > 0 {
				d.reselect(func(state) []int32 { return span(before, added) })
			}
		})
	})
}

func (s state) pasted(text string) (edit, error) {
	if err := s.editable(); err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the clipboard holds no text")
	}
	if s.in.Len() == 0 {
		file, err := files.Read(context.Background(), "", strings.NewReader(text), files.Options{})
		if err == nil && (file.Instance.Metric != tsp.Real2D || !spreadWhole(file.Instance)) {
			file.Instance.Name = s.in.Name
			return content{file.Instance, none}, nil
		}
	}
	points, names, err := files.ParsePoints(text, s.in.Metric)
	if len(points) == 0 {
		return nil, err
	}
	return appended(s.content, points, names), err
}

// spreadWhole reports whether a table's points suit rounded distances, as those
// copied from a new document do.
func spreadWhole(in *tsp.Instance) bool {
	const wide = 1000
	return isWhole(&tsp.Instance{Points: in.Points}) &&
		slices.ContainsFunc(in.Points, func(p tsp.Point) bool { return max(math.Abs(p.X), math.Abs(p.Y)) >= wide })
}
