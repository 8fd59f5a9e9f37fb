package paint

import (
	"context"
	"encoding/binary"
	"image"
	"math"
	"slices"
	"sync"

	"github.com/fogleman/gg"

	"github.com/treetour/treetour/canvas/internal/geom"
)

// pixels draws into an image. Shapes go through gg. Edges and dots, of which
// there may be millions, are written straight into gg's pixels, which is thirty
// times as fast and keeps what is smaller than a pixel.
type pixels struct {
	ctx    context.Context
	image  *image.RGBA // the clipped part, with its corner at (0, 0)
	gg     *gg.Context
	corner image.Point // where that corner is in the whole image
	scale  float64
}

// NewPixels returns a surface that draws into img, at scale pixels a unit.
// Once ctx ends, it leaves out whatever would take long.
func NewPixels(ctx context.Context, img *image.RGBA, scale float64) Surface {
	return &pixels{ctx: ctx, image: img, gg: gg.NewContextForRGBA(img), scale: scale}
}

// Snap returns the pixels that a rectangle in units covers.
func Snap(r geom.Rect, scale float64) image.Rectangle {
	snap := func(v float64) int { return int(math.Round(v * scale)) }
	return image.Rectangle{Min: image.Pt(snap(r.Min.X), snap(r.Min.Y)), Max: image.Pt(snap(r.Max.X), snap(r.Max.Y))}
}

func (p *pixels) snap(r geom.Rect) image.Rectangle {
	return Snap(r, p.scale).Sub(p.corner).Intersect(p.image.Rect)
}

func (p *pixels) locate(at geom.Point) geom.Point {
	return geom.Pt(at.X*p.scale-float64(p.corner.X), at.Y*p.scale-float64(p.corner.Y))
}

// direct returns the transform from the plane straight to pixels.
func (p *pixels) direct(t geom.Transform) geom.Transform {
	return geom.Transform{Centre: t.Centre, Origin: p.locate(t.Origin), Scale: t.Scale * p.scale}
}

func (p *pixels) bounds() geom.Rect {
	return geom.Box(0, 0, float64(p.image.Rect.Dx()), float64(p.image.Rect.Dy()))
}

func (p *pixels) Clip(r geom.Rect, draw func(Surface)) {
	part := p.snap(r)
	if part.Empty() {
		return
	}
	img := &image.RGBA{
		Pix: p.image.Pix[p.image.PixOffset(part.Min.X, part.Min.Y):], Stride: p.image.Stride,
		Rect: image.Rectangle{Max: part.Size()},
	}
	draw(&pixels{ctx: p.ctx, image: img, gg: gg.NewContextForRGBA(img), corner: p.corner.Add(part.Min), scale: p.scale})
}

func (p *pixels) Tile(tiles []geom.Rect, draw func(int, Surface)) {
	var drawing sync.WaitGroup
	panics := make([]any, len(tiles))
	for i, r := range tiles {
		drawing.Go(func() {
			defer func() { panics[i] = recover() }()
			p.Clip(r, func(s Surface) { draw(i, s) })
		})
	}
	drawing.Wait()
	// Only in the caller's goroutine can the caller survive a panic.
	for _, cause := range panics {
		if cause != nil {
			panic(cause)
		}
	}
}

func (p *pixels) Fill(area geom.Rect, c Colour) {
	r := p.snap(area)
	row := slices.Repeat([]byte{c.R, c.G, c.B, c.A}, r.Dx())
	for y := r.Min.Y; y < r.Max.Y; y++ {
		copy(p.image.Pix[p.image.PixOffset(r.Min.X, y):], row)
	}
}

func (p *pixels) Disc(centre geom.Point, radius float64, c Colour) {
	centre, radius = p.locate(centre), radius*p.scale
	if p.bounds().Grow(radius).Holds(centre) {
		p.gg.SetColor(c)
		p.gg.DrawCircle(centre.X, centre.Y, radius)
		p.gg.Fill()
	}
}

func (p *pixels) Polygons(c Colour, polygons ...[]geom.Point) {
	p.gg.SetColor(c)
	// gg is slow on one large path, and hangs on coordinates far outside.
	const batchSize, farOutside = 256, 1e4
	near := p.bounds().Grow(farOutside)
	for batch := range slices.Chunk(polygons, batchSize) {
		for _, polygon := range batch {
			if slices.ContainsFunc(polygon, func(at geom.Point) bool { return !near.Holds(p.locate(at)) }) {
				continue
			}
			p.gg.NewSubPath()
			for _, at := range polygon {
				at = p.locate(at)
				p.gg.LineTo(at.X, at.Y)
			}
			p.gg.ClosePath()
		}
		p.gg.Fill()
	}
}

func (*pixels) Legible(text string) bool { return Legible(text) }

func (p *pixels) Text(at geom.Point, text string, font Font) {
	at = p.locate(geom.Pt(at.X, at.Y+baseline*font.Size))
	size, text := font.Size*p.scale, Printable(text)
	set := func(colour Colour, offsets ...image.Point) {
		x := at.X
		for _, r := range text {
			glyph, origin := font.glyph(r, size, x), image.Pt(int(math.Floor(x)), int(math.Round(at.Y)))
			for _, offset := range offsets {
				p.stamp(glyph, origin.Add(offset), widen(colour))
			}
			x += font.metric(r).advance * size
		}
	}
	if font.Halo.A != 0 {
		d := max(1, int(math.Round(p.scale)))
		set(font.Halo, []image.Point{{-d, -d}, {0, -d}, {d, -d}, {-d, 0}, {d, 0}, {-d, d}, {0, d}, {d, d}}...)
	}
	set(font.Colour, image.Point{})
}

func (p *pixels) stamp(mask *image.Alpha, origin image.Point, c wideColour) {
	r := mask.Rect.Add(origin).Intersect(p.image.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := p.image.Pix[y*p.image.Stride:]
		for i, cover := range mask.Pix[mask.PixOffset(r.Min.X-origin.X, y-origin.Y):][:r.Dx()] {
			if cover > 0 {
				c.blend(row[4*(r.Min.X+i):], uint64(cover)+uint64(cover>>7))
			}
		}
	}
}

// wideColour has a byte of room above each channel, so that one multiplication
// scales all four.
type wideColour uint64

const (
	channels = 0x00ff00ff00ff00ff
	opaque   = 256
)

func widen(c Colour) wideColour {
	return wideColour(c.R) | wideColour(c.B)<<16 | wideColour(c.G)<<32 | wideColour(c.A)<<48
}

// toward returns the colour cover/opaque of the way from c to other.
func (c wideColour) toward(other wideColour, cover uint64) wideColour {
	return wideColour((uint64(c)*(opaque-cover)+uint64(other)*cover)>>8) & channels
}

// blend lays c over the first pixel of pix.
func (c wideColour) blend(pix []byte, cover uint64) {
	old := wideColour(binary.LittleEndian.Uint32(pix))
	mixed := ((old | old<<24) & channels).toward(c, cover)
	binary.LittleEndian.PutUint32(pix, uint32(mixed|mixed>>24))
}
