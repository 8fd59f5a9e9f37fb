package explain

import (
	"cmp"
	"slices"

	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/solver/tsp"
)

func sizesOf(tree tsp.Tree) []int32 {
	sizes := make([]int32, len(tree.Order))
	for _, node := range slices.Backward(tree.Order) {
		sizes[node]++
		if parent := tree.Parent[node]; parent >= 0 {
			sizes[parent] += sizes[node]
		}
	}
	return sizes
}

// preorder returns the nodes so that each subtree is one run, its root first.
func preorder(tree tsp.Tree, sizes []int32) (order, places []int32) {
	order, places = make([]int32, len(sizes)), make([]int32, len(sizes))
	next := make([]int32, len(sizes)) // the place of each node's next child
	for _, node := range tree.Order {
		if parent := tree.Parent[node]; parent >= 0 {
			places[node] = next[parent]
			next[parent] += sizes[node]
		}
		order[places[node]], next[node] = node, places[node]+1
	}
	return order, places
}

func (t teller) upsweep() {
	tree := t.best.Increased
	sizes := sizesOf(tree)
	order, places := preorder(tree, sizes)
	// Edge i leads to order[i+1]. Going backward finishes each subtree in turn.
	edges := edgesOf(tsp.Tree{Parent: tree.Parent, Order: order})
	swept := slices.DeleteFunc(slices.Clone(order), func(node int32) bool { return sizes[node] == 1 })
	slices.Reverse(swept)
	t.say(func() canvas.Step {
		return canvas.Step{
			Figures: plural(len(swept), "subtree", "subtrees"), Root: tree.Root(),
			Caption: "Every way of shortcutting covers each subtree in one stretch, " +
				"so the best one can be worked out a subtree at a time, from the leaves up.",
			Parts: []canvas.Part{{Role: canvas.RootedEdges, Legend: "from parent to child", Edges: edges}},
		}
	})
	t.each(len(swept), func(first, end int) canvas.Step {
		node := slices.MaxFunc(swept[first:end], func(a, b int32) int { return cmp.Compare(sizes[a], sizes[b]) })
		latest := places[swept[end-1]]
		var done, waiting []tsp.Edge
		for _, e := range edges {
			if places[e.A] >= latest {
				done = append(done, e)
			} else {
				waiting = append(waiting, e)
			}
		}
		s := canvas.Step{
			Figures: sprintf("%d of %s", end, plural(len(swept), "subtree", "subtrees")), Root: tree.Root(), Ringed: []int32{node},
			Parts: []canvas.Part{
				{Role: canvas.HighlightedEdges, Legend: "this subtree", Edges: edges[places[node]:][:sizes[node]-1]},
				{Role: canvas.FaintEdges, Legend: "waiting", Edges: waiting},
				{Role: canvas.RootedEdges, Legend: "worked out", Edges: done},
			},
		}
		best := t.length(t.best.Sweeps[node])
		s.Caption = sprintf("From what is known of its branches, the best way to start at %s and cover its subtree of %d points has length %s.",
			t.name(node), sizes[node], best)
		if end-first > 1 {
			s.Caption = sprintf("Work out %d more subtrees: the best way to start at %s and cover the largest of them, of %d points, has length %s.",
				end-first, t.name(node), sizes[node], best)
		}
		return s
	})
}

// joins sorts a tour's legs by the node at which the sweep chose them, top
// down: the lowest one that has both ends in its subtree. It returns those
// nodes, and where each one's legs end.
func joins(tree tsp.Tree, legs []tsp.Edge) (nodes []int32, ends []int) {
	sizes := sizesOf(tree)
	order, places := preorder(tree, sizes)
	type join struct {
		place int32
		leg   tsp.Edge
	}
	sorted := make([]join, len(legs))
	for i, leg := range legs {
		// A conforming tour leaves each subtree once, so these climbs are linear in all.
		node := leg.A
		for places[leg.B] < places[node] || places[leg.B] >= places[node]+sizes[node] {
			node = tree.Parent[node]
		}
		sorted[i] = join{places[node], leg}
	}
	slices.SortFunc(sorted, func(a, b join) int { return int(cmp.Or(a.place-b.place, a.leg.A-b.leg.A)) })
	ends = []int{0}
	for i, j := range sorted {
		legs[i] = j.leg
		if i+1 == len(sorted) || sorted[i+1].place != j.place {
			nodes, ends = append(nodes, order[j.place]), append(ends, i+1)
		}
	}
	return nodes, ends
}

func (t teller) downsweep() {
	tree := t.best.Increased
	legs := t.legsOf(t.best.Tour, tree.Root())
	nodes, ends := joins(tree, legs)
	t.each(len(nodes), func(first, end int) canvas.Step {
		laid, fresh := legs[:ends[end]], legs[ends[first]:ends[end]]
		s := canvas.Step{
			Figures: sprintf("%d of %d legs · Length %s", len(laid), len(legs), t.total(laid)), Root: tree.Root(),
			Parts: []canvas.Part{
				{Role: canvas.HighlightedEdges, Legend: "just laid", Edges: fresh},
				{Role: canvas.FaintEdges, Legend: "tree", Edges: edgesOf(tree)},
				{Role: canvas.TourEdges, Legend: t.journey(), Edges: laid},
			},
			Caption: sprintf("Going down from the root, recall the best choice at %d more points, and lay the %d legs that it names.",
				end-first, len(fresh)),
		}
		if end-first == 1 {
			s.Ringed = nodes[first:end]
			s.Caption = sprintf("Going down from the root, recall the best choice at %s, and lay %s to link it and its branches.",
				t.name(nodes[first]), plural(len(fresh), "leg", "legs"))
		}
		return s
	})
	t.say(func() canvas.Step {
		claim := sprintf("The %s that the search found", t.journey())
		if t.best.OptimalShortcut {
			claim = "The best of all shortcuttings of this tree"
		}
		return canvas.Step{
			Figures: sprintf("Length %s · depth-first %s", t.length(t.best.Length), t.length(t.rough.Length)), Root: noRoot,
			Caption: sprintf("%s has length %s, which is %s the depth-first %s.", claim, t.length(t.best.Length), t.saving(), t.journey()),
			Parts: []canvas.Part{
				{Role: canvas.FaintEdges, Legend: "spanning tree", Edges: edgesOf(t.best.Spanning)},
				{Role: canvas.TourEdges, Legend: t.journey(), Edges: legs},
			},
		}
	})
}
