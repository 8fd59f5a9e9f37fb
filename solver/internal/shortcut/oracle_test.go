package shortcut

import (
	"math"
	"slices"

	"github.com/treetour/treetour/solver/tsp"
)

func childrenOf(tree tsp.Tree) [][]int32 {
	children := make([][]int32, len(tree.Parent))
	for _, v := range tree.Order[1:] {
		children[tree.Parent[v]] = append(children[tree.Parent[v]], v)
	}
	return children
}

// conforms reports whether every subtree is consecutive on a tour from the root.
func conforms(tree tsp.Tree, tour tsp.Tour) bool {
	first, last, size := make([]int, len(tour)), make([]int, len(tour)), make([]int, len(tour))
	for place, v := range tour {
		first[v], last[v], size[v] = place, place, 1
	}
	for _, v := range slices.Backward(tree.Order[1:]) {
		if last[v]-first[v]+1 != size[v] {
			return false
		}
		u := tree.Parent[v]
		first[u], last[u], size[u] = min(first[u], first[v]), max(last[u], last[v]), size[u]+size[v]
	}
	return tour[0] == tree.Root()
}

// lengthFor returns a tour's length as the options count it.
func lengthFor(in *tsp.Instance, tour tsp.Tour, o Options) float64 {
	if o.HasEnd && tour[len(tour)-1] != o.End {
		return math.Inf(1)
	}
	routed := *in
	routed.Route.Open = o.Open
	return routed.Length(tour)
}

// bruteForce tries every permutation.
func bruteForce(in *tsp.Instance, tree tsp.Tree, o Options) float64 {
	tour, best := tsp.Tour(slices.Clone(tree.Order)), math.Inf(1)
	var permute func(fixed int)
	permute = func(fixed int) {
		if fixed == len(tour) && conforms(tree, tour) {
			best = min(best, lengthFor(in, tour, o))
		}
		for i := fixed; i < len(tour); i++ {
			tour[fixed], tour[i] = tour[i], tour[fixed]
			permute(fixed + 1)
			tour[fixed], tour[i] = tour[i], tour[fixed]
		}
	}
	permute(1)
	return best
}

// paper is the upsweep just as Deineko and Tiskin state it.
type paper struct {
	in       *tsp.Instance
	children [][]int32
	depth    int
	cheapest []float64 // by node: the least D^u_{C(u)}(a)
}

// end is a point a, its edges below u, and D^u_V(a).
type end struct {
	point int32
	below int
	cost  float64
}

// upsweep returns the ends of u's sweeps, by set V.
func (p *paper) upsweep(u int32) [][]end {
	var below [][][]end
	for _, v := range p.children[u] {
		below = append(below, p.upsweep(v))
	}
	sweeps := make([][]end, 1<<len(below))
	sweeps[0] = []end{{point: u}}
	for V := range sweeps {
		for i, ofChild := range below {
			if V>>i&1 == 1 {
				continue
			}
			best := map[int32]end{}
			for W := range ofChild {
				join := math.Inf(1) // equation (1)
				for _, x := range sweeps[V] {
					for _, y := range ofChild[W] {
						if p.depth == 0 || x.below <= p.depth+1 && y.below <= p.depth {
							join = min(join, x.cost+p.in.Distance(x.point, y.point)+y.cost)
						}
					}
				}
				for _, a := range ofChild[len(ofChild)-1-W] { // equation (2)
					if old, ok := best[a.point]; !ok || join+a.cost < old.cost {
						best[a.point] = end{a.point, a.below + 1, join + a.cost}
					}
				}
			}
			for _, a := range best {
				sweeps[V|1<<i] = append(sweeps[V|1<<i], a)
			}
		}
	}
	p.cheapest[u] = math.Inf(1)
	for _, a := range sweeps[len(sweeps)-1] {
		p.cheapest[u] = min(p.cheapest[u], a.cost)
	}
	return sweeps
}

// byThePaper returns the weight of the optimal shortcutting, and Result.Sweeps.
func byThePaper(in *tsp.Instance, tree tsp.Tree, depth int) (weight float64, cheapest []float64) {
	p := paper{in, childrenOf(tree), depth, make([]float64, in.Len())}
	sweeps := p.upsweep(tree.Root())
	weight = math.Inf(1)
	for _, a := range sweeps[len(sweeps)-1] { // equation (3)
		weight = min(weight, a.cost+in.Distance(a.point, tree.Root()))
	}
	return weight, p.cheapest
}
