// Package heldkarp proves lower bounds on the length of a tour.
package heldkarp

import (
	"github.com/treetour/treetour/solver/internal/job"
	"github.com/treetour/treetour/solver/internal/spanning"
	"github.com/treetour/treetour/solver/tsp"
)

// Bound returns a length that no tour or path of the instance can beat.
// improved, if not nil, is given each better bound as it is proved.
func Bound(j job.Job, in *tsp.Instance, improved func(bound float64)) (float64, error) {
	edges, err := spanning.Minimum(j, in)
	if err != nil {
		return 0, err
	}
	var bound float64
	for _, e := range edges {
		bound += in.Distance(e.A, e.B)
	}
	if improved != nil {
		improved(bound)
	}
	return bound, nil
}
