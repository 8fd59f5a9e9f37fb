package solver

import "github.com/treetour/treetour/solver/internal/job"

// fitRoute makes the tour keep the instance's route and fixed edges.
func (r *run) fitRoute(job.Job) error {
	route := r.in.Route
	freeEnds := route.Open && !route.HasStart && !route.HasEnd
	if r.OptimalShortcut && !freeEnds && r.rules.Kept(r.Tour) {
		return nil // the best of all conforming tours is the best of those allowed
	}
	r.Tour, r.OptimalShortcut = r.rules.Fit(r.Tour), false
	return nil
}
