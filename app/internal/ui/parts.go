package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Renderer is a widget renderer made of functions. Any of them may be nil.
type Renderer struct {
	Parts   []fyne.CanvasObject
	Minimum func() fyne.Size
	Arrange func(fyne.Size)
	Update  func() // gives the parts the widget's state and the theme's colours

	size fyne.Size
}

// Ready brings the parts up to date, and returns r.
func (r *Renderer) Ready() fyne.WidgetRenderer {
	r.Refresh()
	return r
}

// Objects returns the parts.
func (r *Renderer) Objects() []fyne.CanvasObject { return r.Parts }

// Destroy does nothing.
func (r *Renderer) Destroy() {}

// MinSize calls Minimum.
func (r *Renderer) MinSize() fyne.Size {
	if r.Minimum == nil {
		return fyne.Size{}
	}
	return r.Minimum()
}

// Layout calls Arrange.
func (r *Renderer) Layout(size fyne.Size) {
	if r.size = size; r.Arrange != nil {
		r.Arrange(size)
	}
}

// Refresh updates the parts, and draws them again.
func (r *Renderer) Refresh() {
	if r.Update != nil {
		r.Update()
	}
	r.Layout(r.size)
	for _, part := range r.Parts {
		part.Refresh()
	}
}

// Place moves and resizes an object.
func Place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
}

// SetVisible shows or hides an object, and reports whether that was a change.
func SetVisible(o fyne.CanvasObject, visible bool) bool {
	switch {
	case o.Visible() == visible:
		return false
	case visible:
		o.Show()
	default:
		o.Hide()
	}
	return true
}

// Set gives a widget's field a value, and redraws the widget if that is a change.
// Most updates change nothing, and a needless one repaints the whole window.
func Set[T comparable](w fyne.Widget, field *T, value T) {
	if *field != value {
		*field = value
		w.Refresh()
	}
}

// Box is a rectangle in the theme's colours.
type Box struct {
	widget.BaseWidget
	Fill, Outline fyne.ThemeColorName
	Radius        float32
	Least         fyne.Size
}

// NewBox returns a box with no outline.
func NewBox(fill fyne.ThemeColorName, radius float32) *Box {
	b := &Box{Fill: fill, Radius: radius}
	b.ExtendBaseWidget(b)
	return b
}

// CreateRenderer implements fyne.Widget.
func (b *Box) CreateRenderer() fyne.WidgetRenderer {
	r := &canvas.Rectangle{}
	return (&Renderer{
		Parts: []fyne.CanvasObject{r}, Arrange: r.Resize, Minimum: func() fyne.Size { return b.Least },
		Update: func() {
			r.FillColor, r.CornerRadius = colourOf(b.Fill), b.Radius
			if b.Outline != "" {
				r.StrokeColor, r.StrokeWidth = colourOf(b.Outline), 1
			}
		},
	}).Ready()
}

// Space returns an empty object of at least that size.
func Space(width, height float32) fyne.CanvasObject {
	b := NewBox("", 0)
	b.Least = fyne.NewSize(width, height)
	return b
}

// Line returns a thin rule, which runs whichever way its container stretches it.
func Line() fyne.CanvasObject {
	b := NewBox(Rule, 0)
	b.Least = fyne.NewSize(1, 1)
	return b
}

// Text is one line of text with no padding.
type Text struct {
	widget.BaseWidget
	Text   string
	Colour fyne.ThemeColorName
	Role   fyne.ThemeSizeName
	Bold   bool
	Align  fyne.TextAlign
	// Elastic text asks for no width, and ends in an ellipsis if it gets too little.
	Elastic bool
}

// NewText returns text in the usual size and colour.
func NewText(text string) *Text {
	t := &Text{Text: text, Colour: Ink, Role: theme.SizeNameText}
	t.ExtendBaseWidget(t)
	return t
}

// NewCaption returns small, muted text.
func NewCaption(text string) *Text {
	t := NewText(text)
	t.Colour, t.Role = Muted, theme.SizeNameCaptionText
	return t
}

