package document

import (
	"slices"

	"github.com/treetour/treetour/canvas"
)

type history struct{ undo, redo []step }

// step takes the document to a neighbouring state in its history.
type step struct {
	name  string
	edit  edit
	marks marks // of the state that it leads to
	// tours, if there is no edit, are put back in the list or taken out of it.
	tours []*Tour
}

// reach is how much of an instance an edit changes.
type reach int

const (
	labelsOnly reach = iota // the tours stay as good as they were
	lengths
	membership
)

// UndoName returns the name of the edit that Undo would take back, or nothing.
func (d *Document) UndoName() string { return lastName(d.history.undo) }

// RedoName is UndoName for Redo.
func (d *Document) RedoName() string { return lastName(d.history.redo) }

func lastName(steps []step) string {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].name
}

// Undo takes back the last edit.
func (d *Document) Undo() { d.travel(&d.history.undo, &d.history.redo) }

// Redo makes the last edit that was taken back again.
func (d *Document) Redo() { d.travel(&d.history.redo, &d.history.undo) }

func (d *Document) travel(from, to *[]step) {
	d.EndDrag()
	d.After(func() {
		if len(*from) == 0 {
			return
		}
		last := len(*from) - 1
		taken := (*from)[last]
		back := step{name: taken.name, marks: d.marks, tours: taken.tours}
		move := func() { *from, *to = slices.Delete(*from, last, last+1), append(*to, back) }
		if taken.edit == nil {
			d.toggleTours(taken.tours)
			move()
			d.changed()
			return
		}
		d.change(func(s state) (next state, err error) {
			next, back.edit = s.edited(taken.edit)
			next.marks = taken.marks
			return next, nil
		}, func(s state) {
			d.adopt(s)
			move()
		})
	})
}

// perform makes an edit as one step of the history. plan runs off the UI thread,
// and returns nil if there is nothing to do.
func (d *Document) perform(name string, r reach, plan func(state) (edit, error)) {
	d.EndDrag()
	d.After(func() {
		back, fresh := step{name: name, marks: d.marks}, d.newStamp()
		d.change(func(s state) (state, error) {
			e, err := plan(s)
			if e == nil || err != nil {
				return s, err
			}
			s, back.edit = s.edited(e)
			s.marks = s.after(r, fresh)
			return s, s.in.Validate()
		}, func(s state) {
			if back.edit != nil {
				d.adopt(s)
				d.record(back)
			}
		})
	})
}

func (m marks) after(r reach, fresh stamp) marks {
	m.revision = fresh
	if r >= lengths {
		m.shape = fresh
	}
	if r >= membership {
		m.numbering = fresh
	}
	return m
}

func (d *Document) record(back step) {
	d.history = history{undo: append(d.history.undo, back)}
}

// adopt makes an edited state the current one.
func (d *Document) adopt(s state) {
	if s.shape != d.shape {
		d.bound.job.stop()
		d.tours.job.stop()
		d.tours.waiting, d.tours.chosen, d.sketch = nil, nil, nil
	}
	d.state = s
}

// edited returns the state after an edit, and the edit that undoes it.
func (s state) edited(e edit) (state, edit) {
	before := s.in
	var undo edit
	s.content, undo = e.apply(s.content)
	switch e.(type) {
	case content:
		s.plane, s.whole = canvas.Project(s.in), isWhole(s.in)
	default:
		s.plane = s.plane.Edited(s.in)
	}
	if s.in.Metric != before.Metric {
		s.whole = isWhole(s.in)
	}
	if s.in.Len() != before.Len() {
		s.selected = nil
	}
	return s, undo
}
