package document

import (
	"fmt"
	"math"

	"github.com/treetour/treetour/canvas"
)

// Scene returns what the document has to show, with the chosen tour. The view and
// the viewport are the window's to set.
func (d *Document) Scene() canvas.Scene {
	scene := canvas.Scene{Plane: d.plane, Trees: d.live.trees, Selected: d.selected, Drag: d.preview()}
	scene.Stale = d.live.tour != nil && d.LooksStale(d.live.tour)
	if t := d.Chosen(); t != nil {
		scene.Tours = []canvas.Tour{d.Drawn(t)}
	}
	if d.sketch != nil {
		scene.Sketch = d.sketch.order
	}
	return scene
}

// Drawn returns a tour as a scene shows it.
func (d *Document) Drawn(t *Tour) canvas.Tour {
	drawn := canvas.Tour{Path: t.Path, Name: t.Name, Colour: t.Colour, Stale: d.LooksStale(t)}
	switch gap, known := d.Gap(t); {
	case known && gap == 0:
		drawn.Note = "no tour is shorter"
	case known:
		drawn.Note = "at most " + FormatGap(gap) + " above optimal"
	}
	return drawn
}

// FormatGap writes a percentage, rounded up so that "at most" stays true.
func FormatGap(percent float64) string {
	if percent < 1 {
		return fmt.Sprintf("%.2f%%", math.Ceil(100*percent)/100)
	}
	return fmt.Sprintf("%.1f%%", math.Ceil(10*percent)/10)
}
