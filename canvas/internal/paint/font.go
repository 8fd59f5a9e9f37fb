package paint

import (
	"image"
	"image/draw"
	"math"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Font says how text is set. The typeface is Liberation Sans, which is as wide
// as Arial and Helvetica, so an SVG keeps its layout wherever it is shown.
type Font struct {
	Size   float64
	Bold   bool
	Colour Colour
	Halo   Colour // an outline that lifts the text off lines; may be none
}

// baseline is how far the baseline is below the middle of a line, in sizes.
const baseline = 0.35

var (
	regular = sync.OnceValue(func() *opentype.Font { return mustParse(liberationsansregular.TTF) })
	bold    = sync.OnceValue(func() *opentype.Font { return mustParse(liberationsansbold.TTF) })
)

func mustParse(ttf []byte) *opentype.Font {
	f, err := opentype.Parse(ttf)
	if err != nil {
		panic(err)
	}
	return f
}

func (f Font) typeface() *opentype.Font {
	if f.Bold {
		return bold()
	}
	return regular()
}

// Printable returns text with every control character made a space.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Legible reports whether pixel surfaces can set the text: the typeface has
// every letter, and they run from left to right.
func Legible(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return r > unicode.MaxASCII && (unicode.Is(unicode.Hebrew, r) || !Font{}.metric(r).present)
	})
}

// Width returns the width of the text.
func (f Font) Width(text string) (width float64) {
	for _, r := range text {
		width += f.metric(r).advance
	}
	return width * f.Size
}

// Shorten cuts text that is wider than the limit, and ends it with an ellipsis.
func (f Font) Shorten(text string, limit float64) string {
	if f.Width(text) <= limit {
		return text
	}
	width := f.Width("…")
	for i, r := range text {
		if width += f.metric(r).advance * f.Size; width > limit && i > 0 {
			return strings.TrimRight(text[:i], " ·,") + "…"
		} else if width > limit {
			break
		}
	}
	return ""
}

// Wrap breaks text into at most so many lines, none wider than the limit.
func (f Font) Wrap(text string, limit float64, most int) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		last := len(lines) - 1
		if last >= 0 && (len(lines) >= most || f.Width(lines[last]+" "+word) <= limit) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		lines[i] = f.Shorten(line, limit)
	}
	return lines
}

type letter struct {
	r    rune
	bold bool
}

type metric struct {
	advance float64 // in sizes
	present bool
}

// glyphKey tells apart a letter's images: by size in pixels, and by the
// fraction of a pixel at which it starts.
type glyphKey struct {
	letter
	size, phase fixed.Int26_6
}

// Rasterising text anew would be the largest cost of a small scene.
var (
	metrics cache[letter, metric]
	glyphs  cache[glyphKey, *image.Alpha]
)

func (f Font) metric(r rune) metric {
	return metrics.get(letter{r, f.Bold}, func() metric {
		const size = 1024
		index, _ := f.typeface().GlyphIndex(nil, r) // 0, the missing glyph, on failure
		advance, _ := f.typeface().GlyphAdvance(nil, index, fixed.I(size), font.HintingNone)
		if index == 0 {
			return metric{advance: 1} // room for a viewer of SVG to set an ideograph
		}
		return metric{advance: float64(advance) / 64 / size, present: true}
	})
}

// glyph returns the image of r with its origin at (x, 0), less floor(x).
func (f Font) glyph(r rune, pixels, x float64) *image.Alpha {
	const quarters = 0b110000
	key := glyphKey{letter{r, f.Bold}, fixed.Int26_6(pixels * 64), fixed.Int26_6((x-math.Floor(x))*64) & quarters}
	return glyphs.get(key, func() *image.Alpha {
		face, err := opentype.NewFace(f.typeface(), &opentype.FaceOptions{Size: pixels, DPI: 72})
		if err != nil {
			return &image.Alpha{}
		}
		bounds, mask, corner, _, _ := face.Glyph(fixed.Point26_6{X: key.phase}, r)
		glyph := image.NewAlpha(bounds)
		if mask != nil {
			draw.Draw(glyph, bounds, mask, corner, draw.Src)
		}
		return glyph
	})
}

// cache remembers values, and starts afresh when it has very many.
type cache[K comparable, V any] struct {
	sync.Mutex
	values map[K]V
}

func (c *cache[K, V]) get(key K, compute func() V) V {
	const most = 8192
	c.Lock()
	defer c.Unlock()
	value, known := c.values[key]
	if !known {
		if c.values == nil || len(c.values) >= most {
			c.values = map[K]V{}
		}
		value = compute()
		c.values[key] = value
	}
	return value
}
