package document

import (
	"slices"

	"github.com/treetour/treetour/canvas"
)

// liveDragLimit is the size up to which the instance follows a drag. A larger one
// changes only at the end, and until then the moving points are a preview.
const liveDragLimit = 30_000

// drag is an edit that grows while a button is held, and becomes one step of the
// history. Each of its stages is made from the state before it began.
type drag struct {
	name  string
	reach reach
	from  state
	undo  edit // nil while nothing has changed

	offset  canvas.Point   // of the selection, or else
	sprayed []canvas.Point // the points to add
	behind  bool           // the state does not show these yet
}

// DragTo moves the selected points to an offset from where the drag found them.
func (d *Document) DragTo(offset canvas.Point) {
	d.growDrag("Move", lengths, func(g *drag) { g.offset = offset })
}

// Spray adds points as part of a drag.
func (d *Document) Spray(positions []canvas.Point) {
	d.growDrag("Spray", membership, func(g *drag) { g.sprayed = append(g.sprayed, positions...) })
}

func (d *Document) growDrag(name string, r reach, grow func(*drag)) {
	d.After(func() {
		if d.editable() != nil {
			return
		}
		if d.drag == nil {
			d.drag = &drag{name: name, reach: r, from: d.state}
		}
		grow(d.drag)
		d.drag.behind = true
		if r == lengths && d.in.Len() > liveDragLimit {
			d.host.Changed()
			return
		}
		// Going last in the queue lets the requests behind this one join it.
		d.dispatch(func() { d.After(d.catchUp) })
	})
}

// catchUp makes the state show the drag as it is now.
func (d *Document) catchUp() {
	g := d.drag
	if g == nil || !g.behind {
		return
	}
	g.behind = false
	from, r, offset, sprayed, fresh := g.from, g.reach, g.offset, slices.Clip(g.sprayed), d.newStamp()
	var undo edit
	d.change(func(state) (state, error) {
		e, err := from.moved(offset)
		if r == membership {
			e, err = from.added(sprayed)
		}
		if e == nil || err != nil {
			return from, err
		}
		var s state
		s, undo = from.edited(e)
		s.marks = s.after(r, fresh)
		return s, s.in.Validate()
	}, func(s state) {
		g.undo = undo
		d.adopt(s)
	})
}

// EndDrag completes the drag, if there is one.
func (d *Document) EndDrag() {
	d.After(func() {
		if d.drag == nil {
			return
		}
		d.catchUp()
		d.After(func() {
			if g := d.drag; g.undo != nil {
				d.record(step{name: g.name, edit: g.undo, marks: g.from.marks})
			}
			d.drag = nil
			d.changed()
		})
	})
}

// CancelDrag puts back what the drag changed.
func (d *Document) CancelDrag() {
	d.After(func() {
		if d.drag != nil {
			d.adopt(d.drag.from)
			d.drag = nil
			d.changed()
		}
	})
}

// preview returns how far the selected points have been dragged from where the
// instance has them.
func (d *Document) preview() canvas.Point {
	if d.drag == nil || d.drag.undo != nil || d.in.Len() <= liveDragLimit {
		return canvas.Point{}
	}
	return d.drag.offset
}
