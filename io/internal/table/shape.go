package table

import (
	"slices"

	"github.com/treetour/treetour/io/internal/text"
)

// shape is what the first rows of a table show of it.
type shape struct {
	above    []row // titles and the like
	header   *row  // nil if there is none
	count    *row  // a line that gives the number of points; nil if there is none
	data     []row
	headings []string // one for each column
	numeric  []int    // the columns that hold mostly numbers
	usual    int      // the commonest number of cells in a row of data
}

func findShape(rows []row) shape {
	var s shape
	start := -1
	for i := range rows {
		// A title may say "x and y" too, so the last such row before the data wins.
		if start >= 0 && countNumbers(&rows[i]) >= 2 {
			break
		}
		if namesCoordinates(&rows[i]) && !followsData(rows[:i]) {
			s.header, s.above, start = &rows[i], rows[:i], i+1
		}
	}
	s.measure(rows[max(0, start):])
	if start < 0 {
		if start = slices.IndexFunc(rows, s.likeData); start < 0 {
			start = len(rows)
		}
		s.above = rows[:start]
		if last := start - 1; last >= 0 && s.likeHeader(&rows[last]) {
			s.header, s.above = &rows[last], rows[:last]
		}
	}
	if last := len(s.above) - 1; last >= 0 && s.above[last].width() == 1 && !s.above[last].comment {
		if _, ok := text.Whole(s.above[last].cells[0]); ok && s.header == nil {
			s.count, s.above = &s.above[last], s.above[:last]
		}
	}
	s.data = rows[start:]
	width := 0
	for _, r := range s.data {
		width = max(width, r.width())
	}
	if s.header == nil {
		s.headings = make([]string, width)
	} else {
		s.headings = cellStrings(s.header, max(width, s.header.width()))
	}
	return s
}

// followsData reports whether the rows before a would-be header are themselves
// points, as they are if it is a row with names such as "X" and "Y".
func followsData(before []row) bool {
	return len(before) >= 2 && countNumbers(&before[0]) >= 2 && countNumbers(&before[len(before)-1]) >= 2
}

// measure finds the usual width, and the columns of numbers.
func (s *shape) measure(rows []row) {
	var numbers []int
	widths, total := map[int]int{}, 0
	for _, r := range rows {
		if countNumbers(&r) < 2 {
			continue
		}
		total++
		if widths[len(r.cells)]++; widths[len(r.cells)] > widths[s.usual] {
			s.usual = len(r.cells)
		}
		numbers = append(numbers, make([]int, max(0, len(r.cells)-len(numbers)))...)
		for column, cell := range r.cells {
			if likeNumber(cell) {
				numbers[column]++
			}
		}
	}
	for column, count := range numbers {
		if 2*count > total {
			s.numeric = append(s.numeric, column)
		}
	}
}

// likeData is generous: a faulty first row must be reported, and not passed over
// as a title.
func (s *shape) likeData(r row) bool {
	found := 0
	for _, column := range s.numeric {
		if likeNumber(r.cell(column)) {
			found++
		}
	}
	return !r.comment && (found >= 2 || found == 1 && len(r.cells) == s.usual && r.width() > 1)
}

func (s *shape) likeHeader(r *row) bool {
	return len(s.numeric) > 0 && r.width() > s.numeric[len(s.numeric)-1] && (!r.comment || len(r.cells) == s.usual)
}

// counts reports whether a column of the data runs 1, 2, 3 or 0, 1, 2, in any order.
func (s *shape) counts(column int) bool {
	var values []int64
	for _, r := range s.data {
		if countNumbers(&r) < 2 {
			continue
		}
		v, ok := text.Number(r.cell(column))
		if !ok || v != float64(int64(v)) {
			return false
		}
		values = append(values, int64(v))
	}
	slices.Sort(values)
	for i, v := range values {
		if v != values[0]+int64(i) {
			return false
		}
	}
	return len(values) > 2 || len(values) > 0 && (values[0] == 0 || values[0] == 1)
}

// firstText returns the first column that has text and is none of those taken.
func (s *shape) firstText(taken plan) int {
	for column := range s.headings {
		if !slices.Contains(s.numeric, column) && !slices.Contains(taken[:], column) &&
			slices.ContainsFunc(s.data, func(r row) bool { return !r.comment && len(r.cell(column)) > 0 && !likeNumber(r.cell(column)) }) {
			return column
		}
	}
	return none
}
