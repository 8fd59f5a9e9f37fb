package spanning

import (
	"slices"

	"github.com/treetour/treetour/solver/internal/job"
	"github.com/treetour/treetour/solver/internal/memory"
	"github.com/treetour/treetour/solver/tsp"
)

// AnyLeaf asks Root for the lowest-numbered leaf.
const AnyLeaf = -1

// ChooseRoot returns AnyLeaf, unless a leaf lies far from all other points. As
// an end, such a point would be a near rival in every search above it; as the
// root it is above them all.
func ChooseRoot(j job.Job, in *tsp.Instance, edges []tsp.Edge) (int32, error) {
	const chunk, farBeyondMean = 1 << 13, 100
	type tally struct {
		longest       tsp.Edge
		length, total float64
	}
	tallies := make([]tally, len(edges)/chunk+1)
	err := j.Each(len(edges), chunk, func(_, from, to int) {
		var t tally
		for _, e := range edges[from:to] {
			d := in.Distance(e.A, e.B)
			if t.total += d; d > t.length {
				t.longest, t.length = e, d
			}
		}
		tallies[from/chunk] = t
	})
	var all tally
	for _, t := range tallies {
		if all.total += t.total; t.length > all.length {
			all.longest, all.length = t.longest, t.length
		}
	}
	if all.length > 0 && all.length*float64(len(edges)) > farBeyondMean*all.total {
		for _, point := range []int32{all.longest.A, all.longest.B} {
			if !slices.ContainsFunc(edges, func(e tsp.Edge) bool { return e != all.longest && (e.A == point || e.B == point) }) {
				return point, err
			}
		}
	}
	return AnyLeaf, err
}

// Root hangs the spanning tree of n points with the given edges from root.
// The result's Order is depth-first.
func Root(n int, edges []tsp.Edge, root int32) tsp.Tree {
	if n < 2 {
		return tsp.Tree{Parent: []int32{-1}[:n], Order: make([]int32, n)}
	}
	// Vertices are numbered as the edges first mention them, which keeps
	// neighbours near in memory when the edges come in spatial order.
	type vertex struct {
		point, degree int32
		link          int32 // the exclusive or of its neighbours; in the end, its parent
		size          int32 // its descendants; later, the next free place below it
	}
	number := memory.Make[int32](n) // plus 1
	vertices := memory.Make[vertex](n + 1)
	var count int32
	numberOf := func(point int32) int32 {
		if number[point] == 0 {
			count++
			number[point], vertices[count].point = count, point
		}
		return number[point]
	}
	for _, e := range edges {
		a, b := numberOf(e.A), numberOf(e.B)
		vertices[a].degree++
		vertices[b].degree++
		vertices[a].link ^= b
		vertices[b].link ^= a
	}
	if root == AnyLeaf {
		for root = 0; vertices[number[root]].degree != 1; {
			root++
		}
	}
	top := &vertices[number[root]]
	top.degree, top.size = -1, 0

	// Peel off leaves: the one neighbour that a leaf has left is its parent.
	peeled := memory.Make[int32](n)[:0]
	for next := range int32(n + 1) {
		for v := next; v <= next && vertices[v].degree == 1; v = vertices[v].link {
			parent := &vertices[vertices[v].link]
			parent.degree--
			parent.link ^= v
			parent.size += vertices[v].size + 1
			peeled = append(peeled, v)
		}
	}
	tree := tsp.Tree{Parent: number, Order: memory.Make[int32](n)}
	tree.Parent[root], tree.Order[0], top.size = -1, root, 1
	for i := len(peeled) - 1; i >= 0; i-- {
		v := &vertices[peeled[i]]
		parent := &vertices[v.link]
		place := parent.size
		parent.size += v.size + 1
		tree.Parent[v.point], tree.Order[place], v.size = parent.point, v.point, place+1
	}
	return tree
}

// Kin is a point's place in a tree. Points are named by their index in the
// tree's Order, and 0, the root's, also stands for none.
type Kin struct {
	FirstChild, NextSibling int32
	Children                int32
	Size                    int32 // of its subtree
}

// Family returns the Kin of each point in tree.Order, which need not list all
// the instance's points.
func Family(tree tsp.Tree) []Kin {
	index := memory.Make[int32](len(tree.Parent))
	kin := memory.Make[Kin](len(tree.Order))
	// Looking up all the parents first lets the cache misses overlap.
	for i, point := range tree.Order {
		index[point], kin[i] = int32(i), Kin{NextSibling: tree.Parent[point], Size: 1}
	}
	for i := 1; i < len(kin); i++ {
		kin[i].NextSibling = index[kin[i].NextSibling]
	}
	for i := int32(len(kin)) - 1; i > 0; i-- {
		parent := &kin[kin[i].NextSibling]
		kin[i].NextSibling, parent.FirstChild = parent.FirstChild, i
		parent.Children++
		parent.Size += kin[i].Size
	}
	if len(kin) > 0 {
		kin[0].NextSibling = 0
	}
	return kin
}
