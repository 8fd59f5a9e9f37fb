package app

import (
	"cmp"
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

// tourColumns are those of the list. The first takes the width that is left.
var tourColumns = []struct {
	name, tip string
	width     float32
	compare   func(a, b *document.Tour) int
}{
	{"Name", "", 0, func(a, b *document.Tour) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) }},
	{"Length", "", 100, byLength},
	{"Gap", "At most this much longer than the best tour that there is", 64, byLength},
	{"Time", "How long it took to find", 58, func(a, b *document.Tour) int { return cmp.Compare(a.Took, b.Took) }},
}

func byLength(a, b *document.Tour) int { return cmp.Compare(a.Length, b.Length) }

const (
	unsorted  = -1
	rowHeight = 42
	rowMargin = 8
)

// tourList is the list of tours in the side panel.
type tourList struct {
	w       *window
	content fyne.CanvasObject
	rows    *fyne.Container
	scroll  *container.Scroll

	column     int
	descending bool
	ticks      []*document.Tour // nil until the user has ticked any
	followed   *document.Tour   // the one last scrolled to
}

func newTourList(w *window) *tourList {
	l := &tourList{w: w, rows: ui.Column(1), column: unsorted}
	l.scroll = container.NewVScroll(ui.Inset(3, panelMargin-rowMargin, l.rows))
	l.scroll.SetMinSize(fyne.NewSize(0, 2*rowHeight))
	l.content = ui.Down(l.scroll, l.header(), l.scroll)
	w.watch(l.refresh)
	return l
}

func (l *tourList) header() fyne.CanvasObject {
	spare := ui.Space(0, 0)
	row := ui.Across(spare)
	for i, c := range tourColumns {
		b := l.w.host.NewButton(ui.Small, "", c.name, cmp.Or(c.tip, "Sort by "+strings.ToLower(c.name)), func() { l.sortBy(i) })
		cell := ui.Across(spare, b, spare)
		if gap := ui.Space(0, 0); i > 0 {
			cell = ui.Wide(c.width, ui.Across(gap, gap, b))
		}
		l.w.watch(func() {
			icon := map[bool]ui.Icon{false: ui.IconUp, true: ui.IconDown}[l.descending]
			if l.column != i {
				icon = ""
			}
			if b.Icon != icon {
				b.Icon, b.On = icon, icon != ""
				cell.Refresh()
			}
		})
		if row.Add(cell); i == 0 {
			row.Layout = ui.Across(cell).Layout
		}
	}
	return ui.Inset(0, panelMargin-4, row)
}

// sortBy sorts by a column upward, then downward, then not at all.
func (l *tourList) sortBy(column int) {
	switch {
	case l.column != column:
		l.column, l.descending = column, false
	case !l.descending:
		l.descending = true
	default:
		l.column = unsorted
	}
	l.w.refresh()
}

func (w *window) sortMenu() (menu []action) {
	by := func(label string, column int) action {
		return action{
			label: label, checked: func() bool { return w.tours.column == column },
			run: func() { w.tours.column, w.tours.descending = column, false },
		}
	}
	for i, c := range tourColumns {
		menu = append(menu, by(c.name, i))
	}
	return append(menu, by("Order of adding", unsorted))
}

// sorted returns the tours as the list shows them.
func (l *tourList) sorted() []*document.Tour {
	tours := l.w.doc.Tours()
	if l.column != unsorted {
		if slices.SortStableFunc(tours, tourColumns[l.column].compare); l.descending {
			slices.Reverse(tours)
		}
	}
	return tours
}

// step chooses a neighbour of the chosen tour.
func (l *tourList) step(by int) {
	tours := l.sorted()
	l.w.doc.Choose(tours[(slices.Index(tours, l.w.doc.Chosen())+by+len(tours))%len(tours)])
}

// ticked returns the tours to compare, in the order in which they were ticked. Until
// the user ticks any, they are the live tour and the chosen or else the newest one.
func (l *tourList) ticked() []*document.Tour {
	tours := l.w.doc.Tours()
	ticks := slices.DeleteFunc(slices.Clone(l.ticks), func(t *document.Tour) bool { return !slices.Contains(tours, t) })
	if len(ticks) > 0 || len(tours) == 0 {
		return ticks
	}
	other := l.w.doc.Chosen()
	if other == nil || other == tours[0] {
		other = tours[len(tours)-1]
	}
	return slices.Compact([]*document.Tour{tours[0], other})
}

// tick ticks a tour, in place of the earliest if there are too many, or unticks it.
func (l *tourList) tick(t *document.Tour) {
	l.ticks = l.ticked()
	if i := slices.Index(l.ticks, t); i >= 0 {
		l.ticks = slices.Delete(l.ticks, i, i+1)
	} else {
		l.ticks = append(l.ticks[max(0, len(l.ticks)+1-mostPanes):], t)
	}
	l.w.refresh()
}

