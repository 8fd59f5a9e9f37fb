package spanning

import (
	"slices"

	"github.com/treetour/treetour/solver/tsp"
)

// IncreaseDegrees is the paper's degree-increasing pass. Breadth first, a node
// hands all its children to its parent whenever the parent then has at most
// limit children. Every tour that conforms to tree conforms to the result,
// which shares tree's Order. A root that is a leaf stays one.
func IncreaseDegrees(tree tsp.Tree, limit int) tsp.Tree {
	if limit < 2 {
		return tree
	}
	kin := Family(tree)
	increased := tsp.Tree{Parent: slices.Clone(tree.Parent), Order: tree.Order}
	// What a node adopts does not depend on what any node outside its own
	// queue does, so each is given a queue of its own.
	var queue []int32
	for host := range kin {
		if kin[host].Children == 0 || host == 0 && kin[0].Children == 1 {
			continue
		}
		queue = AppendChildren(queue[:0], kin, int32(host))
		own := len(queue)
		for i := 0; i < len(queue); i++ {
			if v := &kin[queue[i]]; len(queue)+int(v.Children) <= limit {
				queue = AppendChildren(queue, kin, queue[i])
				v.Children = 0
			}
		}
		for _, adopted := range queue[own:] {
			increased.Parent[tree.Order[adopted]] = tree.Order[host]
		}
	}
	return increased
}

// AppendChildren appends the children of parent to list.
func AppendChildren(list []int32, kin []Kin, parent int32) []int32 {
	for child := kin[parent].FirstChild; child != 0; child = kin[child].NextSibling {
		list = append(list, child)
	}
	return list
}
