package files

import (
	"slices"
	"strings"

	"github.com/treetour/treetour/io/internal/table"
	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// ParsePoints reads pasted rows of coordinates, with or without names and a header,
// for an instance under the given metric. Places are pasted as latitude and
// longitude in decimal degrees, and returned as the metric holds them. names is nil
// if no row has one.
func ParsePoints(pasted string, metric tsp.Metric) (points []tsp.Point, names []string, err error) {
	s, err := text.Decode(text.NewScanner(strings.NewReader(pasted)), "")
	if err != nil {
		return nil, nil, err
	}
	in, _, err := table.Read(s, table.Options{Unattended: true, Places: metric.Geographic()})
	if err != nil {
		return nil, nil, err
	}
	for i, p := range in.Points {
		switch {
		case metric.Geographic():
			in.Points[i] = metric.FromDegrees(p.X, p.Y)
		case in.Metric.Geographic():
			in.Points[i] = tsp.Point{X: p.Y, Y: p.X} // north up
		}
	}
	return in.Points, in.Names, nil
}

// FormatPoints returns the chosen points as rows for a spreadsheet: two coordinates
// and the name, if there is one, with tabs between.
func FormatPoints(in *tsp.Instance, chosen []int32) string {
	named := in.Names != nil && slices.ContainsFunc(chosen, func(i int32) bool { return in.Names[i] != "" })
	var rows []byte
	if named && slices.ContainsFunc(chosen, func(i int32) bool { return strings.ContainsAny(in.Names[i], "0123456789") }) {
		// Without a header, such a name could be taken for a coordinate.
		if rows = []byte("x\ty\tname\n"); in.Metric.Geographic() {
			rows = []byte("lat\tlon\tname\n")
		}
	}
	for _, i := range chosen {
		p := text.Place(in, i)
		rows = text.AppendNumber(append(text.AppendNumber(rows, p.X), '\t'), p.Y)
		if named {
			rows = table.AppendText(append(rows, '\t'), in.Names[i])
		}
		rows = append(rows, '\n')
	}
	return string(rows)
}

// CellText returns users' text as it must stand in a CSV file for a spreadsheet not
// to run it as a formula.
func CellText(s string) string { return table.Guard(s) }
