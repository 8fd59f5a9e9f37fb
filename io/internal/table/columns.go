package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/treetour/treetour/io/internal/text"
)

// Columns says which columns of a table to read. Each is a heading or a number
// from 1, or empty for none. Give X and Y, or Lat and Lon.
type Columns struct {
	X, Y, Z  string // with Z, the metric is EUC_3D
	Lat, Lon string
	ID, Name string
}

// ColumnsError is returned for a table whose coordinates could be in more than
// one pair of columns.
type ColumnsError struct {
	Cause    string
	Headings []string   // one for each column; empty where the table has none
	Rows     [][]string // the first few, each as long as Headings
	Guess    Columns    // the likeliest choice, as numbers
}

func (e *ColumnsError) Error() string { return e.Cause }

// plan gives the column of each role, from 0.
type plan [roles]int

const none = -1

func emptyPlan() (p plan) {
	for r := range p {
		p[r] = none
	}
	return p
}

func (c *Columns) byRole() [roles]*string {
	return [roles]*string{roleLat: &c.Lat, roleLon: &c.Lon, roleX: &c.X, roleY: &c.Y, roleZ: &c.Z, roleID: &c.ID, roleName: &c.Name}
}

// chosenPlan follows the user's choice, and guesses the coordinates if it has none.
func (s *shape) chosenPlan(chosen Columns) (plan, error) {
	p := emptyPlan()
	for r, name := range chosen.byRole() {
		if *name == "" {
			continue
		}
		column, err := strconv.Atoi(*name)
		if column--; err != nil {
			column = slices.IndexFunc(s.headings, func(h string) bool { return strings.EqualFold(h, *name) })
		}
		if column < 0 || column >= len(s.headings) {
			return p, fmt.Errorf("there is no column %s; the columns are %s", text.Quote(*name), s.describe(nil))
		}
		if role(r) < roleID && slices.Contains(p[:], column) {
			return p, fmt.Errorf("column %s cannot hold two coordinates", text.Quote(*name))
		}
		p[r] = column
	}
	planar := p[roleX] != none && p[roleY] != none && p[roleLat] == none && p[roleLon] == none
	geographic := p[roleLat] != none && p[roleLon] != none && p[roleX] == none && p[roleY] == none && p[roleZ] == none
	switch {
	case planar || geographic:
		return p, nil
	case slices.Max(p[:roleID]) != none:
		return p, errors.New("choose columns for both x and y, or else for both lat and lon")
	}
	return s.guessPlan(p)
}

// guessPlan fills in the coordinates, by their headings or else by elimination. If
// they are ambiguous it returns its best guess with a *ColumnsError.
func (s *shape) guessPlan(p plan) (plan, error) {
	var named []int
	for _, pair := range [][2]role{{roleX, roleY}, {roleLat, roleLon}} {
		first, second := matching(s.headings, pair[0]), matching(s.headings, pair[1])
		if first != nil && second != nil && first[0] != second[0] {
			p[roleX], p[roleY] = none, none
			p[pair[0]], p[pair[1]] = first[0], second[0]
			named = slices.Concat(named, first, second)
		}
	}
	switch {
	case len(named) == 2:
		return p, nil
	case len(named) > 2:
		slices.Sort(named)
		return p, s.ambiguous(p, "the coordinates could be in columns "+s.describe(named))
	}
	ids := matching(s.headings, roleID)
	free := slices.DeleteFunc(slices.Clone(s.numeric), func(c int) bool { return slices.Contains(p[:], c) || slices.Contains(ids, c) })
	if len(free) > 2 && p[roleID] == none && ids == nil && s.counts(free[0]) {
		p[roleID], free = free[0], free[1:]
	}
	if len(free) < 2 {
		if len(s.numeric) < 2 {
			return p, text.Errorf(s.firstLine(), "there are no points: no two columns hold numbers")
		}
		p[roleX], p[roleY] = s.numeric[0], s.numeric[1]
		return p, s.ambiguous(p, "apart from ids, there are not two columns of numbers among "+s.describe(nil))
	}
	p[roleX], p[roleY] = free[0], free[1]
	if len(free) > 2 {
		return p, s.ambiguous(p, "no headings such as x and y or lat and lon say which of the columns "+s.describe(free)+" are the coordinates")
	}
	for r := range roleID {
		if matching(s.headings, r) != nil {
			return p, s.ambiguous(p, "the headings name only one coordinate, among "+s.describe(nil))
		}
	}
	return p, nil
}

// withLabels finds the columns of ids and names, where they are not yet known.
func (s *shape) withLabels(p plan) plan {
	for _, r := range []role{roleID, roleName} {
		free := slices.Clone(s.headings)
		for column := range free {
			if slices.Contains(p[:], column) {
				free[column] = ""
			}
		}
		if columns := matching(free, r); p[r] == none && columns != nil {
			p[r] = columns[0]
		}
	}
	if p[roleName] == none {
		p[roleName] = s.firstText(p)
	}
	return p
}

func (s *shape) firstLine() int {
	switch {
	case s.header != nil:
		return s.header.line
	case len(s.data) > 0:
		return s.data[0].line
	}
	return 1
}

func (s *shape) ambiguous(guess plan, cause string) error {
	const previewRows = 10
	e := &ColumnsError{Cause: cause, Headings: s.headings}
	for _, r := range s.data[:min(len(s.data), previewRows)] {
		e.Rows = append(e.Rows, cellStrings(&r, len(s.headings)))
	}
	for r, column := range s.withLabels(guess) {
		if column != none {
			*e.Guess.byRole()[r] = strconv.Itoa(column + 1)
		}
	}
	return text.Errorf(s.firstLine(), "the columns are ambiguous: %w", e)
}

// describe lists some columns, or all for nil, by number and heading.
func (s *shape) describe(columns []int) string {
	const most = 12
	var parts []string
	for column, heading := range s.headings {
		if columns != nil && !slices.Contains(columns, column) {
			continue
		}
		if len(parts) == most {
			parts = append(parts, "…")
			break
		}
		part := strconv.Itoa(column + 1)
		if heading != "" {
			part += " " + text.Quote(heading)
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}
