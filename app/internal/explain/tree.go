package explain

import (
	"cmp"
	"slices"

	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

const noRoot = -1

// edgesOf returns a tree's edges from parent to child, parents first.
func edgesOf(tree tsp.Tree) []tsp.Edge {
	edges := make([]tsp.Edge, 0, len(tree.Order))
	for _, child := range tree.Order[1:] {
		edges = append(edges, tsp.Edge{A: tree.Parent[child], B: child})
	}
	return edges
}

// shortestFirst returns a tree's edges in the order in which Kruskal's
// algorithm takes them.
func (t teller) shortestFirst(tree tsp.Tree) []tsp.Edge {
	type measured struct {
		tsp.Edge
		length float64
	}
	edges := edgesOf(tree)
	sorted := make([]measured, len(edges))
	for i, e := range edges {
		sorted[i] = measured{e, t.in.Distance(e.A, e.B)}
	}
	slices.SortFunc(sorted, func(a, b measured) int { return cmp.Or(cmp.Compare(a.length, b.length), int(a.B-b.B)) })
	for i, m := range sorted {
		edges[i] = m.Edge
	}
	return edges
}

func (t teller) grow() {
	edges, n := t.shortestFirst(t.best.Spanning), t.in.Len()
	kind, rule := "the minimum spanning tree, the shortest set of edges that joins them", "the shortest that joins two separate pieces"
	if t.options.Tree == solver.TreeHeldKarp {
		kind, rule = "a Held–Karp tree, a short network that joins them with few forks", "which joins two separate pieces"
	}
	t.say(func() canvas.Step {
		return canvas.Step{
			Figures: plural(n, "point", "points"), Root: noRoot,
			Caption: sprintf("To find a short %s through these %d points, first build %s.", t.journey(), n, kind),
		}
	})
	t.each(len(edges), func(first, end int) canvas.Step {
		s := canvas.Step{
			Figures: sprintf("%d of %d edges · Weight %s", end, len(edges), t.total(edges[:end])), Root: noRoot,
			Parts: []canvas.Part{
				{Role: canvas.HighlightedEdges, Legend: "just added", Edges: edges[first:end]},
				{Role: canvas.TreeEdges, Legend: "tree so far", Edges: edges[:end]},
			},
		}
		last := edges[end-1]
		if length := t.total(edges[end-1 : end]); end-first == 1 {
			s.Ringed = []int32{last.A, last.B}
			s.Caption = sprintf("Add the edge of length %s between %s and %s, %s.", length, t.name(last.A), t.name(last.B), rule)
		} else {
			s.Caption = sprintf("Add the next %d edges, none longer than %s, each one %s.", end-first, length, rule)
		}
		return s
	})
}

func (t teller) root() {
	tree := t.best.Spanning
	t.say(func() canvas.Step {
		return canvas.Step{
			Figures: "Weight " + t.length(t.in.Weight(tree)), Root: tree.Root(),
			Caption: sprintf("Make %s the root: every edge now leads away from it, from a parent to a child, "+
				"and a point with all that lies beyond it is a subtree.", t.name(tree.Root())),
			Parts: []canvas.Part{{Role: canvas.RootedEdges, Legend: "from parent to child", Edges: edgesOf(tree)}},
		}
	})
}

func (t teller) double() {
	tree := t.best.Spanning
	t.say(func() canvas.Step {
		walk := t.length(2 * t.in.Weight(tree))
		return canvas.Step{
			Figures: "Length " + walk, Root: tree.Root(),
			Caption: sprintf("Double every edge: a walk round the outside of the tree, of length %s, "+
				"reaches every point, but comes back to many of them.", walk),
			Parts: []canvas.Part{{Role: canvas.DoubledEdges, Legend: "there and back", Edges: edgesOf(tree)}},
		}
	})
}

// legsOf returns a tour's legs in order, from the given point if it is closed.
func (t teller) legsOf(tour tsp.Tour, from int32) []tsp.Edge {
	count, start := len(tour), slices.Index(tour, from)
	if t.in.Route.Open {
		count, start = count-1, 0
	}
	legs := make([]tsp.Edge, count)
	for i := range legs {
		legs[i] = tsp.Edge{A: tour[(start+i)%len(tour)], B: tour[(start+i+1)%len(tour)]}
	}
	return legs
}

// walkLegs returns the legs of the depth-first tour in the direction of the
// walk, which descends tree edges; the solver's normal form may run against it.
func (t teller) walkLegs() []tsp.Edge {
	tree := t.best.Spanning
	legs, descents := t.legsOf(t.rough.Tour, tree.Root()), 0
	for _, leg := range legs {
		if tree.Parent[leg.B] == leg.A {
			descents++
		} else if tree.Parent[leg.A] == leg.B {
			descents--
		}
	}
	if descents < 0 && !t.in.Route.Open {
		slices.Reverse(legs)
		for i, leg := range legs {
			legs[i] = tsp.Edge{A: leg.B, B: leg.A}
		}
	}
	return legs
}

func (t teller) depthFirst() {
	tree, legs := t.best.Spanning, t.walkLegs()
	shortcut := func(leg tsp.Edge) bool { return tree.Parent[leg.B] != leg.A && tree.Parent[leg.A] != leg.B }
	picture := func(first, end int) canvas.Step {
		return canvas.Step{
			Figures: sprintf("%d of %d legs · Length %s", end, len(legs), t.total(legs[:end])), Root: tree.Root(),
			Parts: []canvas.Part{
				{Role: canvas.HighlightedEdges, Legend: "just walked", Edges: legs[first:end]},
				{Role: canvas.FaintEdges, Legend: "tree", Edges: edgesOf(tree)},
				{Role: canvas.RoughTourEdges, Legend: "depth-first " + t.journey(), Edges: legs[:end]},
			},
		}
	}
	// An event is a run along the tree, up to and with the next shortcut.
	ends := []int{0}
	for i, leg := range legs {
		if shortcut(leg) || i == len(legs)-1 {
			ends = append(ends, i+1)
		}
	}
	t.each(len(ends)-1, func(first, end int) canvas.Step {
		s, from, last := picture(ends[first], ends[end]), legs[ends[first]].A, legs[ends[end]-1]
		s.Ringed = []int32{last.A, last.B}
		switch {
		case end-first > 1:
			s.Ringed = nil
			s.Caption = sprintf("Follow the walk for %d more legs, cutting straight across wherever it would revisit points.",
				ends[end]-ends[first])
		case !shortcut(last):
			s.Caption = sprintf("Follow the walk from %s to %s.", t.name(from), t.name(last.B))
		case from == last.A:
			s.Caption = sprintf("From %s the walk would revisit points, so cut straight across to %s.", t.name(from), t.name(last.B))
		default:
			s.Caption = sprintf("Follow the walk from %s to %s; it would then revisit points, so cut straight across to %s.",
				t.name(from), t.name(last.A), t.name(last.B))
		}
		return s
	})
	t.say(func() canvas.Step {
		s := picture(len(legs), len(legs))
		s.Caption = sprintf("This textbook %s has length %s, but it is only one of the ways to cut the walk short.",
			t.journey(), t.length(t.rough.Length))
		return s
	})
}

// moves returns the edges that the degree-increasing pass removed, and where
// each move's share of them ends. A move hands all of a node's children to its
// parent; the pass goes breadth first, and moves no node twice.
func (t teller) moves() (removed []tsp.Edge, ends []int) {
	before := t.best.Spanning
	removed = slices.DeleteFunc(edgesOf(before), func(e tsp.Edge) bool { return t.best.Increased.Parent[e.B] == e.A })
	depths := depthsOf(before)
	slices.SortFunc(removed, func(a, b tsp.Edge) int {
		return int(cmp.Or(depths[a.A]-depths[b.A], a.A-b.A, a.B-b.B))
	})
	ends = []int{0}
	for i, e := range removed {
		if i+1 == len(removed) || removed[i+1].A != e.A {
			ends = append(ends, i+1)
		}
	}
	return removed, ends
}

func depthsOf(tree tsp.Tree) []int32 {
	depths := make([]int32, len(tree.Order))
	for _, node := range tree.Order[1:] {
		depths[node] = depths[tree.Parent[node]] + 1
	}
	return depths
}

func (t teller) increase() {
	before, after := t.best.Spanning, t.best.Increased
	removed, ends := t.moves()
	limit := cmp.Or(t.options.Degree, solver.DefaultDegree)
	picture := func(first, end int) canvas.Step {
		moved, gone := make([]tsp.Edge, ends[end]), make([]bool, t.in.Len())
		for i, e := range removed[:ends[end]] {
			moved[i], gone[e.B] = tsp.Edge{A: after.Parent[e.B], B: e.B}, true
		}
		return canvas.Step{
			Figures: sprintf("Degree limit D = %d · %d of %s", limit, end, plural(len(ends)-1, "move", "moves")), Root: before.Root(),
			Parts: []canvas.Part{
				{Role: canvas.HighlightedEdges, Legend: "just moved", Edges: moved[ends[first]:]},
				{Role: canvas.RemovedEdges, Legend: "was here", Edges: removed[ends[first]:ends[end]]},
				{Role: canvas.RootedEdges, Legend: "kept", Edges: slices.DeleteFunc(edgesOf(before), func(e tsp.Edge) bool { return gone[e.B] })},
				{Role: canvas.MovedEdges, Legend: "moved", Edges: moved},
			},
		}
	}
	t.say(func() canvas.Step {
		s := picture(0, 0)
		s.Caption = sprintf("A point may hand its children to its parent if that leaves the parent at most %d: "+
			"every earlier shortcut stays possible, and new ones appear.", limit)
		if len(removed) == 0 {
			s.Caption = sprintf("With a degree limit of %d no point can hand its children to its parent, so the tree stays as it is.", limit)
		}
		return s
	})
	t.each(len(ends)-1, func(first, end int) canvas.Step {
		s, edge, count := picture(first, end), removed[ends[first]], ends[end]-ends[first]
		s.Caption = sprintf("The next %d points, working outward from the root, hand %d children to their parents.", end-first, count)
		if parent := after.Parent[edge.B]; end-first == 1 {
			children := sprintf("the %d children", count)
			if count == 1 {
				children = "the child"
			}
			s.Ringed = []int32{edge.A, parent}
			s.Caption = sprintf("Hand %s of %s to its parent, %s.", children, t.name(edge.A), t.name(parent))
		}
		return s
	})
}
