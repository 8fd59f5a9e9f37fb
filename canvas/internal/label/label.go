// Package label places text beside points, clear of other text and, where it
// can, of lines.
package label

import (
	"math"

	"github.com/treetour/treetour/canvas/internal/geom"
)

// cellSize is the side of the squares in which a Board keeps count, in units.
const cellSize = 3

// What lies in a cell.
const (
	line  = 1 // better not covered
	taken = 2 // never covered
)

// Board knows which parts of a rectangle are in use.
type Board struct {
	bounds  geom.Rect
	columns int
	cells   []uint8
}

// NewBoard returns a board on which nothing lies.
func NewBoard(bounds geom.Rect) *Board {
	columns, rows := int(max(0, bounds.Width())/cellSize)+1, int(max(0, bounds.Height())/cellSize)+1
	return &Board{bounds: bounds, columns: columns, cells: make([]uint8, columns*rows)}
}

func (b *Board) cell(at geom.Point) (column, row int) {
	return int((geom.Clamp(at.X, b.bounds.Min.X, b.bounds.Max.X) - b.bounds.Min.X) / cellSize),
		int((geom.Clamp(at.Y, b.bounds.Min.Y, b.bounds.Max.Y) - b.bounds.Min.Y) / cellSize)
}

func (b *Board) visit(r geom.Rect, each func(cell *uint8)) {
	left, top := b.cell(r.Min)
	right, bottom := b.cell(r.Max)
	for row := top; row <= bottom; row++ {
		for column := left; column <= right; column++ {
			each(&b.cells[row*b.columns+column])
		}
	}
}

// Take keeps labels off a rectangle.
func (b *Board) Take(r geom.Rect) {
	if b.bounds.Meets(r) {
		b.visit(r, func(cell *uint8) { *cell = taken })
	}
}

// Free reports whether no part of a rectangle is taken.
func (b *Board) Free(r geom.Rect) bool {
	free := true
	b.visit(r, func(cell *uint8) { free = free && *cell != taken })
	return free
}

// Avoid makes labels shun a segment.
func (b *Board) Avoid(from, to geom.Point) {
	from, to, seen := b.bounds.Clip(from, to)
	if !seen {
		return
	}
	steps := math.Ceil(geom.Distance(from, to)/cellSize) + 1
	for i := 0.0; i <= steps; i++ {
		column, row := b.cell(geom.Lerp(from, to, i/steps))
		cell := &b.cells[row*b.columns+column]
		*cell = max(*cell, line)
	}
}

// sides are the directions in which a label may lie, the most readable first.
var sides = []geom.Point{{X: 1}, {X: 1, Y: -1}, {Y: -1}, {X: -1}, {Y: 1}, {X: -1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}

// Place finds room for a label of the given size at a distance from a point,
// and takes it. It returns the middle of the label's left side.
func (b *Board) Place(at geom.Point, distance, width, height float64) (left geom.Point, ok bool) {
	var best geom.Rect
	least := math.MaxInt
	for _, side := range sides {
		away := distance
		if side.X != 0 && side.Y != 0 {
			away *= 0.8
		}
		r := geom.Box(at.X+side.X*away+(side.X-1)*width/2, at.Y+side.Y*away+(side.Y-1)*height/2, width, height)
		crossed, free := 0, b.bounds.Holds(r.Min) && b.bounds.Holds(r.Max)
		b.visit(r, func(cell *uint8) {
			free = free && *cell != taken
			crossed += int(*cell)
		})
		if free && crossed < least {
			best, least, ok = r, crossed, true
		}
		if least == 0 {
			break
		}
	}
	if ok {
		b.Take(best.Grow(1))
	}
	return geom.Pt(best.Min.X, best.Centre().Y), ok
}
