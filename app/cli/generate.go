package cli

import (
	"github.com/treetour/treetour/app/internal/generate"
	"github.com/treetour/treetour/io/files"
)

type generateCommand struct {
	Kind    string   `arg:"" enum:"${kinds}" help:"One of ${kinds}."`
	N       int      `arg:"" help:"The number of points."`
	Seed    uint64   `default:"1" placeholder:"S" help:"The seed; default 1."`
	Outputs []string `name:"output" short:"o" required:"" sep:"none" placeholder:"OUT" help:"The file to write, by extension; - is TSPLIB on standard output."`
}

func (g *generateCommand) Run(c *console) error {
	if err := checkOutputs(g.Outputs, nil); err != nil {
		return err
	}
	in, err := generate.Instance(g.Kind, g.N, g.Seed, generate.DIMACSSide)
	if err != nil {
		return usageError{err}
	}
	ws := &files.Workspace{Instance: in}
	return c.writeOutputs(g.Outputs, ".tsp", ws, pictureFlags{}.ofWorkspace(in.Name, ws))
}
