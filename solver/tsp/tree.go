package tsp

// Tree is a rooted spanning tree. The zero value is the tree of no points.
type Tree struct {
	Parent []int32 // the parent of each point; -1 for the root
	Order  []int32 // every point once, each after its parent
}

// Root returns the root, or -1 for the empty tree.
func (t Tree) Root() int32 {
	if len(t.Order) == 0 {
		return -1
	}
	return t.Order[0]
}

// Weight returns the total length of the edges of t.
func (in *Instance) Weight(t Tree) float64 {
	var weight float64
	for child, parent := range t.Parent {
		if parent >= 0 {
			weight += in.Distance(int32(child), parent)
		}
	}
	return weight
}
