// Package table reads and writes points as rows and columns: CSV, TSV, columns
// between blanks, and Excel workbooks.
//
// The first rows show the separator, the header, the columns and the decimal mark.
// The rest is then read as a stream. A row that gives no point is an error, or else
// is named in a note.
package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// sampleRows is how many rows are looked at to find a table's shape.
const sampleRows = 200

// Options settles what a table leaves open.
type Options struct {
	Columns Columns
	Decimal rune   // '.' or ','; 0 to tell by content
	Sheet   string // of a workbook

	// Unattended is for when nobody can be asked or told: ambiguous columns are
	// guessed, and a row without coordinates is an error.
	Unattended bool
	// Places takes columns with no headings for latitude and longitude, and x and y
	// for longitude and latitude.
	Places bool
}

// Read reads a table of text. The notes are sentences that the user should see.
func Read(s *text.Scanner, options Options) (in *tsp.Instance, notes []string, err error) {
	head, _ := s.Head()
	r := reader{options: options, dialect: detectDialect(head)}
	if s.Size > 0 && len(head) > 0 {
		lines := int64(strings.Count(string(head), "\n") + 1)
		r.expected = s.Room(int(min(text.MaxPoints, s.Size*lines/int64(len(head)))), len("10,10\n"))
	}
	return r.read(r.dialect.source(s))
}

type reader struct {
	options  Options
	dialect  dialect // zero for a workbook
	expected int     // roughly how many rows there are

	shape
	plan          plan
	first, second int // the columns of Point.X and Point.Y
	numbers       numbers

	in      tsp.Instance
	ids     text.IDs
	names   text.Strings
	total   *row // a row of totals, if it proves to be the last
	skipped int
	lines   []string // of the first rows skipped
}

func (r *reader) read(next source) (*tsp.Instance, []string, error) {
	sample, err := next.take(sampleRows)
	if err != nil {
		return nil, nil, err
	}
	if len(sample) == 0 {
		return nil, nil, text.Errorf(1, "there are no points: the file is empty")
	}
	if err := r.prepare(sample); err != nil {
		return nil, nil, err
	}
	for i := range r.data {
		if err := r.add(&r.data[i]); err != nil {
			return nil, nil, err
		}
	}
	var current row
	for {
		more, err := next(&current)
		if more {
			err = r.add(&current)
		}
		if err != nil {
			return nil, nil, err
		}
		if !more {
			return r.finish()
		}
	}
}

func (r *reader) prepare(sample []row) (err error) {
	r.shape = findShape(sample)
	r.plan, err = r.chosenPlan(r.options.Columns)
	if _, ambiguous := errors.AsType[*ColumnsError](err); err != nil && (!ambiguous || !r.options.Unattended) {
		return err
	}
	if r.options.Columns.ID == "" && r.options.Columns.Name == "" {
		r.plan = r.withLabels(r.plan)
	}
	r.first, r.second, r.in.Metric = r.plan[roleX], r.plan[roleY], tsp.Real2D
	switch {
	case r.plan[roleLat] != none:
		r.first, r.second, r.in.Metric = r.plan[roleLat], r.plan[roleLon], tsp.GeoM
	case r.plan[roleZ] != none:
		r.in.Metric = tsp.Euc3D
	case r.options.Places:
		if r.in.Metric = tsp.GeoM; matching(r.headings, roleX) != nil {
			r.first, r.second = r.second, r.first
		}
	}
	r.numbers = numbers{
		decimal: byte(r.options.Decimal), chosen: r.options.Decimal != 0,
		degrees: r.in.Metric == tsp.GeoM, workbook: r.dialect == dialect{},
	}
	for _, row := range r.data {
		r.numbers.observe(row.cell(r.first))
		r.numbers.observe(row.cell(r.second))
	}
	if r.numbers.decimal == 0 && r.dialect.separator == ';' && slices.ContainsFunc(r.data, func(row row) bool {
		return slices.Contains(row.cell(r.first), ',') || slices.Contains(row.cell(r.second), ',')
	}) {
		r.numbers.decimal = ',' // which is why the separator is a semicolon
	}
	r.in.Points = text.MakePoints(r.expected)
	return nil
}

