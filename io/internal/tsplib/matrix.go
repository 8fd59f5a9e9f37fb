package tsplib

import (
	"math"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// MaxMatrix is the most rows that a matrix may have.
const MaxMatrix = 30_000

// maxDistance keeps the length of any tour exact.
const maxDistance = 1 << 53 / MaxMatrix

// layout says which entries of each row a stream of numbers holds. In a
// symmetric matrix, one triangle by columns is the other triangle by rows.
type layout struct{ lower, diagonal, upper bool }

var layouts = map[string]layout{
	"FULL_MATRIX":    {lower: true, diagonal: true, upper: true},
	"UPPER_ROW":      {upper: true},
	"LOWER_COL":      {upper: true},
	"LOWER_ROW":      {lower: true},
	"UPPER_COL":      {lower: true},
	"UPPER_DIAG_ROW": {diagonal: true, upper: true},
	"LOWER_DIAG_COL": {diagonal: true, upper: true},
	"LOWER_DIAG_ROW": {lower: true, diagonal: true},
	"UPPER_DIAG_COL": {lower: true, diagonal: true},
}

// columns returns the stretch of row i that the stream holds.
func (l layout) columns(i, n int) (from, to int) {
	from, to = i, i+1
	if !l.diagonal {
		from, to = i+1, i
	}
	if l.lower {
		from = 0
	}
	if l.upper {
		to = n
	}
	return from, to
}

func (r *reader) readMatrix() error {
	form, known := layouts[r.layout]
	switch n := r.dimension; {
	case n < 0 || r.layout == "":
		return r.Errorf("DIMENSION and EDGE_WEIGHT_FORMAT must come before EDGE_WEIGHT_SECTION")
	case !known:
		return text.Errorf(r.lines["EDGE_WEIGHT_FORMAT"], "the matrix layout %s is not supported", text.Quote(r.layout))
	case n > MaxMatrix:
		return text.Errorf(r.lines["DIMENSION"], "a matrix of %d rows is over the limit of %d", n, MaxMatrix)
	}
	rows, err := r.readRows(form)
	if err != nil {
		return err
	}
	if word := r.PeekWord(); len(word) > 0 && !isKeyword(word) {
		return r.Errorf("the matrix has more numbers than %s holds for DIMENSION %d", r.layout, r.dimension)
	}
	scale := wholeScale(rows)
	if scale > 1 {
		r.note("The matrix has fractions, which TSPLIB does not allow. Every distance was multiplied by %s and rounded.", text.Format(scale))
	}
	r.in.Matrix = tsp.NewMatrix(r.dimension)
	for i, row := range rows {
		first := 0
		if form.upper {
			first = i + 1
		}
		for k, v := range row {
			r.in.Matrix.Set(int32(i), int32(first+k), int64(math.Round(v*scale)))
		}
	}
	return nil
}

// readRows returns one triangle, the upper if the stream has it. Memory grows
// only as numbers arrive, so a false DIMENSION costs nothing.
func (r *reader) readRows(form layout) ([][]float64, error) {
	var rows [][]float64
	for i := range r.dimension {
		var row []float64
		from, to := form.columns(i, r.dimension)
		for j := from; j < to; j++ {
			word := r.Word()
			v, ok := text.Number(word)
			switch {
			case !ok && (len(word) == 0 || isKeyword(word)):
				return nil, r.Errorf("the matrix ends in row %d, but DIMENSION is %d", i+1, r.dimension)
			case i == j && (ok || word[0]|0x20 == 'i'):
				// Diagonals hold 0, 9999 or inf, and mean nothing.
			case !ok || v < 0 || v > maxDistance:
				return nil, r.Errorf("the distance %s is not a number from 0 to %d", text.Quote(word), maxDistance)
			case j > i || !form.upper:
				row = append(row, v)
			case v != rows[j][i-j-1]:
				return nil, r.Errorf("the matrix is asymmetric (ATSP), which is not supported: %d to %d is %s, but %d to %d is %s",
					j+1, i+1, text.Format(rows[j][i-j-1]), i+1, j+1, text.Format(v))
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// wholeScale returns the least power of ten that makes every distance whole, or
// else gives the longest at least nine digits.
func wholeScale(rows [][]float64) float64 {
	scale, longest := 1.0, 0.0
	for _, row := range rows {
		for _, v := range row {
			longest = max(longest, v)
		}
	}
	for _, row := range rows {
		for _, v := range row {
			for scale < 1e22 && longest*scale < 1e8 && math.Round(v*scale)/scale != v {
				scale *= 10
			}
		}
	}
	return scale
}
