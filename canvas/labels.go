package canvas

import (
	"cmp"
	"slices"

	"github.com/treetour/treetour/canvas/internal/geom"
	"github.com/treetour/treetour/canvas/internal/label"
	"github.com/treetour/treetour/canvas/internal/paint"
)

// drawLabels names the markers, and the points too if there is room.
func (p *panePainter) drawLabels(s paint.Surface, f figure) {
	board, points := label.NewBoard(p.pane.body()), p.pointsToLabel()
	p.drawNote(s, board)
	if p.gap >= roomForAsides {
		for _, k := range f.strokes {
			p.avoid(board, k)
		}
	}
	for _, point := range points {
		at := p.pane.ToScreen(p.Plane.At(point))
		board.Take(geom.Span(at, at).Grow(p.dotWidth/2 - 1))
	}
	for _, m := range f.markers {
		at := p.pane.ToScreen(m.plane.At(m.point))
		board.Take(geom.Span(at, at).Grow(p.markerRadius() - 2))
	}
	place := func(at Point, distance float64, text string, font paint.Font) bool {
		const widest = 150
		text = font.Shorten(text, widest)
		left, ok := board.Place(at, distance, font.Width(text), 0.85*font.Size)
		if ok && p.gap < roomForDots && font.Bold {
			s.Fill(geom.Box(left.X, left.Y-font.Size/2, font.Width(text), font.Size).Grow(1.5), p.paper) // a halo is lost in a crowd
		}
		if ok {
			s.Text(left, text, font)
		}
		return ok
	}
	named := map[int32]bool{}
	for _, m := range f.markers {
		at, text := p.pane.ToScreen(m.plane.At(m.point)), m.name
		if !p.pane.Holds(at) || text == "" && named[m.point] {
			continue
		}
		switch {
		case text == "":
			text = m.plane.label(m.point, s.Legible)
		case slices.Contains(points, m.point) && !named[m.point]:
			text = m.plane.label(m.point, s.Legible) + " (" + text + ")"
		}
		if place(at, p.markerRadius()+3.5, text, paint.Font{Size: 11.5, Bold: true, Colour: p.ink, Halo: p.paper}) {
			named[m.point] = true
		}
	}
	broad := slices.ContainsFunc(f.strokes, func(k stroke) bool { return k.hollow })
	font := paint.Font{Size: geom.Clamp(8.5+p.gap/20, 9.5, 11.5), Colour: p.muted, Halo: p.paper}
	for _, point := range points {
		distance := p.dotWidth/2 + 3.5
		if broad || len(p.Selected) <= len(points) && slices.Contains(p.Selected, point) {
			distance += 4
		}
		if !named[point] {
			place(p.pane.ToScreen(p.Plane.At(point)), distance, p.Plane.label(point, s.Legible), font)
		}
	}
	if p.Plane.globe != nil {
		p.drawDegrees(s, board)
	}
}

// drawNote says, in the last pane, how the drawing differs from the instance.
func (p *panePainter) drawNote(s paint.Surface, board *label.Board) {
	note := p.Plane.Note()
	if note == "" || !p.pane.last {
		return
	}
	font := paint.Font{Size: 10.5, Colour: p.muted, Halo: p.paper}
	lines := font.Wrap(note, p.pane.body().Width()-2*padding, 2)
	for i, line := range lines {
		at := geom.Pt(p.pane.Min.X+padding, p.pane.Max.Y+6-13*float64(len(lines)-i))
		s.Text(at, line, font)
		board.Take(geom.Box(at.X, at.Y-font.Size/2, font.Width(line), font.Size))
	}
}

func (p *panePainter) avoid(board *label.Board, k stroke) {
	const mostBatches = 64 // more than a pane with room for labels holds, unless edges are wild
	batches := 0
	for batch := range k.links.Near(p.seen) {
		if batches++; batches > mostBatches {
			return
		}
		for _, edge := range batch {
			board.Avoid(p.pane.ToScreen(edge.From), p.pane.ToScreen(edge.To))
		}
	}
}

// pointsToLabel returns the points in view, or none if they are too many.
func (p *panePainter) pointsToLabel() []int32 {
	const roomEach, mostPoints, fewPoints = 45 * 45, 500, 20
	room, body := float64(roomForLabels), p.pane.body()
	if p.Plane.in.Names != nil {
		room *= 0.6 // names are worth some clutter
	}
	most := min(mostPoints, int(body.Width()*body.Height()/roomEach))
	if p.gap < room {
		most = min(most, fewPoints)
	}
	if p.Hidden&LabelLayer != 0 {
		return nil
	}
	var points []int32
	for point := range p.Plane.cloud.Within(p.seen) {
		if points = append(points, point); len(points) > most {
			return nil
		}
	}
	slices.Sort(points)
	return points
}

// Label returns what pictures call a point: its name, or its id if it has no
// name that their typeface can set.
func (p *Plane) Label(point int32) string { return p.label(point, paint.Legible) }

func (p *Plane) label(point int32, legible func(string) bool) string {
	var name string
	if p.in.Names != nil && legible(p.in.Names[point]) {
		name = p.in.Names[point]
	}
	return cmp.Or(name, p.in.ID(point))
}