func (r *reader) add(row *row) error {
	if row.comment {
		r.skip(row)
		return nil
	}
	if r.total != nil { // It was not the last row, so it is a point.
		total := r.total
		r.total = nil
		if err := r.addPoint(total); err != nil {
			return err
		}
	}
	if isTotal(row) && len(r.in.Points) > 1 {
		r.total = row.clone()
		return nil
	}
	return r.addPoint(row)
}

func (r *reader) addPoint(row *row) error {
	x, err := r.numbers.read(row.cell(r.first), "NS")
	if err != nil {
		return r.skipOrFail(row, r.first, err)
	}
	y, err := r.numbers.read(row.cell(r.second), "EW")
	if err != nil {
		return r.skipOrFail(row, r.second, err)
	}
	if len(row.cells) != r.usual || r.header != nil && len(row.cells) > len(r.header.cells) {
		if err := r.checkWidth(row); err != nil {
			return err
		}
	}
	p := tsp.Point{X: x, Y: y}
	switch r.in.Metric {
	case tsp.GeoM:
		if err := text.CheckPlace(p); err != nil {
			return text.Errorf(row.line, "%w; are the columns the right way round?", err)
		}
	case tsp.Euc3D:
		z, err := r.numbers.read(row.cell(r.plan[roleZ]), "")
		if err != nil {
			return r.skipOrFail(row, r.plan[roleZ], err)
		}
		r.in.Z = append(r.in.Z, z)
	}
	if err := text.CheckCount(row.line, len(r.in.Points)); err != nil {
		return err
	}
	r.in.Points = append(text.Doubled(r.in.Points), p)
	if r.plan[roleID] != none {
		r.ids.Add(unguard(row.cell(r.plan[roleID]), r.dialect), row.line)
	}
	if r.plan[roleName] != none {
		r.names.Add(unguard(row.cell(r.plan[roleName]), r.dialect))
	}
	return nil
}

// checkWidth refuses a row whose cells may have slipped into the wrong columns.
func (r *reader) checkWidth(row *row) error {
	switch width := row.width(); {
	case r.dialect == dialect{}:
	case r.header != nil && width > len(r.header.cells):
		return text.Errorf(row.line, "the row has %d cells and the header %d; a value that holds the separator needs quotes",
			width, len(r.header.cells))
	case r.header == nil && width > r.usual && slices.ContainsFunc(row.cells[r.usual:], likeNumber),
		r.dialect.separator == ' ' && width < r.usual && slices.Contains(r.numeric, r.usual-1):
		return text.Errorf(row.line, "the row has %d cells where the others have %d", width, r.usual)
	}
	return nil
}

func isTotal(row *row) bool {
	first := row.cells[0]
	if len(first) == 0 {
		first = row.cell(1)
	}
	if len(first) < 3 || len(first) > 12 || first[0] < 'A' {
		return false
	}
	word := strings.TrimSuffix(string(first), ":")
	return slices.ContainsFunc([]string{"total", "totals", "grand total", "sum", "summe", "gesamt"},
		func(total string) bool { return strings.EqualFold(word, total) })
}

// addsUp tells a row of totals from a last stop whose name is Total.
func (r *reader) addsUp(total *row) bool {
	var sum tsp.Point
	for _, p := range r.in.Points {
		sum = tsp.Point{X: sum.X + p.X, Y: sum.Y + p.Y}
	}
	isSum := func(column int, sum float64) bool {
		v, err := r.numbers.read(total.cell(column), "")
		return err != nil || math.Abs(v-sum) <= 1e-3*math.Abs(sum)
	}
	return isSum(r.first, sum.X) || isSum(r.second, sum.Y)
}