func (l *tourList) refresh() {
	tours, ticked := l.sorted(), l.ticked()
	if len(l.rows.Objects) != len(tours) {
		for len(l.rows.Objects) < len(tours) {
			l.rows.Objects = append(l.rows.Objects, newTourRow(l))
		}
		l.rows.Objects = l.rows.Objects[:len(tours)]
		l.scroll.Refresh()
	}
	for i, t := range tours {
		row := l.rows.Objects[i].(*tourRow)
		row.tour = t
		ui.Set(row, &row.entry, l.entry(t, slices.Contains(ticked, t)))
	}
	if chosen := l.w.doc.Chosen(); chosen != l.followed {
		l.followed = chosen
		l.w.dispatch(l.revealChosen) // once the panel has been laid out for it
	}
}

func (l *tourList) revealChosen() {
	top := float32(max(0, slices.Index(l.sorted(), l.w.doc.Chosen()))) * (rowHeight + 1)
	lowest := top + rowHeight + rowMargin - l.scroll.Size().Height
	l.scroll.ScrollToOffset(fyne.NewPos(0, min(top, max(l.scroll.Offset.Y, lowest))))
}

// tourEntry is all that a row shows.
type tourEntry struct {
	cells            [4]string
	colour           color.RGBA
	chosen, stale    bool
	tickable, ticked bool
}

func (l *tourList) entry(t *document.Tour, ticked bool) tourEntry {
	d := l.w.doc
	e := tourEntry{
		colour: canvas.TourColour(t.Colour, ui.IsDark()), chosen: t == d.Chosen(), stale: d.LooksStale(t),
		tickable: l.w.page().ticks, ticked: ticked,
	}
	gap := "–"
	switch percent, known := d.Gap(t); {
	case e.stale:
		gap = "stale"
	case known && percent == 0:
		gap = "optimal"
	case known:
		gap = document.FormatGap(percent)
	}
	e.cells = [4]string{t.Name, d.Plane().FormatLength(t.Length), gap, formatTime(t.Took)}
	return e
}

type tourRow struct {
	widget.BaseWidget
	list  *tourList
	tour  *document.Tour
	entry tourEntry
}

func newTourRow(l *tourList) *tourRow {
	r := &tourRow{list: l}
	r.ExtendBaseWidget(r)
	return r
}

func (r *tourRow) Tapped(*fyne.PointEvent) {
	if r.entry.tickable {
		r.list.tick(r.tour)
		return
	}
	r.list.w.doc.Choose(r.tour)
}

func (r *tourRow) TappedSecondary(e *fyne.PointEvent) {
	r.list.w.host.ShowMenu(e.AbsolutePosition, r.menu()...)
}

func (r *tourRow) menu() []*fyne.MenuItem {
	w, t := r.list.w, r.tour
	w.doc.Choose(t)
	tour := func() *document.Tour { return t }
	items := append(w.tourActions(tour), w.actions("", "Improve", "Tree search…", "")...)
	return w.menuItems(append(items, w.dataExports(tour, false)...), nil)
}

func (r *tourRow) CreateRenderer() fyne.WidgetRenderer {
	const swatchSide, button = 10, 22
	host := r.list.w.host
	back, swatch := ui.NewBox("", 6), &fynecanvas.Rectangle{CornerRadius: 3}
	tick := host.NewButton(ui.Small, ui.IconUnticked, "", "Compare this tour", func() { r.list.tick(r.tour) })
	more := host.NewButton(ui.Small, ui.IconMore, "", "Keep, rename, improve, export or remove", nil)
	more.OnTapped = func() { more.ShowMenu(r.menu()...) }
	cells := []*ui.Text{ui.NewText(""), ui.NewCaption(""), ui.NewCaption(""), ui.NewCaption("")}
	cells[0].Elastic = true
	parts := []fyne.CanvasObject{back, swatch, tick, more}
	for _, cell := range cells {
		parts = append(parts, cell)
	}
	return (&ui.Renderer{
		Parts:   parts,
		Minimum: func() fyne.Size { return fyne.NewSize(0, rowHeight) },
		Update: func() {
			e := r.entry
			back.Fill, swatch.FillColor, tick.Hidden, tick.On, tick.Icon = "", e.colour, !e.tickable, e.ticked, ui.IconUnticked
			if e.chosen && !e.tickable {
				back.Fill = theme.ColorNameSelection
			}
			if e.ticked {
				tick.Icon = ui.IconTicked
			}
			for i, cell := range cells {
				if cell.Text, cell.Colour = e.cells[i], ui.Muted; i < 2 && !e.stale {
					cell.Colour = ui.Ink
				}
			}
			if e.stale {
				cells[2].Colour = theme.ColorNameError
			}
		},
		Arrange: func(size fyne.Size) {
			back.Resize(size)
			left, right := float32(rowMargin), size.Width-rowMargin
			if r.entry.tickable {
				ui.Place(tick, 2, 1, button, button)
				left += button - 3
			}
			ui.Place(swatch, left, 7, swatchSide, swatchSide)
			left += swatchSide + 7
			ui.Place(more, size.Width-button-1, 1, button, button)
			ui.Place(cells[0], left, 1, size.Width-button-left, button)
			for i := len(cells) - 1; i > 0; i-- {
				cells[i].Align = fyne.TextAlignTrailing
				right -= tourColumns[i].width
				ui.Place(cells[i], right, button, tourColumns[i].width, rowHeight-button-3)
			}
		},
	}).Ready()
}
