package shortcut

import (
	"math/bits"
	"slices"
)

// upsweep fills in the joins and supports of u's children, whose own children
// must be done. Where the paper searches once for each V and W, this searches
// once for each two children, for all their sweeps together, and then finds the
// joins by the paper's induction on V.
func (s *search) upsweep(u *node) {
	family := s.family(u)
	var (
		tops [MaxChildren]*state
		// links[a][b] has a row for each set of a's children and a column for
		// each set of b's. Its diagonal holds the links from u itself.
		links [MaxChildren][MaxChildren][]float64
	)
	leaves := int(u.leaves)
	for b := range family {
		v := &family[b]
		if b < leaves {
			links[b][b] = s.linkLeaf(u, v)
			for a := range b {
				links[a][b] = s.linkLeaf(&family[a], v)
				links[b][a] = links[a][b]
			}
			continue
		}
		tops[b] = s.top(v, everySet, 0)
		links[b][b] = s.linkPoint(u, tops[b])
		for a := range leaves {
			links[a][b] = s.linkPoint(&family[a], tops[b])
			links[b][a] = links[a][b]
		}
		for a := leaves; a < b; a++ {
			k := s.newLinks(tops[a], tops[b], infinity)
			s.cross(tops[b], tops[a], k.transposed())
			links[a][b], links[b][a] = k.byRow, k.byColumn
		}
	}
	if s.stopped {
		return
	}
	for b := range family {
		v := &family[b]
		v.base = links[b][b][v.sets()-1]
		s.setJoins(v, 0, links[b][b])
	}
	for set := 1; set < u.sets()-1; set++ {
		for b := range family {
			if set>>b&1 == 0 {
				s.extend(family, set, b, tops[b], &links)
			}
		}
	}
	for b := leaves; b < len(family); b++ {
		s.findSupports(&family[b])
	}
}

func (s *search) linkLeaf(from, leaf *node) []float64 {
	link := s.take(1)
	link[0] = s.distance(from, leaf)
	return link
}

// linkPoint returns the cheapest link from a point to each sweep of a top state.
func (s *search) linkPoint(from *node, top *state) []float64 {
	best := s.take(top.wide)
	fill(best, infinity)
	s.probe(from, top, best)
	return best
}

// extend finds the joins of child b after a set of its siblings: the last of
// those, a, is entered by a join already known and left by a link.
func (s *search) extend(family []node, set, b int, top *state, links *[MaxChildren][MaxChildren][]float64) {
	best := s.goals[:1]
	if top != nil {
		best = s.goals[:top.wide]
	}
	fill(best, infinity)
	for rest := uint(set); rest != 0; rest &= rest - 1 {
		a := bits.TrailingZeros(rest)
		last := &family[a]
		entries := s.tables[last.table+without(set, a)*last.sets():][:last.sets()]
		if top != nil {
			lower(best, entries, links[a][b])
			continue
		}
		cheapest, link := best[0], links[a][b][:len(entries)]
		for r, entry := range entries {
			cheapest = min(cheapest, entry+link[r])
		}
		best[0] = cheapest
	}
	s.setJoins(&family[b], without(set, b), best)
}

// setJoins stores a row of v's joins, given by the set W that each covers.
func (s *search) setJoins(v *node, siblings int, byCovered []float64) {
	row := s.tables[v.table+siblings*v.sets():][:v.sets()]
	for covered, cost := range byCovered[:len(row)] {
		row[len(row)-1-covered] = cost - v.base
	}
}

// findSupports applies the paper's equation (2) to v's supports.
func (s *search) findSupports(v *node) {
	own, joins, supports := s.ownSupports(v), s.joins(v), s.supports(v)
	fill(supports, infinity)
	for row := range slices.Chunk(supports, s.width) {
		lower(row, joins[:v.sets()], own)
		joins = joins[v.sets():]
	}
}

// ownSupports returns the supports of the sweeps that start at v, with a row
// for each set of its children.
func (s *search) ownSupports(v *node) []float64 {
	own, leaf := s.take(v.sets()*s.width), s.take(s.width)
	s.pointSupports(own[:s.width], v)
	fill(own[s.width:], infinity)
	family, free := s.family(v), []float64{0}
	for i := range family {
		child := &family[i]
		if child.children == 0 {
			s.pointSupports(leaf, child)
		}
		for siblings := range child.rows() {
			row := own[with(siblings, i)*s.width:][:s.width]
			if child.children == 0 {
				lower(row, s.joins(child)[siblings:][:1], leaf)
			} else {
				lower(row, free, s.supports(child)[siblings*s.width:])
			}
		}
	}
	return own
}

// pointSupports sets out to the supports of a sweep that ends at n at no cost.
func (s *search) pointSupports(out []float64, n *node) {
	s.project(out, n, 0)
	clear(out[s.bounds:])
	switch {
	case !s.goal.Open:
		out[s.bounds] = s.distance(n, &s.nodes[0])
	case s.goal.HasEnd && s.goal.End != n.point:
		out[s.bounds] = infinity
	}
}
