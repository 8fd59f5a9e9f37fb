package spanning

import (
	"github.com/treetour/treetour/solver/internal/memory"
	"github.com/treetour/treetour/solver/tsp"
)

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

// AppendChildren appends the children of parent to list.
func AppendChildren(list []int32, kin []Kin, parent int32) []int32 {
	for child := kin[parent].FirstChild; child != 0; child = kin[child].NextSibling {
		list = append(list, child)
	}
	return list
}
