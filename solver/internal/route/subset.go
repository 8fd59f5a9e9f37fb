package route

import "github.com/treetour/treetour/solver/tsp"

// Subset returns the given points of in, numbered in that order, as an instance
// with no route and no fixed edges.
func Subset(in *tsp.Instance, points []int32) *tsp.Instance {
	part := &tsp.Instance{Metric: in.Metric}
	if in.Metric == tsp.Explicit {
		part.Matrix = tsp.NewMatrix(len(points))
		for i, p := range points {
			for j, q := range points[:i] {
				part.Matrix.Set(int32(i), int32(j), int64(in.Matrix.At(p, q)))
			}
		}
		return part
	}
	part.Points = pick(in.Points, points)
	if in.Metric.Spatial() {
		part.Z = pick(in.Z, points)
	}
	return part
}

func pick[T any](values []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}
