package spanning

import (
	"math"

	"github.com/treetour/treetour/solver/internal/kdtree"
)

const (
	listed = 6  // nearest neighbours found for every point at the outset
	nobody = -1 // in place of a point or a component
)

// outlook is what a point knows of its nearest points in other components.
type outlook struct {
	near [listed]int32 // nearest first, then nobody
	key  float64       // to near[0]; if that is nobody, no such point is nearer
}

// shortlist holds the nearest points so far, by key and then by position.
type shortlist struct {
	keys [listed]float64
	near [listed]int32
}

// consider offers the list, which belongs to point p, the points of a leaf.
func (s *shortlist) consider(t *kdtree.Tree, p int32, leaf *kdtree.Node) {
	// Sifting first, without branches, spares most mispredictions.
	var (
		keys   [kdtree.LeafSize + 1]float64
		passed [kdtree.LeafSize + 1]int32
	)
	count, limit, norm := 0, s.keys[listed-1], t.Norm
	x, y, z := t.Points[p].At[0], t.Points[p].At[1], t.Points[p].At[2]
	points := t.Points[leaf.From:leaf.To]
	for i := range points {
		at := &points[i].At
		key := norm.Key(at[0]-x, at[1]-y, at[2]-z)
		keys[count], passed[count] = key, leaf.From+int32(i)
		if key <= limit {
			count++
		}
	}
	for i, q := range passed[:count] {
		key, slot := keys[i], listed
		if q == p {
			continue
		}
		for ; slot > 0 && (key < s.keys[slot-1] || key == s.keys[slot-1] && q < s.near[slot-1]); slot-- {
			if slot < listed {
				s.keys[slot], s.near[slot] = s.keys[slot-1], s.near[slot-1]
			}
		}
		if slot < listed {
			s.keys[slot], s.near[slot] = key, q
		}
	}
}

// survey finds the nearest neighbours of all the points of one leaf together,
// so that they share one walk through the tree.
type survey struct {
	tree  *kdtree.Tree
	home  *kdtree.Node
	lists []shortlist
	reach float64 // the largest key on any list
}

func (s *survey) run(leaf int32, outlooks []outlook) {
	t := s.tree
	s.home, s.lists = &t.Nodes[leaf], s.lists[:0]
	for range s.home.To - s.home.From {
		var list shortlist
		for i := range listed {
			list.keys[i], list.near[i] = math.Inf(1), nobody
		}
		s.lists = append(s.lists, list)
	}
	s.reach = math.Inf(1)
	s.visit(leaf, 0)
	for i := leaf; i > 0; i = t.Nodes[i].Parent {
		sibling := t.Nodes[i].Parent + 1
		if sibling == i {
			sibling = t.Nodes[i-1].Right
		}
		s.visit(sibling, s.gap(sibling))
	}
	for i := range s.lists {
		outlooks[int(s.home.From)+i] = outlook{s.lists[i].near, s.lists[i].keys[0]}
	}
}

func (s *survey) gap(i int32) float64 { return s.tree.Norm.BoxGap(&s.home.Box, &s.tree.Nodes[i].Box) }

func (s *survey) visit(i int32, gap float64) {
	if gap > s.reach {
		return
	}
	t, node := s.tree, &s.tree.Nodes[i]
	if node.Leaf() {
		s.reach = 0
		for k := range s.lists {
			list, p := &s.lists[k], s.home.From+int32(k)
			if t.Norm.Gap(&node.Box, &t.Points[p].At) <= list.keys[listed-1] {
				list.consider(t, p, node)
			}
			s.reach = max(s.reach, list.keys[listed-1])
		}
		return
	}
	if left, right := s.gap(i+1), s.gap(node.Right); left <= right {
		s.visit(i+1, left)
		s.visit(node.Right, right)
	} else {
		s.visit(node.Right, right)
		s.visit(i+1, left)
	}
}

// foreigner is a search for the nearest point outside one component.
type foreigner struct {
	*forest
	at      *kdtree.Vector
	home    int32   // the component
	nearest int32   // so far, or nobody
	key     float64 // to nearest, or the limit of the search
}

func (f *foreigner) gap(i int32) float64 {
	if f.nodeComponent[i] == f.home {
		return math.Inf(1)
	}
	return f.tree.Norm.Gap(&f.tree.Nodes[i].Box, f.at)
}

func (f *foreigner) visit(i int32, gap float64) {
	if gap > f.key {
		return
	}
	node := &f.tree.Nodes[i]
	if node.Leaf() {
		for q := node.From; q < node.To; q++ {
			key := f.tree.Norm.Between(f.at, &f.tree.Points[q].At)
			if key <= f.key && f.component[q] != f.home && (key < f.key || f.nearest == nobody || q < f.nearest) {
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
