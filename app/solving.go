package app

import (
	"fmt"
	"strconv"
	"time"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/solver"
)

const (
	defaultEffort = 10 * time.Second
	untilStopped  = 24 * time.Hour
	deepest       = 1_000_000
)

// setting returns an action that gives one of the solver's settings a value.
func setting[T comparable](w *window, label string, field func(*document.Settings) *T, value T) action {
	return action{
		label: label,
		run: func() {
			s := w.doc.Settings()
			*field(&s) = value
			w.doc.SetSettings(s)
		},
		checked: func() bool { return *field(new(w.doc.Settings())) == value },
	}
}

func degreeOf(s *document.Settings) *int  { return &s.Degree }
func depthOf(s *document.Settings) *int   { return &s.Depth }
func treeOf(s *document.Settings) *string { return &s.Tree }

func degreeLabel(degree int) string { return "D = " + strconv.Itoa(degree) }

func (w *window) solveMenu() []action {
	d := w.doc
	var degrees []action
	for degree := 1; degree <= solver.MaxDegree; degree++ {
		a := setting(w, degreeLabel(degree), degreeOf, degree)
		if a.tip = "A higher limit allows more tours, and takes longer"; degree == 1 {
			a.tip = "Leave the tree as it is"
		}
		degrees = append(degrees, a)
	}
	stepDegree := func(by int) func() {
		return func() { degrees[max(1, min(solver.MaxDegree, d.Settings().Degree+by))-1].run() }
	}
	degrees = append(degrees, separator,
		action{label: "Raise", keys: plain(fyne.KeyPeriod), run: stepDegree(1)},
		action{label: "Lower", keys: plain(fyne.KeyComma), run: stepDegree(-1)})
	setOpen := func(label string, open bool) action {
		return action{label: label, run: func() { d.SetOpen(open) }, checked: func() bool { return d.Instance().Route.Open == open }}
	}
	improvable := func() bool { return w.fresh(d.Chosen()) && d.Improving() == nil && d.Instance().Len() > 3 }
	return []action{
		{label: "Solve now", keys: plain(fyne.KeyF5), run: d.Solve, enabled: func() bool { return !d.Solved() && d.Job() == nil && w.hasPoints() }},
		{label: "Solve as I edit", run: func() { d.SetAutomatic(!d.Automatic()) }, checked: d.Automatic},
		{label: "Stop", icon: ui.IconStop, keys: command(fyne.KeyPeriod), run: d.Cancel, enabled: func() bool { return d.Job() != nil }},
		separator,
		{label: "Degree limit (D)", items: degrees, tip: "How many points may hang from one in the second tree"},
		{label: "Search depth (k)", items: w.depthMenu(), tip: "How many levels down the tree the search looks;\nonly the exact search is sure to find the best shortcutting"},
		{label: "Tree", tip: "A Held-Karp tree is more like a tour already:\nit takes longer, and its shortcutting is usually shorter", items: []action{
			setting(w, "Minimum spanning", treeOf, solver.TreeMST), setting(w, "Held-Karp", treeOf, solver.TreeHeldKarp),
		}},
		{label: "Route", tip: "Right-click a point to start or end there", items: []action{
			setOpen("Round trip", false), setOpen("Open path", true),
		}},
		separator,
		{
			label: "Improve", icon: ui.IconPlay, keys: command(fyne.KeyR), enabled: improvable,
			run: func() { d.Improve(document.Effort{Time: w.effort}) }, tip: "Shorten a copy of the chosen tour by local search",
		},
		{label: "Improve for", items: []action{
			option("1 second", &w.effort, time.Second), option("10 seconds", &w.effort, defaultEffort),
			option("1 minute", &w.effort, time.Minute), option("10 minutes", &w.effort, 10*time.Minute),
			option("Until stopped", &w.effort, untilStopped),
		}},
		{label: "Tree search…", run: w.showTreeSearch, enabled: improvable},
		{label: "Prove a lower bound", run: d.ProveBound, enabled: d.BoundNeedsAsking, tip: "At this size it takes a while"},
	}
}

func (w *window) depthMenu() []action {
	menu := []action{setting(w, "Exact", depthOf, 0)}
	for _, depth := range []int{2, 4, 8, 16, 32, 64} {
		menu = append(menu, setting(w, fmt.Sprintf("k = %d", depth), depthOf, depth))
	}
	return append(menu, action{
		label: "Other…",
		run: func() {
			w.prompt("Search depth (k)", "Depth, or 0 for exact", strconv.Itoa(w.doc.Settings().Depth), "Apply", func(text string) error {
				depth, err := parseCount("the depth", text, 0, deepest)
				if err == nil {
					setting(w, "", depthOf, depth).run()
				}
				return err
			})
		},
		checked: func() bool {
			_, listed := search(menu, action.isChecked)
			return !listed
		},
	})
}

// openPathToggle is the Route menu as one item.
func (w *window) openPathToggle() action {
	a := w.action("Open path")
	a.run = func() { w.doc.SetOpen(!w.doc.Instance().Route.Open) }
	return a
}

