package canvas

import (
	"slices"
	"strings"

	"github.com/treetour/treetour/canvas/internal/geom"
	"github.com/treetour/treetour/canvas/internal/paint"
	"github.com/treetour/treetour/solver/tsp"
)

func drawTitle(s paint.Surface, page geom.Rect, title string, c *palette) {
	font := paint.Font{Size: 17, Bold: true, Colour: c.ink}
	s.Fill(geom.Box(0, 0, page.Width(), titleHeight), c.paper)
	s.Text(geom.Pt(padding, titleHeight/2), font.Shorten(title, page.Width()-2*padding), font)
}

func (p *panePainter) drawHeader(s paint.Surface, f figure) {
	frame := p.pane.frame
	left, right, first, second := frame.Min.X+padding, frame.Max.X-padding, frame.Min.Y+16, frame.Min.Y+35
	heading, x := paint.Font{Size: 13.5, Bold: true, Colour: p.ink}, left
	if f.number != "" && p.View == Stages {
		const radius = 8.5
		digit := paint.Font{Size: 11.5, Bold: true, Colour: p.paper}
		s.Disc(geom.Pt(x+radius, first), radius, p.ink)
		s.Text(geom.Pt(x+radius-digit.Width(f.number)/2, first), f.number, digit)
		x += 2*radius + 6
	}
	s.Text(geom.Pt(x, first), heading.Shorten(f.title, right-x), heading)

	font, details := paint.Font{Size: 12, Colour: p.muted}, strings.Join(f.details, separator)
	if f.stale {
		const warning = "Out of date"
		alert := paint.Font{Size: 12, Bold: true, Colour: p.moved}
		s.Text(geom.Pt(left, second), warning, alert)
		left += alert.Width(warning) + 8
	}
	s.Text(geom.Pt(left, second), font.Shorten(details, right-left), font)
	// The scale bar takes whichever line has room for it.
	if !p.drawScaleBar(s, left+font.Width(details), geom.Pt(right, second)) {
		p.drawScaleBar(s, x+heading.Width(f.title), geom.Pt(right, first))
	}
}

// drawScaleBar draws one that ends at a point, if it fits after left.
func (p *panePainter) drawScaleBar(s paint.Surface, left float64, end Point) bool {
	if p.Plane.in.Metric == tsp.Explicit || p.Plane.cloud.Len() == 0 {
		return true // the drawing has no scale
	}
	length := geom.Round(geom.Clamp(p.pane.frame.Width()/7, 40, 100) / p.pane.Scale())
	text := formatMultiple(length, length)
	switch {
	case p.Plane.globe != nil && length < 1:
		text = formatMultiple(1000*length, 1000*length) + " m"
	case p.Plane.globe != nil:
		text += " km"
	}
	font, start := paint.Font{Size: 10.5, Colour: p.muted}, end.X-length*p.pane.Scale()
	at := geom.Pt(start-5-font.Width(text), end.Y)
	if at.X < left+12 {
		return false
	}
	s.Text(at, text, font)
	s.Line(paint.Pen{Colour: p.muted, Width: 1},
		geom.Pt(start, end.Y-3), geom.Pt(start, end.Y+3), geom.Pt(end.X, end.Y+3), geom.Pt(end.X, end.Y-3))
	return true
}

// legendEntry is a sample of something in the drawing, with its meaning.
type legendEntry struct {
	text  string
	width float64 // of the sample
	draw  func(left Point)
}

func (p *panePainter) legend(s paint.Surface, f figure) []legendEntry {
	var entries []legendEntry
	for _, m := range f.markers {
		if m.name != "" {
			entries = append(entries, legendEntry{m.name, 11, func(left Point) {
				p.drawMarker(s, m.shape, geom.Pt(left.X+5.5, left.Y), 5)
			}})
		}
	}
	for _, k := range slices.Backward(f.strokes) {
		if k.legend != "" {
			const width = 22
			entries = append(entries, legendEntry{k.legend, width, func(left Point) { p.drawSample(s, k, left, width) }})
		}
	}
	return entries
}

func (p *panePainter) drawSample(s paint.Surface, k stroke, left Point, width float64) {
	pen := p.pen(k, 1.8)
	from, to := geom.Pt(left.X+pen.Width/2, left.Y), geom.Pt(left.X+width-pen.Width/2, left.Y)
	if k.hollow {
		for _, pen := range p.pens(k, 1.8) {
			s.Line(pen, from, to)
		}
		return
	}
	pieces := 1.0
	if pen.Far != pen.Colour {
		pieces = 6
	}
	for i := 0.0; i < pieces; i++ {
		piece := pen
		piece.Colour = paint.Mix(pen.Colour, pen.Far, i/max(1, pieces-1))
		s.Line(piece, geom.Lerp(from, to, i/pieces), geom.Lerp(from, to, (i+1)/pieces))
	}
	if k.arrows != 0 && p.gap >= roomForAsides {
		s.Polygons(paint.Mix(pen.Colour, pen.Far, 0.5), arrowhead(from, to, 8))
	}
}

// drawLegend sets the entries in the lines that there are, in smaller type if
// they would not fit.
func (p *panePainter) drawLegend(s paint.Surface, f figure) {
	const afterSample, afterEntry, smallest = 5, 13, 9
	frame, entries := p.pane.frame, p.legend(s, f)
	left, right := frame.Min.X+padding, frame.Max.X-padding
	lines := int(legendHeight(p.pane.View, frame.Width()) / legendLine)
	font := paint.Font{Size: 11, Colour: p.muted}
	flow := func(place func(e legendEntry, x float64, line int)) (fits bool) {
		x, line := left, 0
		for _, e := range entries {
			width := e.width + afterSample + font.Width(e.text)
			if x+width > right && x > left && line+1 < lines {
				x, line = left, line+1
			}
			place(e, x, line)
			x += width + afterEntry
		}
		return x-afterEntry <= right
	}
	for font.Size > smallest && !flow(func(legendEntry, float64, int) {}) {
		font.Size -= 0.5
	}
	flow(func(e legendEntry, x float64, line int) {
		y, start := p.pane.Max.Y+4+legendLine*(float64(line)+0.5), x+e.width+afterSample
		if text := font.Shorten(e.text, right-start+0.01); text != "" {
			e.draw(geom.Pt(x, y))
			s.Text(geom.Pt(start, y), text, font)
		}
	})
}
