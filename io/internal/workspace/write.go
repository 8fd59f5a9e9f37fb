package workspace

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// A file is a line with the magic words and the version, a line of JSON with the
// header, and then lists, each after a line with its name and its count of lines.
// The lists stay out of the JSON because that is several times faster.
const (
	magic   = "Treetour workspace"
	version = 1
)

type header struct {
	Name     string   `json:"name"`
	Metric   string   `json:"metric"`
	Open     bool     `json:"open,omitzero"`
	Start    *int32   `json:"start,omitzero"`
	End      *int32   `json:"end,omitzero"`
	Settings Settings `json:"settings"`
}

// Write writes a workspace in the current version. Errors of w are left for its
// Flush.
func Write(w *bufio.Writer, ws *Workspace) error {
	in := ws.Instance
	h := header{Name: in.Name, Metric: in.Metric.String(), Open: in.Route.Open, Settings: ws.Settings}
	if in.Route.HasStart {
		h.Start = &in.Route.Start
	}
	if in.Route.HasEnd {
		h.End = &in.Route.End
	}
	fmt.Fprintf(w, "%s %d\n", magic, version)
	if err := json.NewEncoder(w).Encode(h); err != nil {
		return err
	}
	writeList(w, "comments", in.Comments, strconv.AppendQuote)
	writeList(w, "points", in.Points, func(b []byte, p tsp.Point) []byte {
		return text.AppendNumber(append(text.AppendNumber(b, p.X), ' '), p.Y)
	})
	writeList(w, "z", in.Z, text.AppendNumber)
	if in.Metric == tsp.Explicit {
		writeMatrix(w, in.Matrix)
	}
	writeList(w, "ids", in.IDs, strconv.AppendQuote)
	writeList(w, "names", in.Names, strconv.AppendQuote)
	writeList(w, "fixed", in.Fixed, func(b []byte, e tsp.Edge) []byte {
		return appendIndex(append(appendIndex(b, e.A), ' '), e.B)
	})
	for _, tour := range ws.Tours {
		if tour.Order == nil || in.CheckTour(tour.Order) != nil {
			tour.Order, tour.Stale = nil, true
		}
		fmt.Fprintf(w, "tour %d\n", len(tour.Order))
		if err := json.NewEncoder(w).Encode(tour); err != nil {
			return err
		}
		writeLines(w, tour.Order, appendIndex)
	}
	w.WriteString("end\n")
	return nil
}

func appendIndex(b []byte, i int32) []byte { return strconv.AppendInt(b, int64(i), 10) }

func writeList[T any](w *bufio.Writer, name string, items []T, format func([]byte, T) []byte) {
	if len(items) > 0 {
		fmt.Fprintf(w, "%s %d\n", name, len(items))
		writeLines(w, items, format)
	}
}

func writeLines[T any](w *bufio.Writer, items []T, format func([]byte, T) []byte) {
	for _, item := range items {
		w.Write(append(format(w.AvailableBuffer(), item), '\n'))
	}
}

// writeMatrix writes the lower triangle by rows, with its diagonal.
func writeMatrix(w *bufio.Writer, m *tsp.Matrix) {
	fmt.Fprintf(w, "matrix %d\n", m.Len())
	for i := range int32(m.Len()) {
		for j := range i {
			w.Write(append(text.AppendNumber(w.AvailableBuffer(), m.At(i, j)), ' '))
		}
		w.WriteString("0\n")
	}
}