func (w *window) showTreeSearch() {
	w.prompt("Tree search from “"+w.doc.Chosen().Name+"”", "Rounds", "20", "Search", func(text string) error {
		rounds, err := parseCount("the number of rounds", text, 1, 100_000)
		if err == nil {
			w.doc.Improve(document.Effort{Rounds: rounds})
		}
		return err
	})
}

func (w *window) hasTours() bool { return len(w.doc.Tours()) > 0 }

// fresh reports whether there is such a tour, and it is up to date.
func (w *window) fresh(t *document.Tour) bool { return t != nil && !w.doc.Stale(t) }

func (w *window) toursMenu() []action {
	d := w.doc
	add := []action{{label: "Shortcut with any D and k…", run: w.showShortcutRecipe}, separator}
	for _, m := range solver.Methods()[1:] {
		add = append(add, action{label: m.Title, run: func() { d.AddTour(document.RecipeFor(m, d.Settings())) }})
	}
	add = append(add, separator,
		action{label: "From a file…", run: func() { w.chooseToRead("Import a tour", "Import", w.importTour) }},
		action{label: "Draw by hand", run: w.beginSketch, enabled: func() bool { return d.Instance().Len() > 2 }},
	)
	menu := []action{
		{label: "Add a tour", icon: ui.IconPlus, items: add, enabled: w.hasPoints, tip: "By another method, from a file, or by hand"},
		{label: "Run all methods", keys: shifted(fyne.KeyR), run: d.RunAll, enabled: w.hasPoints, tip: "Add a tour by every method"},
		{
			label: "Rerun stale tours", icon: ui.IconRerun, keys: plain(fyne.KeyF6), tip: "Bring the tours up to date with the points",
			run: func() { d.Rerun(d.StaleTours()...) }, enabled: func() bool { return len(d.StaleTours()) > 0 && w.hasPoints() },
		},
		separator,
		{label: "Next tour", keys: plain(fyne.KeyN), run: func() { w.tours.step(1) }, enabled: w.hasTours},
		{label: "Previous tour", keys: plain(fyne.KeyP), run: func() { w.tours.step(-1) }, enabled: w.hasTours},
		{label: "Sort by", items: w.sortMenu()},
		separator,
	}
	return append(append(menu, w.tourActions(d.Chosen)...), action{
		label: "Remove all", run: func() { d.Remove(d.Tours()...) }, enabled: func() bool { return len(d.Tours()) > 1 },
	})
}

// tourActions returns what can be done to an entry of the list.
func (w *window) tourActions(tour func() *document.Tour) []action {
	d := w.doc
	kept := func() bool { return tour() != nil && tour() != d.Live() }
	return []action{
		{label: "List the stops", keys: command(fyne.KeyL), run: func() { w.showStops(tour()) }, enabled: func() bool { return w.fresh(tour()) }},
		{label: "Keep a copy", keys: command(fyne.KeyK), run: d.KeepLive, enabled: func() bool { return tour() != nil && !kept() }},
		{label: "Rename…", enabled: kept, run: func() {
			t := tour()
			w.prompt("Rename the tour", "Name", t.Name, "Rename", func(name string) error {
				d.Rename(t, name)
				return nil
			})
		}},
		{label: "Rerun", run: func() { d.Rerun(tour()) }, enabled: func() bool { return kept() && d.Stale(tour()) }},
		{label: "Remove", run: func() { d.Remove(tour()) }, enabled: kept},
	}
}

func (w *window) beginSketch() {
	w.showStage(canvas.TourOnly)
	w.doc.BeginSketch()
	w.notices.Post("Click the points in the order of your tour, or draw across them. Backspace takes one back.", briefly)
}

func (w *window) showShortcutRecipe() {
	s := w.doc.Settings()
	degree, depth := w.host.NewEntry(strconv.Itoa(s.Degree)), w.host.NewEntry(strconv.Itoa(s.Depth))
	heldKarp := w.host.NewCheck("On a Held-Karp tree", func(bool) {})
	heldKarp.Checked = s.Tree == solver.TreeHeldKarp
	form := ui.Form(
		ui.Field{Label: "Degree limit (D)", Input: degree},
		ui.Field{Label: "Search depth (k), 0 for exact", Input: depth},
		ui.Field{Input: heldKarp},
	)
	w.host.ShowDialog("Add a shortcut tour", formWidth, form, ui.Cancel, ui.Choice{
		Label: "Add",
		Check: func() (err error) {
			if s.Degree, err = parseCount("the degree limit", degree.Text, 1, solver.MaxDegree); err == nil {
				s.Depth, err = parseCount("the depth", depth.Text, 0, deepest)
			}
			return err
		},
		Do: func() {
			if s.Tree = solver.TreeMST; heldKarp.Checked {
				s.Tree = solver.TreeHeldKarp
			}
			w.doc.AddTour(s.Recipe())
		},
	})
	degree.Focus()
}
