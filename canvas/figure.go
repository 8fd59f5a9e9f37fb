package canvas

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/treetour/treetour/canvas/internal/paint"
	"github.com/treetour/treetour/canvas/internal/spatial"
)

// figure is what one pane shows, before anything is known of its size.
type figure struct {
	number  string // its place among the stages, if it is one
	title   string
	details []string
	stale   bool
	quiet   bool     // the points are faint, so that a few edges stand out
	strokes []stroke // lowest first
	markers []marker
}

// stroke is a set of edges drawn alike.
type stroke struct {
	links       *spatial.Links
	trace       paint.Trace
	legend      string // empty to leave it out of the legend
	colour, far paint.Colour
	weight      float64 // its width beside the usual one
	halo        bool    // a broad band beneath other strokes
	hollow      bool    // only its outline is drawn
	dashed      bool
	aside       bool // left out where points are crowded
	guide       bool // drawn only where points are too crowded for arrows
	arrows      direction
	stale       bool
}

// direction says which way arrows point along links.
type direction int8

const (
	forward  direction = 1
	backward direction = -1 // trees link child to parent, but lead away from the root
)

// marker singles out a point.
type marker struct {
	plane *Plane
	point int32
	shape shape
	name  string // what it marks, such as "root"; may be empty
}

func (s Scene) figure(pane int, c *palette) figure {
	if s.Slide != nil {
		return s.Slide.figure(c)
	}
	var f figure
	switch s.viewOf(pane) {
	case SpanningTree:
		f = s.spanningFigure(c)
	case IncreasedTree:
		f = s.increasedFigure(c)
	case TourOnly:
		f = s.tourFigure(c)
	case Overlay:
		f = s.overlayFigure(c)
	case SideBySide:
		f = s.comparedFigure(pane, c)
	case Difference:
		f = s.differenceFigure(c)
	}
	for i, links := range s.Plane.fixed {
		fixed := stroke{links: links, trace: paint.Trace{Class: "fixed"}, colour: c.ink, weight: 1.7}
		if i == 0 {
			fixed.legend = "fixed edge"
		}
		if view := s.viewOf(pane); view != SpanningTree && view != IncreasedTree {
			f.strokes = append(f.strokes, fixed)
		}
	}
	return f
}

func (s Scene) spanningFigure(c *palette) figure {
	f, t := figure{number: "1", title: "Rooted minimum spanning tree"}, s.Trees
	if t == nil {
		return f
	}
	if t.heldKarp {
		f.title = "Rooted Held–Karp tree"
	}
	f.details = []string{"Weight " + t.plane.FormatLength(t.spanning.weight)}
	s.addSubtree(&f, t.spanning, c)
	s.addTree(&f, stroke{
		links: t.spanning.links, legend: "edge, near root to far",
		colour: c.treeNear, far: c.treeFar, weight: 1, arrows: backward,
	})
	s.addTree(&f, stroke{links: t.trunk, legend: "trunk", colour: c.treeNear, weight: 1.7, guide: true})
	s.addRoot(&f)
	return f
}

func (s Scene) increasedFigure(c *palette) figure {
	f, t := figure{number: "2", title: "Degree-increased tree"}, s.Trees
	if t == nil {
		return f
	}
	f.title += ", D = " + strconv.Itoa(t.degree)
	f.details = []string{"Weight " + t.plane.FormatLength(t.increased.weight), countOf(t.moved.Len(), "edge") + " moved"}
	s.addSubtree(&f, t.increased, c)
	s.addTree(&f, stroke{links: t.removed, legend: "was here", colour: c.faded(c.muted, 0.6), weight: 0.6, dashed: true, aside: true})
	s.addTree(&f, stroke{links: t.moved, legend: "moved", colour: c.moved, weight: 0.75, arrows: backward})
	s.addTree(&f, stroke{links: t.kept, legend: "kept", colour: c.tree, weight: 0.9, arrows: backward})
	s.addRoot(&f)
	return f
}

func (s Scene) tourFigure(c *palette) figure {
	f := figure{number: "3", title: "Optimal shortcut tour"}
	if s.Trees != nil && s.Hidden&SpanningLayer == 0 && s.Sketch == nil {
		f.strokes = append(f.strokes, stroke{
			links: s.Trees.spanning.links, trace: paint.Trace{Class: "tree"}, legend: "spanning tree",
			colour: c.treeFaint, weight: 0.75, aside: true, stale: s.Stale,
		})
	}
	s.addFirstTour(&f, c)
	return f
}

