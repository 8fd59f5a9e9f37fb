package ui

import (
	"context"
	"image"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"github.com/treetour/treetour/app/internal/guard"
	"github.com/treetour/treetour/canvas"
)

// Preview shows a small copy of a picture, laid out as it would be at its full size.
type Preview struct {
	Content fyne.CanvasObject

	host   *Host
	room   fyne.Size
	image  *fynecanvas.Image
	cancel context.CancelFunc
}

// NewPreview returns an empty preview of a fixed size.
func (h *Host) NewPreview(width, height float32) *Preview {
	const margin = 8
	p := &Preview{host: h, room: fyne.NewSize(width, height), cancel: func() {}}
	p.image = &fynecanvas.Image{FillMode: fynecanvas.ImageFillContain}
	p.image.SetMinSize(p.room)
	p.Content = container.NewStack(NewBox(Track, 6), container.NewCenter(Inset(margin, margin, p.image)))
	return p
}

// Present draws a picture in the background, and then shows it.
func (p *Preview) Present(picture canvas.Picture, size canvas.Size) {
	p.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	p.cancel = cancel
	// It is drawn twice as large, for small text to keep its shape.
	shrink := 2 * float64(p.host.window.Canvas().Scale()*min(p.room.Width/float32(size.Width), p.room.Height/float32(size.Height)))
	size = canvas.Size{Width: max(1, int(shrink*float64(size.Width))), Height: max(1, int(shrink*float64(size.Height))), Scale: shrink * size.Scale}
	go func() {
		var drawn *image.RGBA
		err := guard.Run(func() (err error) {
			drawn, err = canvas.Render(ctx, picture, size)
			return err
		})
		p.host.Dispatch(func() {
			if err == nil && ctx.Err() == nil { // The export itself will report an error.
				p.image.Image = drawn
				p.image.Refresh()
			}
		})
	}()
}
