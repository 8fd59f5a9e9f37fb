package table

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/treetour/treetour/io/internal/text"
)

// row is a line of a table, or several if a quoted cell holds line breaks.
type row struct {
	cells   [][]byte // trimmed of blanks
	line    int
	comment bool // it may be the header, but is never data
}

// cell returns the cell in a column, or nothing if the row is shorter or column is none.
func (r *row) cell(column int) []byte {
	if uint(column) >= uint(len(r.cells)) {
		return nil
	}
	return r.cells[column]
}

// width leaves out empty cells at the end.
func (r *row) width() int {
	n := len(r.cells)
	for n > 0 && len(r.cells[n-1]) == 0 {
		n--
	}
	return n
}

func (r *row) clone() *row {
	clone := *r
	clone.cells = make([][]byte, len(r.cells))
	for i, cell := range r.cells {
		clone.cells[i] = bytes.Clone(cell)
	}
	return &clone
}

// source fills in the next row that is not blank, or returns false. The cells last
// until the next call.
type source func(*row) (bool, error)

// take copies out the first n rows, or those before an error.
func (next source) take(n int) (rows []row, err error) {
	for budget := 4 * text.MaxLine; len(rows) < n && budget > 0; {
		var r row
		if ok, err := next(&r); !ok {
			return rows, err
		}
		for _, cell := range r.cells {
			budget -= len(cell) + 24
		}
		rows = append(rows, *r.clone())
	}
	return rows, nil
}

// dialect says how lines divide into cells.
type dialect struct {
	separator byte // a space stands for any run of blanks
	joinWords bool // between blanks, neighbouring words are one name
}

// dialects is in order of preference.
var dialects = []dialect{{'\t', false}, {';', false}, {'|', false}, {',', false}, {' ', false}, {' ', true}}

// detectDialect returns the dialect under which head looks most like a table.
func detectDialect(head []byte) dialect {
	var (
		best      dialect
		bestScore []int
	)
	for _, d := range dialects {
		rows, _ := d.source(text.Over(head)).take(100) // head may end in mid-row
		if score := scoreRows(rows); slices.Compare(score, bestScore) > 0 {
			best, bestScore = d, score
		}
	}
	return best
}

// scoreRows returns figures to be compared in order; higher is more like a table.
func scoreRows(rows []row) []int {
	var headed, withPoints, garbled int
	widths := map[int]int{}
	commonest := 0
	for _, r := range rows {
		if namesCoordinates(&r) {
			headed = 1
		}
		if countNumbers(&r) < 2 {
			continue
		}
		withPoints++
		widths[len(r.cells)]++
		commonest = max(commonest, widths[len(r.cells)])
		for _, cell := range r.cells {
			// Numbers run together are what a wrong separator leaves.
			if len(bytes.Trim(cell, "0123456789+-., \t;|")) == 0 && bytes.ContainsAny(cell, " \t;|") {
				garbled++
			}
		}
	}
	return []int{min(headed, withPoints), withPoints, headed, -garbled, commonest}
}

func (d dialect) source(s *text.Scanner) source {
	var unquoted []byte
	return func(r *row) (bool, error) {
		for {
			line, ok := s.Line()
			if !ok {
				return false, s.Err()
			}
			r.line, r.cells = s.LineNumber(), r.cells[:0]
			if r.comment = len(line) > 0 && line[0] == '#' && (len(line) == 1 || d.separator == ' ' || line[1] == ' '); r.comment {
				line = line[1:]
			}
			if !d.splitPlain(r, line) && !r.comment {
				var err error
				if unquoted, err = d.splitQuoted(r, line, s, unquoted[:0]); err != nil {
					return false, err
				}
			}
			if len(r.cells) > maxColumns {
				return false, s.Errorf("the row has more than the limit of %d columns", maxColumns)
			}
			if d.joinWords {
				joinWords(r)
			}
			if r.width() > 0 {
				return true, nil
			}
		}
	}
}

// maxColumns is as many as a spreadsheet has.
const maxColumns = 16384

// splitPlain reports false if the line has quotes, which it does not heed.
func (d dialect) splitPlain(r *row, line []byte) bool {
	cells, start, plain := r.cells, 0, true
	for i, c := range line {
		if c == d.separator || c == '\t' && d.separator == ' ' {
			if i > start || d.separator != ' ' {
				cells = append(cells, trim(line[start:i]))
			}
			start = i + 1
		} else if c == '"' {
			plain = false
		}
	}
	if len(line) > start || d.separator != ' ' {
		cells = append(cells, trim(line[start:]))
	}
	r.cells = cells
	return plain
}

// trim also takes off the padding and no-break spaces that exports leave.
func trim(cell []byte) []byte {
	if len(cell) == 0 || cell[0]-'!' < 0x5e && cell[len(cell)-1]-'!' < 0x5e {
		return cell
	}
	return bytes.TrimFunc(cell, func(r rune) bool { return r <= ' ' || r == '\u00a0' || r == '\ufeff' })
}

// splitQuoted splits a line as RFC 4180 does, reading on while a quote is open. A
// quote inside a cell that does not begin with one is an ordinary character. The
// cells are laid in buffer, which is returned for reuse.
func (d dialect) splitQuoted(r *row, line []byte, s *text.Scanner, buffer []byte) ([]byte, error) {
	separators, padding := string(d.separator), " "
	if d.separator == ' ' {
		separators, padding = " \t", " \t"
	}
	r.cells = r.cells[:0]
	for more := true; more; {
		line = bytes.TrimLeft(line, padding)
		start, lineBefore := len(buffer), s.LineNumber()
		if len(line) > 0 && line[0] == '"' {
			var closed bool
			if buffer, line, closed = unquote(buffer, line[1:], s); !closed {
				return nil, cmp.Or(s.Err(), text.Errorf(r.line, "a quotation mark is never closed"))
			}
		}
		end := bytes.IndexAny(line, separators)
		if more = end >= 0; !more {
			end = len(line)
		}
		if s.LineNumber() > lineBefore && len(trim(line[:end])) > 0 {
			// A stray quote has swallowed the rows up to the next one.
			return nil, text.Errorf(r.line, "a quotation mark is not closed")
		}
		buffer = append(buffer, line[:end]...)
		r.cells = append(r.cells, trim(buffer[start:]))
		line = line[min(end+1, len(line)):]
	}
	return buffer, nil
}

// unquote appends the text up to the closing quote, and returns what follows it.
func unquote(buffer, line []byte, s *text.Scanner) (_, rest []byte, closed bool) {
	for len(buffer) <= text.MaxLine {
		inside, after, found := bytes.Cut(line, []byte(`"`))
		buffer = append(buffer, inside...)
		switch {
		case !found:
			if line, found = s.Line(); !found {
				return buffer, nil, false
			}
			buffer = append(buffer, '\n')
		case len(after) > 0 && after[0] == '"':
			buffer, line = append(buffer, '"'), after[1:]
		default:
			return buffer, after, true
		}
	}
	return buffer, nil, false
}

// joinWords makes one cell of "New York" in a row of data.
func joinWords(r *row) {
	if countNumbers(r) < 2 {
		return
	}
	joined, afterWord := r.cells[:0], false
	for _, cell := range r.cells {
		word := !likeNumber(cell)
		if word && afterWord {
			joined[len(joined)-1] = slices.Concat(joined[len(joined)-1], []byte(" "), cell)
		} else {
			joined = append(joined, cell)
		}
		afterWord = word
	}
	r.cells = joined
}
