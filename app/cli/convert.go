package cli

import "cmp"

type convertCommand struct {
	In   string `arg:"" help:"The file to read; - is standard input."`
	Out  string `arg:"" help:"The file to write. By extension: ${extensions}; - is TSPLIB on standard output."`
	Tour string `placeholder:"TOUR" help:"A tour of the instance, to write or draw with it."`

	Route   routeFlags   `embed:""`
	Input   inputFlags   `embed:""`
	Picture pictureFlags `embed:""`
}

func (v *convertCommand) Run(c *console) error {
	outputs := []string{v.Out}
	if err := cmp.Or(oneStandardInput(v.In, v.Tour), checkOutputs(outputs, nil), v.Picture.allow("tour", "side-by-side", "difference")); err != nil {
		return err
	}
	file, err := c.open(v.In, v.Input)
	if err != nil {
		return err
	}
	if err := v.Route.apply(file); err != nil {
		return err
	}
	if v.Tour != "" {
		tours, err := c.importTours(v.Tour, file.Instance)
		if err != nil {
			return err
		}
		file.Tours = withEarlier(file.Tours, tours...)
	}
	return c.writeOutputs(outputs, ".tsp", &file.Workspace, v.Picture.ofWorkspace(reportName(v.In, file.Instance), &file.Workspace))
}
