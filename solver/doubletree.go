package solver

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treetour/treetour/solver/internal/job"
	"github.com/treetour/treetour/solver/internal/memory"
	"github.com/treetour/treetour/solver/internal/shortcut"
	"github.com/treetour/treetour/solver/internal/spanning"
	"github.com/treetour/treetour/solver/tsp"
)

// doubleTree is the paper's method: root the tree, increase its degrees, and
// find the shortest tour that conforms to it.
func (r *run) doubleTree(j job.Job) error {
	j, err := r.rootTree(j)
	if err != nil {
		return err
	}
	route, end := r.in.Route, int32(-1)
	goal := shortcut.Options{Depth: r.options.Depth, Trace: r.options.Trace}
	goal.Open = route.Open && (route.HasStart || route.HasEnd)
	if route.HasStart && route.HasEnd && r.in.Len() > 1 {
		goal.HasEnd, goal.End, end = true, route.End, route.End
	}
	distinct, repeats := spanning.SetRepeatsAside(r.in, r.Spanning, end)
	if err := j.Step(0.01); err != nil {
		return err
	}
	increased := spanning.IncreaseDegrees(distinct, r.options.Degree)
	if err := j.Step(0.03); err != nil {
		return err
	}
	found, err := shortcut.Solve(j.Part(0.03, 1), r.in, increased, goal)
	if _, short := errors.AsType[memory.Shortage](err); short {
		return fmt.Errorf("degree limit %d on %d points: %w; choose a lower limit", r.options.Degree, r.in.Len(), err)
	}
	if err != nil {
		return err
	}
	r.Increased = tsp.Tree{Parent: increased.Parent, Order: r.Spanning.Order}
	r.Tour = spanning.PutRepeatsBack(found.Tour, increased.Parent, repeats)
	r.OptimalShortcut, r.Sweeps = found.Optimal, found.Sweeps
	r.explainUnproved(found)
	return nil
}

// explainUnproved warns of what kept a search from its proof, unasked.
func (r *run) explainUnproved(found shortcut.Result) {
	warn := func(reason string) {
		r.Warnings = append(r.Warnings, reason+", so the tour is not a proved optimal shortcutting.")
	}
	if found.OverBudget {
		warn(fmt.Sprintf("The exact search ran out of its work budget and was limited to depth %d", shortcut.FallbackDepth))
	}
	if found.Grouped {
		warn(fmt.Sprintf("A point has more than %d children in the tree, which were searched in groups", shortcut.MaxChildren))
	}
	if found.Coarse {
		warn("The distances are too large to be added exactly")
	}
	if (found.OverBudget || found.Grouped) && !r.in.Route.Open && r.in.Length(r.Spanning.Order) < r.in.Length(r.Tour) {
		r.Tour = slices.Clone(r.Spanning.Order) // the depth-first tour conforms too
	}
}

func (r *run) depthFirst(j job.Job) error {
	_, err := r.rootTree(j)
	r.Tour = slices.Clone(r.Spanning.Order)
	return err
}

// rootTree sets Spanning, and returns the part of the job that is left.
func (r *run) rootTree(j job.Job) (job.Job, error) {
	root := int32(spanning.AnyLeaf)
	switch route := r.in.Route; {
	case route.Open && route.HasStart:
		root = route.Start
	case route.Open && route.HasEnd:
		root = route.End
	case r.options.Root != nil:
		root = *r.options.Root
	}
	r.Spanning = spanning.Root(r.in.Len(), r.mst, root)
	return j.Part(0.03, 1), j.Step(0.03)
}
