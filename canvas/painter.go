package canvas

import (
	"math"
	"slices"

	"github.com/treetour/treetour/canvas/internal/geom"
	"github.com/treetour/treetour/canvas/internal/paint"
)

// Gaps between neighbouring points, in units, from which a pane shows more.
const (
	roomForHalo   = 1.5
	roomForDots   = 4.5
	roomForAsides = 5
	roomForArrows = 11
	roomForLabels = 20
)

// panePainter draws a figure in one pane.
type panePainter struct {
	Scene
	*palette
	pane Pane

	seen      geom.Rect // the part of the plane in view
	gap       float64   // the usual distance between the points in view, in units
	lineWidth float64
	dotWidth  float64
}

func (p *panePainter) paint(s paint.Surface, f figure) {
	p.measure()
	f.strokes = p.suit(f.strokes)
	s.Fill(p.pane.frame, p.paper)
	s.Clip(p.pane.body(), func(s paint.Surface) {
		p.drawBackdrop(s)
		for _, k := range f.strokes {
			for _, pen := range p.pens(k, p.lineWidth) {
				s.Links(k.links, p.pane.transform, pen, k.trace)
			}
		}
		for _, k := range f.strokes {
			p.drawArrows(s, k)
		}
		p.drawPoints(s, f)
		p.drawSelection(s)
		for _, m := range f.markers {
			p.drawMarker(s, m.shape, p.pane.ToScreen(m.plane.At(m.point)), p.markerRadius())
		}
		p.drawLabels(s, f)
	})
	p.drawHeader(s, f)
	p.drawLegend(s, f)
}

// measure suits the sizes of things to how crowded the pane is.
func (p *panePainter) measure() {
	const roomy = 60
	p.seen = p.pane.transform.Behind(p.pane.body())
	p.gap = min(roomy, p.Plane.cloud.Spacing(p.seen)*p.pane.Scale())
	p.lineWidth = geom.Clamp(min(0.46*math.Pow(p.gap, 0.42), 0.3*p.gap), 0.12, 2.2)
	p.dotWidth = geom.Clamp(min(0.6*math.Pow(p.gap, 0.6), 0.5*p.gap), 0.3, 7)
}

// suit changes the strokes to what can be made out in the crowd that there is.
func (p *panePainter) suit(strokes []stroke) []stroke {
	strokes = slices.DeleteFunc(strokes, func(k stroke) bool {
		return k.aside && p.gap < roomForAsides || k.guide && p.gap >= roomForArrows
	})
	for i, k := range strokes {
		if k.hollow && p.gap < roomForAsides {
			strokes[i].hollow, strokes[i].weight = false, 1.5
		}
	}
	if p.gap < roomForHalo && len(strokes) > 1 && strokes[0].halo {
		// The crowd would hide a band beneath it, and makes a wash of thin lines.
		const crowd = 10000
		band := strokes[0]
		if band.links.Len() > crowd {
			band.halo, band.weight = false, 1.5
		}
		strokes = append(strokes[1:], band)
	}
	return strokes
}

func (p *panePainter) markerRadius() float64 { return 5 + p.dotWidth/2 }

func (p *panePainter) pen(k stroke, usualWidth float64) paint.Pen {
	pen := paint.Pen{Colour: k.colour, Far: k.far, Deep: p.ink, Width: k.weight * usualWidth, Dashed: k.dashed}
	if k.far.A == 0 {
		pen.Far = k.colour
	}
	if k.guide {
		pen.Width = max(pen.Width, 1.1)
	}
	if k.halo {
		pen.Width, pen.Deep = 1+4.5*usualWidth, paint.Colour{}
	}
	if k.stale {
		wash := func(c paint.Colour) paint.Colour { return p.faded(paint.Mix(c, p.muted, 0.4), 0.45) }
		pen.Colour, pen.Far, pen.Deep = wash(pen.Colour), wash(pen.Far), paint.Colour{}
	}
	return pen
}

// pens returns the pens that draw a stroke, one over the other.
func (p *panePainter) pens(k stroke, usualWidth float64) []paint.Pen {
	pen := p.pen(k, usualWidth)
	if !k.hollow {
		return []paint.Pen{pen}
	}
	pen.Width = min(pen.Width, max(4.5, 0.55*p.gap))
	return []paint.Pen{pen, {Colour: p.paper, Width: 0.62 * pen.Width}}
}

