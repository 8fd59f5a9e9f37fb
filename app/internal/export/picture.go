package export

import (
	"context"
	"fmt"
	"image/png"
	"io"

	"github.com/treetour/treetour/canvas"
)

// Picture saves a scene or a plot as PNG or SVG.
func Picture(ctx context.Context, path string, picture canvas.Picture, size canvas.Size) error {
	if !IsPicture(path) {
		return fmt.Errorf("%s: the extension of a picture must be .png or .svg", path)
	}
	return save(ctx, path, func(w io.Writer) error {
		if extension(path) == ".svg" {
			return canvas.WriteSVG(ctx, w, picture, size)
		}
		image, err := canvas.Render(ctx, picture, size)
		if err != nil {
			return err
		}
		return png.Encode(w, image)
	})
}
