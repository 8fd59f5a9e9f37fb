package cli

import (
	"github.com/treetour/treetour/app/internal/export"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver/tsp"
)

// checkOutputs finds what would stop a file being written, before the work is
// done. in is nil while the instance is not known.
func checkOutputs(paths []string, in *tsp.Instance) error {
	for _, path := range paths {
		if path != standardStream {
			if err := export.Check(path, in); err != nil {
				return err
			}
		}
	}
	return nil
}

// writeOutputs writes each file by its extension, and standard output as if it had
// the extension piped.
func (c *console) writeOutputs(paths []string, piped string, ws *files.Workspace, draw drawing) error {
	for _, path := range paths {
		var (
			notes []string
			err   error
		)
		switch {
		case path == standardStream:
			format, _ := files.FormatFor(piped)
			notes, err = format.Write(c.Stdout, ws)
			path = "stdout"
		case export.IsPicture(path):
			err = draw(c.ctx, path)
		default:
			notes, err = export.Data(c.ctx, path, ws)
		}
		if err != nil {
			return err
		}
		c.warn(path, notes)
	}
	return nil
}