func (s Scene) overlayFigure(c *palette) figure {
	var f figure
	if t := s.Trees; t != nil {
		// The tree is broad and pale, so that it shows where the tour follows it.
		if s.Hidden&SpanningLayer == 0 {
			s.addTree(&f, stroke{links: t.spanning.links, legend: "spanning tree", colour: c.faded(c.tree, 0.42), weight: 2.2})
		}
		if s.Hidden&IncreasedLayer == 0 {
			if s.Hidden&SpanningLayer != 0 {
				s.addTree(&f, stroke{links: t.kept, legend: "kept", colour: c.tree, weight: 0.7, arrows: backward})
			}
			s.addTree(&f, stroke{links: t.moved, legend: "moved", colour: c.moved, weight: 0.7, arrows: backward})
		}
		if len(f.strokes) > 0 {
			s.addRoot(&f)
		}
	}
	if s.Hidden&TourLayer == 0 {
		s.addFirstTour(&f, c)
	} else if s.Trees != nil {
		s.addSubtree(&f, s.Trees.increased, c)
	}
	if f.title != "" && len(f.details) > 0 {
		f.details = append([]string{f.title}, f.details...)
	}
	if s.Trees != nil {
		f.details = append(f.details, "Tree weight "+s.Trees.plane.FormatLength(s.Trees.spanning.weight))
	}
	f.title = "Overlay"
	return f
}

func (s Scene) addTree(f *figure, edges stroke) {
	edges.trace.Class, edges.stale = "tree", s.Stale
	f.strokes, f.stale = append(f.strokes, edges), f.stale || s.Stale
}

func (s Scene) addRoot(f *figure) {
	f.mark(s.Trees.plane, s.Trees.spanning.Root(), diamond, "root")
}

func (f *figure) mark(p *Plane, point int32, shape shape, name string) {
	if p.cloud.Has(point) {
		f.markers = append(f.markers, marker{plane: p, point: point, shape: shape, name: name})
	}
}

// focus returns the subtree of the one selected point, or nil.
func (s Scene) focus(t *tree) *subtree {
	if len(s.Selected) != 1 || s.Stale || !s.Trees.plane.cloud.Has(s.Selected[0]) {
		return nil
	}
	return t.subtree(s.Selected[0])
}

func (s Scene) addSubtree(f *figure, t *tree, c *palette) {
	if sub := s.focus(t); sub != nil {
		f.addHighlight(sub.links, "subtree of "+s.Trees.plane.Label(sub.node)+": "+countOf(sub.size, "point"), c)
	}
}

func (f *figure) addHighlight(links *spatial.Links, legend string, c *palette) {
	band := stroke{links: links, trace: paint.Trace{Class: "highlight"}, legend: legend, colour: c.highlight, halo: true}
	f.strokes = append([]stroke{band}, f.strokes...)
}

func (s Scene) addFirstTour(f *figure, c *palette) {
	if s.Sketch != nil {
		s.addSketch(f, c)
		return
	}
	if len(s.Tours) == 0 {
		s.addEnds(f)
		return
	}
	tour := s.Tours[0]
	if s.Trees != nil && tour.Path != nil && !tour.Stale && len(s.Trees.increased.Parent) == tour.Path.plane.cloud.Len() {
		if sub := s.focus(s.Trees.increased); sub != nil {
			f.addHighlight(tour.Path.within(sub), "covers the subtree", c)
		}
	}
	f.addTour(tour, c)
}

func (f *figure) addTour(t Tour, c *palette) {
	f.title, f.stale = cmp.Or(t.Name, f.title, "Tour"), f.stale || t.Stale
	if t.Path == nil {
		f.details = append(f.details, "Run it again to see it")
		return
	}
	path, route := t.Path, t.Path.plane.in.Route
	f.details = append(f.details, "Length "+path.plane.FormatLength(path.length))
	if t.Note != "" {
		f.details = append(f.details, strings.Split(t.Note, separator)...)
	}
	edges := stroke{
		links: path.links, trace: paint.Trace{Class: "tour", First: max(0, path.first)}, legend: "tour",
		colour: c.tour(t.Colour), weight: 1.2, stale: t.Stale,
	}
	if route.Open || route.HasStart {
		edges.arrows = forward
		f.mark(path.plane, path.first, triangle, "start")
	}
	if route.Open {
		edges.legend = "path"
		f.mark(path.plane, path.last, square, "end")
	}
	f.strokes = append(f.strokes, edges)
}

// addEnds marks the route's chosen ends while there is no tour.
func (s Scene) addEnds(f *figure) {
	route := s.Plane.in.Route
	if route.HasStart {
		f.mark(s.Plane, route.Start, triangle, "start")
	}
	if route.HasEnd {
		f.mark(s.Plane, route.End, square, "end")
	}
}

func (s Scene) addSketch(f *figure, c *palette) {
	p, next, length := s.Plane, s.Plane.unlinked(), 0.0
	for i := 1; i < len(s.Sketch); i++ {
		if a, b := s.Sketch[i-1], s.Sketch[i]; p.cloud.Has(a) && p.cloud.Has(b) {
			next[a] = b
			length += p.in.Distance(a, b)
		}
	}
	f.title = "Your tour"
	f.details = []string{
		formatCount(len(s.Sketch)) + " of " + countOf(p.cloud.Len(), "point"),
		"Length so far " + p.FormatLength(length),
	}
	f.strokes = append(f.strokes, stroke{
		links: p.link(next, nil), trace: paint.Trace{Class: "tour"}, legend: "drawn so far",
		colour: c.selection, weight: 1.3, arrows: forward,
	})
	if len(s.Sketch) > 0 {
		f.mark(p, s.Sketch[0], triangle, "start")
	}
	if len(s.Sketch) > 1 {
		f.mark(p, s.Sketch[len(s.Sketch)-1], ring, "")
	}
}
