// Package paint draws shapes, text and masses of edges and dots, as pixels or
// as SVG. Positions and sizes are in units, which a scale turns into pixels.
package paint

import (
	"image/color"

	"github.com/treetour/treetour/canvas/internal/geom"
	"github.com/treetour/treetour/canvas/internal/spatial"
)

// Colour is always opaque: faint things are mixed with the paper instead, so
// that overlaps do not show. The zero value means none.
type Colour = color.RGBA

// Hex returns the colour 0xRRGGBB.
func Hex(rgb uint32) Colour {
	return Colour{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
}

// Mix returns the colour a fraction t of the way from a to b.
func Mix(a, b Colour, t float64) Colour {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + t*(float64(y)-float64(x)) + 0.5) }
	return Colour{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 255}
}

// Pen says how lines are drawn.
type Pen struct {
	Colour Colour
	Far    Colour // for shaded links: the colour of the last shade
	Deep   Colour // what heavily crowded hairlines tend to; may be none
	Width  float64
	Dashed bool
}

// dash returns the length of a dash, and of the gap after it.
func (p Pen) dash() float64 { return 2 + 1.5*p.Width }

func (p Pen) shade(shade uint8) Colour {
	if shade == 0 {
		return p.Colour
	}
	return Mix(p.Colour, p.Far, float64(shade)/255)
}

// Trace names a set of links in a vector drawing, and says where a closed tour
// begins.
type Trace struct {
	Class string
	First int32
}

// Surface is something to draw on.
type Surface interface {
	// Clip calls draw with a surface that ignores what falls outside r.
	Clip(r geom.Rect, draw func(Surface))
	// Tile is Clip for several rectangles that do not overlap. It may draw them
	// at the same time.
	Tile(tiles []geom.Rect, draw func(int, Surface))

	Fill(r geom.Rect, c Colour)
	Disc(centre geom.Point, radius float64, c Colour)
	Polygons(c Colour, polygons ...[]geom.Point)
	Line(pen Pen, through ...geom.Point)
	// Text draws one line of text, with the middle of its left side at a point.
	Text(at geom.Point, text string, font Font)
	// Legible reports whether Text would show the text properly.
	Legible(text string) bool

	Links(links *spatial.Links, t geom.Transform, pen Pen, trace Trace)
	// Dots draws each point as a dot as wide as the pen.
	Dots(cloud *spatial.Cloud, t geom.Transform, pen Pen)
}