// NewHeading returns bold text of a size that the theme names.
func NewHeading(text string, role fyne.ThemeSizeName) *Text {
	t := NewText(text)
	t.Bold, t.Role = true, role
	return t
}

// SetText sets the text.
func (t *Text) SetText(text string) { Set(t, &t.Text, text) }

func (t *Text) measure(text string) fyne.Size {
	return fyne.MeasureText(text, theme.Size(t.Role), fyne.TextStyle{Bold: t.Bold})
}

// CreateRenderer implements fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	line := &canvas.Text{}
	return (&Renderer{
		Parts: []fyne.CanvasObject{line},
		Minimum: func() fyne.Size {
			if t.Elastic || t.Text == "" {
				return fyne.NewSize(0, t.measure("M").Height)
			}
			return t.measure(t.Text)
		},
		Arrange: func(size fyne.Size) {
			if line.Text = oneLine(t.Text); t.Elastic {
				line.Text = t.shorten(line.Text, size.Width)
			}
			line.Resize(size)
		},
		Update: func() {
			line.Color, line.TextSize, line.TextStyle.Bold, line.Alignment = colourOf(t.Colour), theme.Size(t.Role), t.Bold, t.Align
		},
	}).Ready()
}

func (t *Text) shorten(text string, width float32) string {
	if width <= 0 {
		return ""
	}
	if t.measure(text).Width <= width {
		return text
	}
	runes := []rune(text)
	for len(runes) > 0 && t.measure(string(runes)+"…").Width > width {
		runes = runes[:len(runes)-1-len(runes)/40]
	}
	return string(runes) + "…"
}

// oneLine makes text from a file safe to show in a line.
func oneLine(text string) string {
	const longest = 300
	runes := []rune(text)
	runes = runes[:min(len(runes), longest)]
	for i, r := range runes {
		runes[i] = max(r, ' ')
	}
	return string(runes)
}

// NewParagraph returns text that wraps.
func NewParagraph(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
}

// Inset puts margins round an object.
func Inset(vertical, horizontal float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(vertical, vertical, horizontal, horizontal), o)
}

// Wide makes an object at least so wide.
func Wide(width float32, o fyne.CanvasObject) *fyne.Container {
	return container.NewStack(Space(width, 0), o)
}

// Row sets objects side by side with a gap between.
func Row(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedHBoxLayout(gap), objects...)
}

// Column stacks objects with a gap between.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(gap), objects...)
}

// Down stacks objects with no gaps, and gives the spare height to the one that
// stretches. Fyne's border layout cannot do without its padding.
func Down(stretch fyne.CanvasObject, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(strip{stretch, true}, objects...)
}

// Across is Down from left to right.
func Across(stretch fyne.CanvasObject, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(strip{stretch, false}, objects...)
}

type strip struct {
	stretch  fyne.CanvasObject
	vertical bool
}

// turn makes the strip's length the width, and back.
func (s strip) turn(size fyne.Size) fyne.Size {
	if s.vertical {
		return fyne.NewSize(size.Height, size.Width)
	}
	return size
}

func shown(objects []fyne.CanvasObject) []fyne.CanvasObject {
	return slices.DeleteFunc(slices.Clone(objects), func(o fyne.CanvasObject) bool { return !o.Visible() })
}

func (s strip) MinSize(objects []fyne.CanvasObject) (total fyne.Size) {
	for _, o := range shown(objects) {
		size := s.turn(o.MinSize())
		total = fyne.NewSize(total.Width+ceil(size.Width), max(total.Height, size.Height))
	}
	return s.turn(total)
}

func (s strip) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	size = s.turn(size)
	spare, at := size.Width-s.turn(s.MinSize(objects)).Width, float32(0)
	for _, o := range shown(objects) {
		length := ceil(s.turn(o.MinSize()).Width)
		if o == s.stretch {
			length += spare
		}
		corner := s.turn(fyne.NewSize(at, 0))
		o.Move(fyne.NewPos(corner.Width, corner.Height))
		o.Resize(s.turn(fyne.NewSize(length, size.Height)))
		at += length
	}
}

// ceil keeps edges on whole units, where they are sharp.
func ceil(v float32) float32 { return float32(int(v + 0.999)) }
