package tsplib

import (
	"bufio"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// Write writes an instance in the form that both Concorde and LKH read. The
// notes say what the file cannot hold. Errors of w are left for its Flush.
func Write(w *bufio.Writer, in *tsp.Instance) (notes []string) {
	writeEntry(w, "NAME", name(in))
	for _, comment := range in.Comments {
		writeComment(w, comment)
	}
	metric, exponent := in.Metric, 0
	if metric == tsp.Real2D {
		metric, exponent = tsp.Euc2D, scaleExponent(in.Points)
		note := fmt.Sprintf("Coordinates were multiplied by 1e%d, because TSPLIB rounds distances to whole numbers.", exponent)
		writeComment(w, note)
		notes = append(notes, note)
	}
	fmt.Fprintf(w, "TYPE : TSP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : %v\n", in.Len(), metric)
	if metric == tsp.Explicit {
		writeMatrix(w, in)
	} else {
		w.WriteString("NODE_COORD_SECTION\n")
		writeNodes(w, in, exponent)
	}
	if len(in.Fixed) > 0 {
		w.WriteString("FIXED_EDGES_SECTION\n")
		for _, e := range in.Fixed {
			fmt.Fprintf(w, "%d %d\n", e.A+1, e.B+1)
		}
		w.WriteString("-1\n")
	}
	w.WriteString("EOF\n")
	return append(notes, caveats(in)...)
}

func caveats(in *tsp.Instance) (notes []string) {
	if len(in.Fixed) > 0 {
		notes = append(notes, "Concorde does not read fixed edges, and LKH leaves them out of a tour's length.")
	}
	if in.Metric == tsp.Man3D || in.Metric == tsp.Max3D {
		notes = append(notes, fmt.Sprintf("Concorde does not read %v; LKH does.", in.Metric))
	}
	if in.IDs != nil || in.Names != nil {
		notes = append(notes, "TSPLIB has no place for ids and names: the points are numbered from 1, in their order.")
	}
	if in.Route != (tsp.Route{}) {
		notes = append(notes, "TSPLIB has no place for an open path or a chosen start: the file describes a closed tour.")
	}
	return notes
}

// WriteTour writes a tour in normal form, as LKH does.
func WriteTour(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour, length float64) {
	writeEntry(w, "NAME", name(in)+".tour")
	writeComment(w, "Length = "+text.Format(length))
	if in.Route.Open {
		writeComment(w, "An open path: the length has no leg back to the start")
	}
	fmt.Fprintf(w, "TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", len(tour))
	for _, p := range tour {
		w.Write(append(strconv.AppendInt(w.AvailableBuffer(), int64(p)+1, 10), '\n'))
	}
	w.WriteString("-1\nEOF\n")
}

func name(in *tsp.Instance) string {
	if name, _ := cutLine(oneLine(in.Name)); name != "" {
		return name
	}
	return "untitled"
}

// oneLine keeps users' text from beginning a line, where it would be a keyword.
func oneLine(s string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' {
			return ' '
		}
		return r
	}, s))
}

// cutLine splits off as much as Concorde reads as one line, at a space if it can.
func cutLine(s string) (line, rest string) {
	const longest = 200
	if len(s) <= longest {
		return s, ""
	}
	end := strings.LastIndexByte(s[:longest], ' ')
	if end <= 0 {
		for end = longest; !utf8.RuneStart(s[end]); end-- { //nolint:revive // The loop's head does the work.
		}
	}
	return strings.TrimSpace(s[:end]), strings.TrimSpace(s[end:])
}

func writeEntry(w *bufio.Writer, key, value string) {
	fmt.Fprintf(w, "%s : %s\n", key, value)
}

func writeComment(w *bufio.Writer, comment string) {
	for rest := oneLine(comment); rest != ""; {
		var line string
		line, rest = cutLine(rest)
		writeEntry(w, "COMMENT", line)
	}
}

// scaleExponent returns the power of ten that makes the points span between 1e6
// and 1e7: fine enough for rounding not to matter, and small enough for LKH,
// which multiplies distances by 100 in 32 bits.
func scaleExponent(points []tsp.Point) int {
	var span, farthest float64
	if len(points) > 0 {
		low, high := points[0], points[0]
		for _, p := range points {
			low = tsp.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
			high = tsp.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
		}
		span, farthest = max(high.X-low.X, high.Y-low.Y), max(-low.X, -low.Y, high.X, high.Y)
	}
	if span == 0 {
		return 0
	}
	return int(math.Floor(min(6.999999-math.Log10(span), math.Log10(tsp.MaxCoordinate/farthest))))
}

// scale multiplies by a power of ten in decimal, so that 0.07 gives 70000 and
// not 70000.00000000001.
func scale(v float64, exponent int) float64 {
	if exponent == 0 {
		return v
	}
	var buffer [40]byte
	digits := strconv.AppendFloat(buffer[:0], v, 'e', -1, 64)
	mantissa, power, _ := strings.Cut(string(digits), "e")
	own, _ := strconv.Atoi(power)
	scaled, _ := strconv.ParseFloat(mantissa+"e"+strconv.Itoa(own+exponent), 64)
	return scaled
}

func writeNodes(w *bufio.Writer, in *tsp.Instance, exponent int) {
	for i, p := range in.Points {
		line := strconv.AppendInt(w.AvailableBuffer(), int64(i+1), 10)
		line = text.AppendNumber(append(line, ' '), scale(p.X, exponent))
		line = text.AppendNumber(append(line, ' '), scale(p.Y, exponent))
		if in.Metric.Spatial() {
			line = text.AppendNumber(append(line, ' '), in.Z[i])
		}
		w.Write(append(line, '\n'))
	}
}

func writeMatrix(w *bufio.Writer, in *tsp.Instance) {
	const perLine = 10
	w.WriteString("EDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW\n")
	if in.Points != nil {
		w.WriteString("DISPLAY_DATA_TYPE : TWOD_DISPLAY\n")
	}
	w.WriteString("EDGE_WEIGHT_SECTION\n")
	for i := range int32(in.Len()) {
		for j := range i + 1 {
			after := byte(' ')
			if j == i || j%perLine == perLine-1 {
				after = '\n'
			}
			w.Write(append(text.AppendNumber(w.AvailableBuffer(), in.Matrix.At(i, j)), after))
		}
	}
	if in.Points != nil {
		w.WriteString("DISPLAY_DATA_SECTION\n")
		writeNodes(w, in, 0)
	}
}
