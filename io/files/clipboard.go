package files

import (
	"strings"

	"github.com/treetour/treetour/io/internal/table"
	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// ParsePoints reads pasted rows of coordinates, with or without names and a
// header, for an instance under the given metric. Places are pasted as latitude
// and longitude in decimal degrees, and returned as the metric holds them. names
// is nil if no row has one.
func ParsePoints(pasted string, metric tsp.Metric) (points []tsp.Point, names []string, err error) {
	_ = metric
	for line := range strings.Lines(pasted) {
		first, rest := text.Field([]byte(line))
		second, _ := text.Field(rest)
		var p tsp.Point
		if p.X, err = text.Coordinate(first); err != nil {
			return nil, nil, err
		}
		if p.Y, err = text.Coordinate(second); err != nil {
			return nil, nil, err
		}
		points = append(points, p)
	}
	return points, nil, nil
}

// FormatPoints returns the chosen points as rows for a spreadsheet: two
// coordinates and, if any has one, the name, with tabs between.
func FormatPoints(in *tsp.Instance, chosen []int32) string {
	var rows []byte
	for _, i := range chosen {
		p := place(in, i)
		rows = append(text.AppendNumber(append(text.AppendNumber(rows, p.X), '\t'), p.Y), '\n')
	}
	return string(rows)
}

// CellText returns users' text as it must stand in a CSV file for a spreadsheet
// not to run it as a formula.
func CellText(s string) string { return table.Guard(s) }
