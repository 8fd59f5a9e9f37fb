package app

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/ui"
)

func flatten(table []action) (all []action) {
	for _, a := range table {
		if a.label != "" {
			all = append(append(all, a), flatten(a.items)...)
		}
	}
	return all
}

func TestNoTwoActionsShareAShortcutOrALabel(t *testing.T) {
	shortcuts, labels := map[keys]string{}, map[string]bool{}
	for _, a := range flatten(newRig(t).menus.table) {
		nudge := string(a.keys.key) == a.label // A view may have its own use for the arrows.
		if other, taken := shortcuts[a.keys]; taken && a.keys.key != "" {
			t.Errorf("%s and %s share %v", other, a.label, a.keys)
		}
		if labels[a.label] {
			t.Errorf("two actions are labelled %s", a.label)
		}
		if labels[a.label] = true; !nudge {
			shortcuts[a.keys] = a.label
		}
	}
}

// TestEveryActionFitsASmallScreen runs each action that is enabled: on an empty window,
// and with a point selected.
func TestEveryActionFitsASmallScreen(t *testing.T) {
	screen := fyne.NewSize(1024, 700)
	skipped := []string{"Close window", "Quit", "New window", "Sunflower", "As the system", "Light"}
	r := newRig(t)
	r.frame.Resize(screen)
	for _, empty := range []bool{true, false} {
		for _, a := range flatten(r.menus.table) {
			if a.run == nil || slices.Contains(skipped, a.label) {
				continue
			}
			for r.doc.AbandonSketch(); r.doc.UndoName() != ""; r.settle() {
				r.doc.Undo()
			}
			if r.doc.Remove(r.doc.Tours()...); empty && r.hasPoints() || !empty && r.doc.Instance().Len() != 4 {
				r.replaceQuietly(empty)
			}
			r.doc.SelectNear(r.viewport.Centre, 1e9)
			r.settle()
			r.perform(a)
			r.settle()
			shown := r.frame.Content()
			if r.host.Covered() {
				shown = r.frame.Canvas().Overlays().Top()
			}
			if size := shown.MinSize(); size.Width > screen.Width || size.Height > screen.Height-30 {
				t.Errorf("after %s, the window needs %v", a.label, size)
			}
			if r.host.TypedKey(fyne.KeyEscape); r.host.Covered() {
				t.Fatalf("Escape does not close the dialog of %s", a.label)
			}
		}
	}
}

// replaceQuietly shows no points or the square, whatever is unsaved.
func (r *rig) replaceQuietly(empty bool) {
	r.doc.Save(r.folder()+"/scratch.treetour", func() {})
	if r.settle(); empty {
		r.do("New")
	} else {
		r.square()
	}
}

func TestShortcutsBelongToADialogWhileItIsOpen(t *testing.T) {
	r := newRig(t)
	r.square()
	r.stroke(0, r.onScreen(0, 0))
	r.settle()
	r.typeKeys(fyne.KeyReturn)
	r.Clipboard().SetContent("12 34")
	r.fromMainMenu(r.action("Paste"))
	r.fromMainMenu(r.action("New"))
	r.typeKeys(fyne.KeyReturn)
	if r.wantPoints(4); r.doc.Details(0).Name != "12 34" {
		t.Errorf("the name is %q", r.doc.Details(0).Name)
	}
}

func TestTheListSorts(t *testing.T) {
	r := newRig(t)
	r.do("Islands")
	r.do("Run all methods")
	r.do("Length")
	rows := func() (lengths []float64) {
		for _, row := range r.tours.rows.Objects {
			lengths = append(lengths, row.(*tourRow).tour.Length)
		}
		return lengths
	}
	up := rows()
	r.tours.sortBy(r.tours.column)
	down := rows()
	if slices.Reverse(down); len(up) < 10 || !slices.IsSorted(up) || !slices.Equal(up, down) {
		t.Errorf("the lengths are %v, and reversed from the other order %v", up, down)
	}
}

func TestTheThemeReachesTheDrawing(t *testing.T) {
	r := newRig(t)
	for _, label := range []string{"Dark", "Light"} {
		r.do(label)
		red, _, _, _ := r.drawing.picture.Pixels().At(5, 100).RGBA()
		if dark := label == "Dark"; ui.IsDark() != dark || red < 0x8000 != dark {
			t.Errorf("in the %s theme, the paper's red is %#x", label, red)
		}
	}
}

func TestTypedNumbers(t *testing.T) {
	for text, want := range map[string]float64{"12.5": 12.5, "−3": -3, "51,5074": 51.5074, "1e2": 100} {
		if got, err := parseNumber("x", text, -1e6, 1e6); got != want || err != nil {
			t.Errorf("%q is %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "NaN", "Inf", "1,234", "2e6", "north"} {
		if got, err := parseNumber("x", text, -1e6, 1e6); err == nil {
			t.Errorf("%q is taken for %v", text, got)
		}
	}
}
