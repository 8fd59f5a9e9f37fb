package spanning

import (
	"slices"

	"github.com/treetour/treetour/solver/tsp"
)

// AnyLeaf asks Root for the lowest-numbered leaf.
const AnyLeaf = -1

// Root hangs the spanning tree of n points with the given edges from root.
// The result's Order is depth-first.
func Root(n int, edges []tsp.Edge, root int32) tsp.Tree {
	if n == 0 {
		return tsp.Tree{}
	}
	neighbours := make([][]int32, n)
	for _, e := range edges {
		neighbours[e.A] = append(neighbours[e.A], e.B)
		neighbours[e.B] = append(neighbours[e.B], e.A)
	}
	if root == AnyLeaf {
		root = int32(slices.IndexFunc(neighbours, func(list []int32) bool { return len(list) < 2 }))
	}
	tree := tsp.Tree{Parent: make([]int32, n), Order: make([]int32, 0, n)}
	tree.Parent[root] = -1
	for stack := []int32{root}; len(stack) > 0; {
		u := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		tree.Order = append(tree.Order, u)
		for _, v := range neighbours[u] {
			if v != tree.Parent[u] {
				tree.Parent[v] = u
				stack = append(stack, v)
			}
		}
	}
	return tree
}
