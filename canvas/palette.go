package canvas

import (
	"image/color"

	"github.com/treetour/treetour/canvas/internal/paint"
)

// Okabe and Ito's colours, which people with any common colour blindness can
// tell apart.
var (
	orange     = paint.Hex(0xE69F00)
	skyBlue    = paint.Hex(0x56B4E9)
	green      = paint.Hex(0x009E73)
	yellow     = paint.Hex(0xF0E442)
	blue       = paint.Hex(0x0072B2)
	vermillion = paint.Hex(0xD55E00)
	purple     = paint.Hex(0xCC79A7)
)

// palette gives each meaning its colour.
type palette struct {
	paper, rule, ink, muted paint.Colour

	tree, treeNear, treeFar paint.Colour // plain, and shaded from the root out
	treeFaint               paint.Colour // in the background
	moved                   paint.Colour
	root                    paint.Colour
	selection, highlight    paint.Colour
	tours                   []paint.Colour
}

var lightPalette = func() *palette {
	paper, ink := paint.Hex(0xFFFFFF), paint.Hex(0x1C2126)
	return &palette{
		paper: paper, rule: paint.Hex(0xD5D9DE), ink: ink, muted: paint.Hex(0x5B6570),
		tree: blue, treeNear: paint.Mix(blue, paint.Hex(0x000A30), 0.6), treeFar: skyBlue, treeFaint: paint.Mix(paper, blue, 0.32),
		moved: vermillion, root: purple, selection: orange, highlight: paint.Mix(yellow, paper, 0.1),
		tours: []paint.Colour{green, vermillion, blue, purple, orange, skyBlue, ink, paint.Mix(yellow, ink, 0.35)},
	}
}()

var darkPalette = func() *palette {
	paper, ink := paint.Hex(0x16191D), paint.Hex(0xECEFF2)
	lift := func(c paint.Colour) paint.Colour { return paint.Mix(c, ink, 0.16) }
	return &palette{
		paper: paper, rule: paint.Hex(0x3A4048), ink: ink, muted: paint.Hex(0xA0A9B3),
		tree: skyBlue, treeNear: paint.Mix(skyBlue, ink, 0.65), treeFar: blue, treeFaint: paint.Mix(paper, skyBlue, 0.4),
		moved: lift(vermillion), root: purple, selection: orange, highlight: paint.Mix(yellow, paper, 0.64),
		tours: []paint.Colour{lift(green), lift(vermillion), lift(blue), purple, orange, lift(skyBlue), ink, yellow},
	}
}()

func paletteOf(dark bool) *palette {
	if dark {
		return darkPalette
	}
	return lightPalette
}

// faded returns c with only a fraction of its strength.
func (p *palette) faded(c paint.Colour, strength float64) paint.Colour {
	return paint.Mix(p.paper, c, strength)
}

func (p *palette) tour(index int) paint.Colour { return p.tours[uint(index)%uint(len(p.tours))] }

// TourColour returns the colour of a Tour whose Colour is index. There are
// eight, and then they repeat.
func TourColour(index int, dark bool) color.RGBA { return paletteOf(dark).tour(index) }