// skipOrFail passes over a row that plainly is not a point: one with no coordinates
// at all, the units below the header, or the header again.
func (r *reader) skipOrFail(row *row, column int, cause error) error {
	first, second := row.cell(r.first), row.cell(r.second)
	both := string(first) + string(second)
	switch {
	case both == "" && !r.options.Unattended, row.width() == 1 && (both == "EOF" || both == "```"):
	case r.header != nil && both == string(r.header.cell(r.first))+string(r.header.cell(r.second)):
	case r.header != nil && row == &r.data[0] && countNumbers(row) == 0 && !strings.ContainsAny(both, "0123456789#") && !r.options.Unattended:
	default:
		return text.Errorf(row.line, "column %s: %w", r.describe([]int{column}), cause)
	}
	r.skip(row)
	return nil
}

func (r *reader) skip(row *row) {
	const listed = 10
	if r.skipped++; r.skipped <= listed {
		r.lines = append(r.lines, strconv.Itoa(row.line))
	} else if r.skipped == listed+1 {
		r.lines = append(r.lines, "…")
	}
}

func (r *reader) finish() (*tsp.Instance, []string, error) {
	if r.total != nil && !r.addsUp(r.total) {
		if err := r.addPoint(r.total); err != nil {
			return nil, nil, err
		}
		r.total = nil
	}
	in := r.in
	if r.count != nil {
		if stated, _ := text.Whole(r.count.cells[0]); stated != int64(len(in.Points)) {
			return nil, nil, text.Errorf(r.count.line, "the count is %d, but is followed by %s", stated, text.Count(len(in.Points), "point"))
		}
	}
	if len(in.Points) == 0 {
		return nil, nil, text.Errorf(r.firstLine(), "there are no points: no row has coordinates")
	}
	notes := r.notes()
	var err error
	if in.IDs, err = r.ids.List(); err != nil {
		// Under a heading such as "number", they may be house numbers and not ids.
		heading := r.headings[r.plan[roleID]]
		if r.options.Columns.ID != "" || heading == "" || slices.Equal(headingWords(heading), []string{"id"}) {
			return nil, nil, err
		}
		notes = append(notes, fmt.Sprintf("Column %s was not used for ids (%v).", text.Quote(heading), err))
	}
	in.Names = r.names.List()
	return &in, append(notes, text.Legacy(in.Names, in.IDs)...), nil
}

func (r *reader) notes() (notes []string) {
	if n := len(r.above); n > 0 {
		notes = append(notes, fmt.Sprintf("Skipped %s above the table, from line %d: %s.",
			text.Count(n, "row"), r.above[0].line, text.Quote(strings.TrimSpace(strings.Join(cellStrings(&r.above[0], r.above[0].width()), " ")))))
	}
	if r.skipped == 1 {
		notes = append(notes, fmt.Sprintf("Skipped line %s, which has no coordinates.", r.lines[0]))
	} else if r.skipped > 1 {
		notes = append(notes, fmt.Sprintf("Skipped %d rows that have no coordinates: lines %s.", r.skipped, strings.Join(r.lines, ", ")))
	}
	if r.total != nil {
		notes = append(notes, fmt.Sprintf("Skipped line %d, a row of totals.", r.total.line))
	}
	if r.numbers.thousands != "" {
		notes = append(notes, r.numbers.thousands+", going by the decimal mark of the other rows.")
	}
	if r.in.Metric != tsp.Real2D || r.options.Columns != (Columns{}) {
		return notes
	}
	if z := matching(r.headings, roleZ); z != nil {
		notes = append(notes, fmt.Sprintf("Column %s was not used: distances are in the plane of x and y.", r.describe(z[:1])))
	}
	if r.plan[roleName] != none && matching(r.headings, roleX) == nil && likePlaces(r.in.Points) {
		notes = append(notes, "The coordinates were read as x and y on a plane. If they are places on the globe, head the columns lat and lon.")
	}
	return notes
}

func likePlaces(points []tsp.Point) bool {
	return slices.ContainsFunc(points, func(p tsp.Point) bool { return p.X != math.Trunc(p.X) }) &&
		!slices.ContainsFunc(points, func(p tsp.Point) bool { return max(math.Abs(p.X), math.Abs(p.Y)) > 180 })
}
