package table

import (
	"bufio"
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// stop is one row of a written table.
type stop struct {
	point        int32
	place        int     // in the tour, from 1
	leg, running float64 // to the next stop, and with all the legs before
}

// field is a column of a written table: text, or else a number.
type field struct {
	heading string
	text    func(stop) string
	number  func(stop) float64
}

// fields returns the columns for the points of in, or for the stops of a tour.
func fields(in *tsp.Instance, tour tsp.Tour) []field {
	var all []field
	number := func(heading string, of func(stop) float64) { all = append(all, field{heading: heading, number: of}) }
	if tour != nil {
		number("order", func(s stop) float64 { return float64(s.place) })
	}
	if in.IDs == nil {
		number("id", func(s stop) float64 { return float64(s.point + 1) })
	} else {
		all = append(all, field{heading: "id", text: func(s stop) string { return in.IDs[s.point] }})
	}
	if in.Names != nil {
		all = append(all, field{heading: "name", text: func(s stop) string { return in.Names[s.point] }})
	}
	if first, second := "x", "y"; in.Points != nil || in.Len() == 0 {
		if in.Metric.Geographic() {
			first, second = "lat", "lon"
		}
		number(first, func(s stop) float64 { return text.Place(in, s.point).X })
		number(second, func(s stop) float64 { return text.Place(in, s.point).Y })
	}
	if in.Metric.Spatial() {
		number("z", func(s stop) float64 { return in.Z[s.point] })
	}
	if tour != nil {
		unit := map[tsp.Metric]string{tsp.Geo: "_km", tsp.GeoM: "_m"}[in.Metric]
		number("leg_to_next"+unit, func(s stop) float64 { return s.leg })
		number("running_total"+unit, func(s stop) float64 { return s.running })
	}
	return all
}

// stops yields the points in the order of tour, or in their own if that is nil.
func stops(in *tsp.Instance, tour tsp.Tour) iter.Seq[stop] {
	return func(yield func(stop) bool) {
		var s stop
		for i := range in.Len() {
			s.point, s.place, s.leg = int32(i), i+1, 0
			if tour != nil {
				if s.point = tour[i]; i+1 < len(tour) || !in.Route.Open {
					s.leg = in.Distance(s.point, tour[(i+1)%len(tour)])
				}
				s.running += s.leg
			}
			if !yield(s) {
				return
			}
		}
	}
}

// Write writes CSV: the stops of tour in order or, if that is nil, the points.
// Errors of w are left for its Flush.
func Write(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour) (notes []string, err error) {
	if err := checkWritable(in, tour); err != nil {
		return nil, err
	}
	accented := func(s string) bool { return utf8.RuneCountInString(s) != len(s) }
	if slices.ContainsFunc(in.Names, accented) || slices.ContainsFunc(in.IDs, accented) {
		w.WriteString("\uFEFF") // Without it, Excel assumes a code page.
	}
	columns := fields(in, tour)
	w.WriteString(strings.Join(headings(columns), ",") + "\n")
	for s := range stops(in, tour) {
		line := w.AvailableBuffer()
		for _, column := range columns {
			if column.text != nil {
				line = append(AppendText(line, column.text(s)), ',')
			} else {
				line = append(text.AppendNumber(line, column.number(s)), ',')
			}
		}
		line[len(line)-1] = '\n'
		w.Write(line)
	}
	return losses(in, tour), nil
}

func checkWritable(in *tsp.Instance, tour tsp.Tour) error {
	if tour == nil && in.Points == nil && in.Len() > 0 {
		return errors.New("this instance is a matrix with no coordinates, so a table can hold only its tours")
	}
	return nil
}

func headings(columns []field) (all []string) {
	for _, column := range columns {
		all = append(all, column.heading)
	}
	return all
}

// losses says what a table that stands in for an instance does not hold.
func losses(in *tsp.Instance, tour tsp.Tour) (notes []string) {
	if tour != nil {
		return nil
	}
	reopened := tsp.Real2D
	if in.Metric.Geographic() {
		reopened = tsp.GeoM
	}
	return text.Losses(in, reopened)
}
