package paint

import (
	"math"

	"github.com/treetour/treetour/canvas/internal/geom"
	"github.com/treetour/treetour/canvas/internal/spatial"
)

// Lines and dots narrower than these many pixels are drawn as density.
const (
	thinnestLine = 0.9
	smallestDot  = 1.4
)

func (p *pixels) Line(pen Pen, through ...geom.Point) {
	for i := 1; i < len(through); i++ {
		p.stroke(p.locate(through[i-1]), p.locate(through[i]), pen, widen(pen.Colour))
	}
}

func (p *pixels) Links(links *spatial.Links, t geom.Transform, pen Pen, _ Trace) {
	t = p.direct(t)
	width := pen.Width * p.scale
	seen := t.Behind(p.bounds().Grow(width + 1))
	// A tour that crosses itself everywhere, such as a random one, would take
	// minutes to stroke, and look no different from its density.
	const mostLayers = 4
	inkLeft := mostLayers * float64(p.image.Rect.Dx()*p.image.Rect.Dy())
	var crowd *density
	for batch := range links.Near(seen) {
		if p.ctx.Err() != nil {
			break
		}
		if width < thinnestLine || inkLeft < 0 {
			if crowd == nil {
				crowd = newDensity(p.image.Rect.Size())
			}
			crowd.addSegments(batch, t)
			continue
		}
		for _, s := range batch {
			inkLeft -= width * p.stroke(t.Apply(s.From), t.Apply(s.To), pen, widen(pen.shade(s.Shade)))
		}
	}
	if crowd != nil {
		crowd.develop(p.image, pen, 0.55+1.2*width)
	}
}

func (p *pixels) Dots(cloud *spatial.Cloud, t geom.Transform, pen Pen) {
	t = p.direct(t)
	width, colour := pen.Width*p.scale, widen(pen.Colour)
	near := p.bounds().Grow(width + 1)
	radius := width / 2
	var crowd *density
	if width < smallestDot {
		crowd, radius = newDensity(p.image.Rect.Size()), max(p.scale, 1)
	}
	// Among specks, a point on its own still gets a dot that the eye can find.
	lonely := 12 * p.scale / t.Scale
	for _, run := range cloud.Runs(t.Behind(near)) {
		if p.ctx.Err() != nil {
			break
		}
		last := geom.Pt(math.Inf(1), 0)
		for i, point := range run {
			switch at := t.Apply(point); {
			case !near.Holds(at):
			case crowd != nil && !alone(run, i, lonely):
				crowd.addPoint(at)
			case math.Abs(at.X-last.X)+math.Abs(at.Y-last.Y) > 0.25:
				p.dot(at, radius, colour)
				last = at
			}
		}
	}
	if crowd != nil {
		crowd.develop(p.image, pen, max(width*width, 0.25))
	}
}

// alone reports whether run[i] is far from its neighbours along the curve.
func alone(run []geom.Point, i int, far float64) bool {
	apart := func(j int) bool {
		return j < 0 || j == len(run) || math.Abs(run[i].X-run[j].X)+math.Abs(run[i].Y-run[j].Y) > far
	}
	return apart(i-1) && apart(i+1)
}

func (p *pixels) dot(centre geom.Point, radius float64, c wideColour) {
	reach := radius + 0.5
	left, right := span(centre.X-reach, centre.X+reach, p.image.Rect.Dx())
	top, bottom := span(centre.Y-reach, centre.Y+reach, p.image.Rect.Dy())
	for y := top; y < bottom; y++ {
		row, dy := p.image.Pix[y*p.image.Stride:], float64(y)+0.5-centre.Y
		for x := left; x < right; x++ {
			dx := float64(x) + 0.5 - centre.X
			if square := dx*dx + dy*dy; square < reach*reach {
				c.blend(row[4*x:], min(opaque, uint64(opaque*(reach-math.Sqrt(square)))))
			}
		}
	}
}

// span returns the pixels, of size in a row, whose middles are from low to high.
func span(low, high float64, size int) (first, end int) {
	return max(0, int(low+0.5)), min(size, int(high+0.5))
}

// stroke draws a segment with round ends, covering each pixel by its distance
// from it. It returns the length that was in view.
func (p *pixels) stroke(a, b geom.Point, pen Pen, c wideColour) float64 {
	width := pen.Width * p.scale
	reach, strength := max(width, 1)/2+0.5, opaque*min(width, 1)
	if near := p.bounds().Grow(reach); !near.Holds(a) || !near.Holds(b) {
		var seen bool
		if a, b, seen = near.Clip(a, b); !seen {
			return 0
		}
	}
	if a.Y > b.Y {
		a, b = b, a
	}
	length := geom.Distance(a, b)
	ux, uy := 1.0, 0.0
	if length > 0 {
		ux, uy = (b.X-a.X)/length, (b.Y-a.Y)/length
	}
	left, right := span(min(a.X, b.X)-reach, max(a.X, b.X)+reach, p.image.Rect.Dx())
	top, bottom := span(a.Y-reach, b.Y+reach, p.image.Rect.Dy())
	slope, half, dash := ux/uy, reach/uy, pen.dash()*p.scale
	for y := top; y < bottom; y++ {
		row, dy := p.image.Pix[y*p.image.Stride:], float64(y)+0.5-a.Y
		first, end := left, right
		if uy > 1e-4 {
			middle := a.X + dy*slope
			first, end = span(middle-half, middle+half, right)
			first = max(first, left)
		}
		for x := first; x < end; x++ {
			dx := float64(x) + 0.5 - a.X
			along, apart := dx*ux+dy*uy, math.Abs(dx*uy-dy*ux)
			if beyond := math.Abs(along-length/2) - length/2; beyond > 0 {
				apart = math.Sqrt(apart*apart + beyond*beyond)
			}
			if apart < reach && (!pen.Dashed || int(along/dash)%2 == 0) {
				c.blend(row[4*x:], min(uint64(strength), uint64(strength*(reach-apart))))
			}
		}
	}
	return length
}
