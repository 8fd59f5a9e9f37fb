package solver

import (
	"slices"

	"github.com/treetour/treetour/solver/internal/job"
	"github.com/treetour/treetour/solver/internal/spanning"
)

func (r *run) doubleTree(j job.Job) error {
	err := r.depthFirst(j)
	r.Increased = r.Spanning
	return err
}

func (r *run) depthFirst(job.Job) error {
	root := int32(spanning.AnyLeaf)
	if r.options.Root != nil {
		root = *r.options.Root
	}
	r.Spanning = spanning.Root(r.in.Len(), r.mst, root)
	r.Tour = slices.Clone(r.Spanning.Order)
	return nil
}
