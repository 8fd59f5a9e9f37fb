package solver

import (
	"slices"

	"github.com/treetour/treetour/solver/internal/job"
)

// Method describes one way of constructing a tour.
type Method struct {
	Name    string // as Options.Method and the command line spell it
	Title   string // for menus and legends
	Summary string // one sentence of help

	// build sets the run's Tour, and its trees if the method has any.
	build func(*run, job.Job) error
}

var methods = []Method{
	{
		Name: "double-tree", Title: "Optimal shortcut",
		Summary: "The shortest tour that shortcuts the doubled, degree-increased spanning tree.",
		build:   (*run).doubleTree,
	},
	{
		Name: "depth-first", Title: "Depth-first",
		Summary: "The textbook double-tree tour: the spanning tree's points in depth-first order.",
		build:   (*run).depthFirst,
	},
}

// Methods lists every method, the default first.
func Methods() []Method { return slices.Clone(methods) }
