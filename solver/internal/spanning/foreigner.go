package spanning

import (
	"math"

	"github.com/treetour/treetour/solver/internal/kdtree"
)

// foreigner is a search for the nearest point outside one component.
type foreigner struct {
	*forest
	from    kdtree.Box // a point, or a whole leaf
	home    int32      // the component
	nearest int32      // so far, or nobody
	key     float64    // to nearest, or the limit of the search
}

// climb searches outward from the leaf that holds f.from.
func (f *foreigner) climb(leaf int32) {
	t := f.tree
	f.visit(leaf, f.gap(leaf))
	for i := leaf; i > 0 && !t.Encloses(i, &f.from, t.Norm.Length(f.key)); i = t.Nodes[i].Parent {
		f.visit(t.Sibling(i), f.gap(t.Sibling(i)))
	}
}

func (f *foreigner) gap(i int32) float64 {
	if f.nodeComponent[i] == f.home {
		return math.Inf(1)
	}
	return f.tree.Norm.BoxGap(&f.tree.Nodes[i].Box, &f.from)
}

func (f *foreigner) visit(i int32, gap float64) {
	if gap > f.key {
		return
	}
	node := &f.tree.Nodes[i]
	if node.Leaf() {
		for q := node.From; q < node.To; q++ {
			if f.component[q] == f.home {
				continue
			}
			key := f.tree.Norm.Gap(&f.from, &f.tree.Points[q].At)
			if key < f.key || key == f.key && (f.nearest == nobody || q < f.nearest) {
				f.key, f.nearest = key, q
			}
		}
		return
	}
	if left, right := f.gap(i+1), f.gap(node.Right); left <= right {
		f.visit(i+1, left)
		f.visit(node.Right, right)
	} else {
		f.visit(node.Right, right)
		f.visit(i+1, left)
	}
}
