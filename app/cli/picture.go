package cli

import (
	"context"
	"errors"

	"github.com/treetour/treetour/app/internal/export"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

type pictureFlags struct{}

type drawing func(ctx context.Context, path string) error

func (f pictureFlags) ofResult(*tsp.Instance, solver.Options, *solver.Result, string) drawing {
	return f.ofWorkspace(nil)
}

func (pictureFlags) ofWorkspace(*files.Workspace) drawing {
	return func(context.Context, string) error { return errors.New("pictures cannot be written yet") }
}

func (pictureFlags) wantsPlot() bool { return true }

func (f pictureFlags) ofComparison(ws *files.Workspace, _ []export.Row) drawing {
	return f.ofWorkspace(ws)
}
