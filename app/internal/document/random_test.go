package document

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/treetour/treetour/app/internal/recovery"
	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

type modelPoint struct {
	at             tsp.Point
	name           string
	root, selected bool
}

// model is the plainest document there is: its history is whole copies.
type model struct {
	points     []modelPoint
	undo, redo [][]modelPoint
}

func (m *model) edit(change func()) {
	before := slices.Clone(m.points)
	if change(); !slices.Equal(before, m.points) {
		m.undo, m.redo = append(m.undo, before), nil
	}
	if len(before) != len(m.points) {
		m.choose(func(modelPoint) bool { return false })
	}
}

func (m *model) choose(wanted func(modelPoint) bool) {
	for i, p := range m.points {
		m.points[i].selected = wanted(p)
	}
}

func (m *model) shift(by tsp.Point) {
	for i, p := range m.points {
		if p.selected {
			m.points[i].at = pt(p.at.X+by.X, p.at.Y+by.Y)
		}
	}
}

func (m *model) travel(from, to *[][]modelPoint) {
	if last := len(*from) - 1; last >= 0 {
		left := m.points
		m.points, *from, *to = (*from)[last], (*from)[:last], append(*to, left)
		for i := range m.points {
			m.points[i].selected = len(left) == len(m.points) && left[i].selected
		}
	}
}

func asModel(d *Document) (points []modelPoint) {
	for i := range int32(d.in.Len()) {
		points = append(points, modelPoint{d.in.Points[i], d.Details(i).Name, d.root == i, d.IsSelected(i)})
	}
	return points
}

// TestRandomSession makes its requests without waiting for earlier ones, as a quick
// user of a large instance does. Run it with -race.
func TestRandomSession(t *testing.T) {
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			r, m, random := newRig(t, recovery.NewSlot(t.TempDir())), &model{}, rand.New(rand.NewPCG(seed, 0))
			r.observe = r.checkTours
			for step := range 2500 {
				randomRequest(r, m, random)
				switch random.IntN(12) {
				case 0:
					r.settle()
					if got := asModel(r.Document); !slices.Equal(got, m.points) {
						t.Fatalf("after step %d, the document is\n%v; want\n%v", step, got, m.points)
					}
				case 1, 2, 3, 4, 5:
					r.loop.Drain()
				}
			}
			r.Solve()
			r.settle()
			want, err := solver.Solve(t.Context(), r.in, r.Options())
			if err != nil || r.in.Len() > 0 && (!r.Solved() || !slices.Equal(r.Live().Order, want.Tour)) {
				t.Fatalf("the live tour is not the solver's for the final points (%v)", err)
			}
			for range m.undo {
				r.Undo()
			}
			r.wantPoints()
		})
	}
}

// checkTours makes sure that no tour passes for current unless it is.
func (r *rig) checkTours() {
	bound, _ := r.Bound()
	for _, t := range r.Tours() {
		if r.Stale(t) {
			continue
		}
		if err := r.in.CheckTour(t.Order); err != nil || r.in.Length(t.Order) != t.Length || t.Length < bound {
			r.t.Fatalf("%q passes for current, with length %v and bound %v (%v)", t.Name, t.Length, bound, err)
		}
	}
}

func randomRequest(r *rig, m *model, random *rand.Rand) {
	somewhere := func() tsp.Point { return pt(float64(random.IntN(10000)), float64(random.IntN(10000))) }
	nearby := func() tsp.Point { return pt(float64(random.IntN(201)-100), float64(random.IntN(201)-100)) }
	selectIn := func(a, b tsp.Point) {
		r.SelectWithin(a, b, false)
		m.choose(func(p modelPoint) bool { return p.at.X >= a.X && p.at.X <= b.X && p.at.Y >= a.Y && p.at.Y <= b.Y })
	}
	switch random.IntN(17) {
	case 0, 1, 2:
		at := somewhere()
		r.Add(at)
		m.edit(func() { m.points = append(m.points, modelPoint{at: at}) })
	case 3:
		m.edit(func() {
			for range 1 + random.IntN(3) {
				a, b := somewhere(), somewhere()
				r.Spray([]tsp.Point{a, b})
				m.points = append(m.points, modelPoint{at: a}, modelPoint{at: b})
				r.loop.Drain()
			}
			r.EndDrag()
		})
	case 4, 5:
		a := somewhere()
		selectIn(pt(a.X-2000, a.Y-2000), pt(a.X+2000, a.Y+2000))
	case 6, 7:
		r.Delete()
		m.edit(func() { m.points = slices.DeleteFunc(m.points, func(p modelPoint) bool { return p.selected }) })
	case 8:
		by := nearby()
		r.Move(by)
		m.edit(func() { m.shift(by) })
	case 9:
		var by tsp.Point
		for range 1 + random.IntN(4) {
			by = nearby()
			r.DragTo(by)
			r.loop.Drain()
		}
		if random.IntN(4) == 0 {
			r.CancelDrag()
			return
		}
		r.EndDrag()
		m.edit(func() { m.shift(by) })
	case 10:
		if len(m.points) == 0 {
			return
		}
		i := random.IntN(len(m.points))
		at, name := m.points[i].at, []string{"", "Ada", "Bo"}[random.IntN(3)]
		selectIn(at, at)
		r.SetDetails(Details{Point: at, Name: name})
		m.edit(func() { m.points[i].name = name })
		r.ToggleRoot()
		m.edit(func() {
			for j, p := range m.points {
				m.points[j].root = j == i && !p.root
			}
		})
	case 11, 12:
		r.Undo()
		m.travel(&m.undo, &m.redo)
	case 13:
		r.Redo()
		m.travel(&m.redo, &m.undo)
	case 14:
		r.Cancel()
	case 15:
		r.SetSettings(Settings{Degree: 1 + random.IntN(5), Depth: random.IntN(3), Tree: solver.TreeMST})
		r.SetAutomatic(random.IntN(5) > 0)
		r.Solve()
	case 16:
		r.AddTour(files.Settings{Method: []string{"greedy", "savings"}[random.IntN(2)]})
		r.Rerun(r.StaleTours()...)
	}
}
