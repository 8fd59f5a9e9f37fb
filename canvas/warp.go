package canvas

import (
	"image"
	"math"

	"github.com/treetour/treetour/canvas/internal/geom"
	"github.com/treetour/treetour/canvas/internal/paint"
)

// Warp makes a stand-in for the picture that l describes, in about a
// millisecond: it shifts and scales the drawings of an earlier picture, which
// had the layout was. It is for panning and zooming while Render is at work.
// If the panes differ in more than their viewport, it returns false and leaves
// dst alone.
func (l Layout) Warp(dst, earlier *image.RGBA, was Layout) bool {
	if dst.Rect != earlier.Rect || l.scale != was.scale || len(l.Panes) != len(was.Panes) {
		return false
	}
	for i, pane := range l.Panes {
		if pane.frame != was.Panes[i].frame {
			return false
		}
	}
	copy(dst.Pix, earlier.Pix)
	for i, pane := range l.Panes {
		body := paint.Snap(pane.body(), l.scale).Intersect(dst.Rect)
		source := func(x, y int) image.Point {
			at := was.Panes[i].ToScreen(pane.ToPlane(geom.Pt((float64(x)+0.5)/l.scale, (float64(y)+0.5)/l.scale)))
			floor := func(v float64) int { return int(geom.Clamp(math.Floor(v*l.scale), -1, math.MaxInt32)) }
			return image.Pt(floor(at.X), floor(at.Y))
		}
		paint.FillPixels(dst, body, paletteOf(was.dark).paper)
		resample(dst, earlier, body, source)
	}
	return true
}

// resample sets each pixel of dst within r to the pixel of src that source
// names, if that is within r too. The source must treat x and y apart, and keep
// their order.
func resample(dst, src *image.RGBA, r image.Rectangle, source func(x, y int) image.Point) {
	var columns []int // byte offsets in a row of src
	left := r.Max.X
	for x := r.Min.X; x < r.Max.X; x++ {
		if from := source(x, 0).X; from >= r.Min.X && from < r.Max.X {
			left, columns = min(left, x), append(columns, 4*from)
		}
	}
	if len(columns) == 0 {
		return
	}
	shifted := columns[len(columns)-1]-columns[0] == 4*(len(columns)-1)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		from := source(0, y).Y
		if from < r.Min.Y || from >= r.Max.Y {
			continue
		}
		to, row := dst.Pix[dst.PixOffset(left, y):][:4*len(columns)], src.Pix[src.PixOffset(0, from):]
		if shifted {
			copy(to, row[columns[0]:])
			continue
		}
		for i, offset := range columns {
			*(*[4]byte)(to[4*i:]) = [4]byte(row[offset:])
		}
	}
}
