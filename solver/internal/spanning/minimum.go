// Package spanning builds spanning trees, roots them and reshapes them.
package spanning

import (
	"math"
	"math/bits"

	"github.com/treetour/treetour/solver/internal/job"
	"github.com/treetour/treetour/solver/internal/kdtree"
	"github.com/treetour/treetour/solver/internal/memory"
	"github.com/treetour/treetour/solver/tsp"
)

// Minimum returns the edges of a minimum spanning tree, the same on any number
// of threads. Under a rounded metric it is minimal before rounding too. A point
// that repeats an earlier one is a leaf, joined to the first of its kind.
func Minimum(j job.Job, in *tsp.Instance) ([]tsp.Edge, error) {
	space, ok := kdtree.Embed(in)
	if !ok || in.Len() < 2 {
		return prim(j, in)
	}
	distinct, repeats, err := findRepeats(j.Part(0, 0.05), in)
	if err != nil {
		return nil, err
	}
	tree, err := kdtree.New(j.Part(0.05, 0.25), space, distinct)
	if err != nil {
		return nil, err
	}
	edges, err := boruvka(j.Part(0.25, 1), tree, memory.Make[tsp.Edge](in.Len() - 1)[:0])
	return append(edges, repeats...), err
}

// coincide reports whether two points have the same coordinates.
func coincide(in *tsp.Instance, a, b int32) bool {
	return in.Metric != tsp.Explicit && in.Points[a] == in.Points[b] && (!in.Metric.Spatial() || in.Z[a] == in.Z[b])
}

// findRepeats returns the first point at each place, or nil if that is all of
// them, and an edge to each other point from the first at its place.
func findRepeats(j job.Job, in *tsp.Instance) (distinct []int32, repeats []tsp.Edge, err error) {
	n := in.Len()
	earlier := memory.Make[int32](n) // the first of its kind, plus 1
	// Each thread keeps the places that hash to it in a table of its own.
	parts := uint64(min(j.Threads(), n>>14+1, 8))
	j.Workers(func(part int) {
		if uint64(part) >= parts {
			return
		}
		table := memory.Make[uint64](2*n/int(parts) + 64) // a hash's low half, then the point plus 1
		for i, held := int32(0), 0; int(i) < n && held < len(table)-1; i++ {
			if i&0xffff == 0 && j.Step(float64(i)/float64(n)) != nil {
				return
			}
			owner, hash := bits.Mul64(hashPlace(in, i), parts)
			if owner != uint64(part) {
				continue
			}
			slot, _ := bits.Mul64(hash, uint64(len(table)))
			for table[slot] != 0 && (table[slot]>>32 != hash&math.MaxUint32 || !coincide(in, int32(table[slot])-1, i)) {
				if slot++; slot == uint64(len(table)) {
					slot = 0
				}
			}
			if earlier[i] = int32(table[slot]); earlier[i] == 0 {
				table[slot] = hash<<32 | uint64(i+1)
				held++
			}
		}
	})
	for i, first := range earlier {
		if first > 0 {
			repeats = append(repeats, tsp.Edge{A: first - 1, B: int32(i)})
		}
	}
	if len(repeats) > 0 {
		distinct = earlier[:0]
		for i, first := range earlier {
			if first == 0 {
				distinct = append(distinct, int32(i))
			}
		}
	}
	return distinct, repeats, j.Err()
}

func hashPlace(in *tsp.Instance, i int32) uint64 {
	mix := func(hash uint64, v float64) uint64 {
		high, low := bits.Mul64(hash^math.Float64bits(v+0), 0x9e3779b97f4a7c15) // v+0 turns -0 into 0
		return (high ^ low) * 0xd6e8feb86659fd93
	}
	hash := mix(mix(0x243f6a8885a308d3, in.Points[i].X), in.Points[i].Y)
	if in.Metric.Spatial() {
		hash = mix(hash, in.Z[i])
	}
	return hash
}