func (p *panePainter) drawPoints(s paint.Surface, f figure) {
	// Where points crowd, the edges between them show them better than dots.
	linked := !f.stale && p.Sketch == nil && slices.ContainsFunc(f.strokes, func(k stroke) bool {
		return !k.aside && 2*k.links.Len() >= p.Plane.cloud.Len()-1
	})
	if p.Hidden&PointLayer != 0 || linked && p.gap < roomForDots {
		return
	}
	pen := paint.Pen{Colour: p.faded(p.ink, 0.85), Width: p.dotWidth}
	switch {
	case p.gap < roomForDots:
		pen.Colour, pen.Deep = p.muted, p.ink
	case p.gap < roomForLabels && f.quiet:
		pen.Colour = p.faded(p.muted, 0.6)
	case p.gap < roomForArrows && p.Dark:
		pen.Colour = p.muted // bright specks would bleach the edges
	}
	s.Dots(p.Plane.cloud, p.pane.transform, pen)
}

func (p *panePainter) drawSelection(s paint.Surface) {
	if len(p.Selected) == 0 {
		return
	}
	selected, width := p.Plane.cloud.Subset(p.Selected, p.Drag), p.dotWidth
	// A few are ringed so that they can be found in any crowd.
	const few = 5000
	if selected.Len() > few && p.gap < roomForArrows {
		s.Dots(selected, p.pane.transform, paint.Pen{Colour: p.selection, Width: 1.3 * width})
		return
	}
	width = max(width, 2.5)
	s.Dots(selected, p.pane.transform, paint.Pen{Colour: p.selection, Width: 1.5*width + 5})
	s.Dots(selected, p.pane.transform, paint.Pen{Colour: p.paper, Width: 1.3*width + 1})
	s.Dots(selected, p.pane.transform, paint.Pen{Colour: p.ink, Width: width})
}

// drawArrows puts an arrowhead on each edge that is long enough for one.
func (p *panePainter) drawArrows(s paint.Surface, k stroke) {
	if k.arrows == 0 || p.gap < roomForAsides {
		return
	}
	const bands = 8
	var heads [bands][][]Point
	pen := p.pen(k, p.lineWidth)
	size := 2.5 + 3.4*pen.Width
	shortest := 1.6*size + p.dotWidth
	if p.gap < roomForArrows {
		shortest *= 2.2
	}
	for batch := range k.links.Near(p.seen) {
		for _, edge := range batch {
			from, to, seen := p.pane.body().Clip(p.pane.ToScreen(edge.From), p.pane.ToScreen(edge.To))
			if k.arrows == backward {
				from, to = to, from
			}
			if seen && geom.Distance(from, to) >= shortest {
				band := int(edge.Shade) * bands / 256
				heads[band] = append(heads[band], arrowhead(from, to, size))
			}
		}
	}
	for band, polygons := range heads {
		s.Polygons(paint.Mix(pen.Colour, pen.Far, (float64(band)+0.5)/bands), polygons...)
	}
}

// arrowhead returns one in the middle of the segment, pointing to its end.
func arrowhead(from, to Point, size float64) []Point {
	middle, unit := geom.Lerp(from, to, 0.5), size/geom.Distance(from, to)
	dx, dy := (to.X-from.X)*unit, (to.Y-from.Y)*unit
	corner := func(along, aside float64) Point {
		return geom.Pt(middle.X+along*dx-aside*dy, middle.Y+along*dy+aside*dx)
	}
	return []Point{corner(0.65, 0), corner(-0.45, 0.42), corner(-0.25, 0), corner(-0.45, -0.42)}
}

// shape is the look of a marker.
type shape uint8

const (
	diamond shape = iota
	triangle
	square
	ring
)

var outlines = [...][]Point{
	diamond:  {{X: 0, Y: -1.1}, {X: 1.1, Y: 0}, {X: 0, Y: 1.1}, {X: -1.1, Y: 0}},
	triangle: {{X: 1.2, Y: 0}, {X: -0.7, Y: 1.05}, {X: -0.7, Y: -1.05}},
	square:   {{X: -0.75, Y: -0.75}, {X: 0.75, Y: -0.75}, {X: 0.75, Y: 0.75}, {X: -0.75, Y: 0.75}},
}

func (p *panePainter) drawMarker(s paint.Surface, shape shape, at Point, radius float64) {
	if shape == ring {
		s.Disc(at, radius, p.selection)
		s.Disc(at, 0.68*radius, p.paper)
		s.Disc(at, 0.42*radius, p.ink)
		return
	}
	fill := func(c paint.Colour, radius float64) {
		var polygon []Point
		for _, corner := range outlines[shape] {
			polygon = append(polygon, geom.Pt(at.X+radius*corner.X, at.Y+radius*corner.Y))
		}
		s.Polygons(c, polygon)
	}
	fill(p.paper, radius+2)
	fill(p.ink, radius)
	if shape == diamond {
		fill(p.root, 0.72*radius)
	}
}
