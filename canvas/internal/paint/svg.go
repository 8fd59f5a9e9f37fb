package paint

import (
	"bufio"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/treetour/treetour/canvas/internal/geom"
	"github.com/treetour/treetour/canvas/internal/spatial"
)

// svg writes a vector drawing. Edges and dots are cut to the clip by geometry,
// since pen plotters ignore clip paths.
type svg struct {
	ctx   context.Context
	out   *bufio.Writer // keeps the first error until Flush
	clip  geom.Rect
	clips *int // how many clip paths have been named
}

// WriteSVG writes what draw draws, on a page of the given size in pixels.
func WriteSVG(ctx context.Context, w io.Writer, width, height int, scale float64, draw func(Surface)) error {
	s := svg{ctx: ctx, out: bufio.NewWriter(w), clip: geom.Box(0, 0, float64(width)/scale, float64(height)/scale), clips: new(int)}
	fmt.Fprintf(s.out, xml.Header+`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %s" `+
		`font-family="Liberation Sans, Arial, Helvetica, sans-serif" stroke-linecap="round" stroke-linejoin="round">`+"\n",
		width, height, pair(s.clip.Max))
	draw(s)
	s.put("</svg>\n")
	if err := ctx.Err(); err != nil {
		return err
	}
	return s.out.Flush()
}

func (s svg) put(text string) { _, _ = s.out.WriteString(text) }

func number(v float64) string  { return strconv.FormatFloat(math.Round(v*1000)/1000, 'f', -1, 64) }
func pair(p geom.Point) string { return number(p.X) + " " + number(p.Y) }
func hex(c Colour) string      { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func rectangle(r geom.Rect) string {
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s"`,
		number(r.Min.X), number(r.Min.Y), number(max(0, r.Width())), number(max(0, r.Height())))
}

func (p Pen) attributes(c Colour) string {
	text := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%s"`, hex(c), number(p.Width))
	if p.Dashed {
		text += fmt.Sprintf(` stroke-dasharray="%s" stroke-linecap="butt"`, number(p.dash()))
	}
	return text
}

func (s svg) Clip(r geom.Rect, draw func(Surface)) {
	*s.clips++
	fmt.Fprintf(s.out, `<clipPath id="clip%d"><rect %s/></clipPath>`+"\n"+`<g clip-path="url(#clip%[1]d)">`+"\n", *s.clips, rectangle(r))
	s.clip = r
	draw(s)
	s.put("</g>\n")
}

func (s svg) Tile(tiles []geom.Rect, draw func(int, Surface)) {
	for i, r := range tiles {
		s.Clip(r, func(tile Surface) { draw(i, tile) })
	}
}

func (s svg) Fill(r geom.Rect, c Colour) {
	fmt.Fprintf(s.out, `<rect %s fill="%s"/>`+"\n", rectangle(r), hex(c))
}

func (s svg) Disc(centre geom.Point, radius float64, c Colour) {
	if s.clip.Grow(radius).Holds(centre) {
		fmt.Fprintf(s.out, `<circle cx="%s" cy="%s" r="%s" fill="%s"/>`+"\n", number(centre.X), number(centre.Y), number(radius), hex(c))
	}
}

func (s svg) Polygons(c Colour, polygons ...[]geom.Point) {
	path := svgPath{svg: s, attributes: `fill="` + hex(c) + `"`}
	for _, polygon := range polygons {
		if s.clip.Meets(geom.Bounds(polygon)) {
			for i, corner := range polygon {
				path.segment(corner, polygon[(i+1)%len(polygon)])
			}
		}
	}
	path.finish()
}

func (s svg) Line(pen Pen, through ...geom.Point) {
	path := svgPath{svg: s, attributes: pen.attributes(pen.Colour)}
	for i := 1; i < len(through); i++ {
		path.clipped(through[i-1], through[i])
	}
	path.finish()
}

// Legible leaves it to the viewer to find a typeface.
func (svg) Legible(string) bool { return true }

func (s svg) Text(at geom.Point, text string, font Font) {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(Printable(text))) // a Builder cannot fail
	weight := ""
	if font.Bold {
		weight = ` font-weight="bold"`
	}
	outline := ""
	if font.Halo.A != 0 {
		outline = ` stroke="` + hex(font.Halo) + `" stroke-width="2.5" paint-order="stroke"`
	}
	fmt.Fprintf(s.out, `<text x="%s" y="%s" font-size="%s" fill="%s"%s%s>%s</text>`+"\n",
		number(at.X), number(at.Y+baseline*font.Size), number(font.Size), hex(font.Colour), weight, outline, escaped.String())
}

// Links writes one path, or one for each band of shades.
func (s svg) Links(links *spatial.Links, t geom.Transform, pen Pen, trace Trace) {
	bands := 1
	if links.Shaded() {
		bands = 16
	}
	for band := range bands {
		colour := pen.shade(uint8(band * 255 / max(1, bands-1)))
		path := svgPath{svg: s, attributes: `class="` + trace.Class + `" ` + pen.attributes(colour)}
		for segment := range links.Walk(trace.First) {
			if s.ctx.Err() != nil {
				return
			}
			if int(segment.Shade)*bands/256 == band {
				path.clipped(t.Apply(segment.From), t.Apply(segment.To))
			}
		}
		path.finish()
	}
}

// Dots writes each dot as a line of no length with round ends, which takes a
// third of the room of a circle.
func (s svg) Dots(cloud *spatial.Cloud, t geom.Transform, pen Pen) {
	path := svgPath{svg: s, attributes: `class="points" ` + pen.attributes(pen.Colour)}
	near := s.clip.Grow(pen.Width)
	for _, run := range cloud.Runs(t.Behind(near)) {
		if s.ctx.Err() != nil {
			return
		}
		for _, point := range run {
			if at := t.Apply(point); near.Holds(at) {
				path.write("M" + pair(at) + "h0")
			}
		}
	}
	path.finish()
}

// svgPath writes one path element, or nothing if it stays empty.
type svgPath struct {
	svg
	attributes string
	commands   int
	start, pen geom.Point
}

func (p *svgPath) write(command string) {
	const perLine = 8
	if p.commands == 0 {
		p.put("<path " + p.attributes + ` d="`)
	} else if p.commands%perLine == 0 {
		p.put("\n")
	}
	p.commands++
	p.put(command)
}

func (p *svgPath) segment(from, to geom.Point) {
	if p.commands == 0 || from != p.pen {
		p.write("M" + pair(from))
		p.start = from
	}
	p.write("L" + pair(to))
	p.pen = to
}

func (p *svgPath) clipped(from, to geom.Point) {
	if from, to, seen := p.clip.Clip(from, to); seen {
		p.segment(from, to)
	}
}

func (p *svgPath) finish() {
	if p.commands == 0 {
		return
	}
	if p.pen == p.start {
		p.put("Z")
	}
	p.put("\"/>\n")
}
