package solver

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treetour/treetour/solver/tsp"
)

// challenge returns an instance of the DIMACS TSP Challenge and its published
// Held-Karp bound.
func challenge(t *testing.T, name string) (in *tsp.Instance, heldKarp float64) {
	t.Helper()
	data := os.Getenv("TREETOUR_DATA")
	if data == "" || testing.Short() {
		t.Skip("needs TREETOUR_DATA, the folder of public instances, and a run without -short")
	}
	after := func(file, marker string) string {
		text, err := os.ReadFile(filepath.Join(data, file))
		_, rest, found := strings.Cut(string(text), marker)
		if !found {
			t.Fatalf("no %q in %s (%v)", marker, file, err)
		}
		return rest
	}
	in = &tsp.Instance{Name: name}
	var n int
	for line := range strings.Lines(after("dimacs/"+name+".tsp", "NODE_COORD_SECTION")) {
		var p tsp.Point
		if _, err := fmt.Sscan(line, &n, &p.X, &p.Y); err == nil {
			in.Points = append(in.Points, p)
		}
	}
	if _, err := fmt.Sscan(after("bounds.tsv", "\n"+name+"\t"), &n, &heldKarp); err != nil || n != in.Len() {
		t.Fatalf("%s has %d points, and its bound is for %d (%v)", name, in.Len(), n, err)
	}
	return in, heldKarp
}

// meanExcess returns the mean excess, in per cent, of a family's three
// instances of 10,000 points over their Held-Karp bounds.
func meanExcess(t *testing.T, family string, options Options) (excess float64) {
	t.Helper()
	for i := range 3 {
		in, heldKarp := challenge(t, fmt.Sprintf("%s10k.%d", family, i))
		excess += 100 * (solveBy(t, in, options).Length/heldKarp - 1) / 3
	}
	return excess
}

func TestRivalsReachTheirPublishedFigures(t *testing.T) {
	published := map[string]float64{
		"nearest-neighbour": 24.3, "greedy": 16.4, "savings": 11.8, "farthest-insertion": 13.4, "random-addition": 15.0,
		"christofides": 14.8, "christofides-greedy": 9.8, "christofides-approx": 11.1, "christofides-held-karp": 7.3,
		"match-stitch": 6.2,
	}
	for _, method := range rivals() {
		if got := meanExcess(t, "E", Options{Method: method.Name, Seed: 1}); got > published[method.Name]+0.5 {
			t.Errorf("%s is %.2f%% over the bound; published, %v%%", method.Name, got, published[method.Name])
		}
	}
}

func TestHeldKarpTreesShortcutWell(t *testing.T) {
	for family, most := range map[string]float64{"E": 5.0, "C": 5.2} {
		if got := meanExcess(t, family, Options{Tree: TreeHeldKarp}); got > most {
			t.Errorf("%s10k is %.2f%% over the bound, want at most %v%%", family, got, most)
		}
	}
}

func TestLowerBoundNearsThePublishedOne(t *testing.T) {
	for _, name := range []string{"E1k.0", "E1k.1", "E3k.0", "C1k.0", "C1k.1", "C3k.0"} {
		in, heldKarp := challenge(t, name)
		var proved []float64
		bound, err := LowerBound(t.Context(), in, BoundOptions{Improved: func(b float64) { proved = append(proved, b) }})
		if err != nil || bound > heldKarp || bound < 0.999*heldKarp {
			t.Errorf("%s: the bound is %v (%v); published, %v", name, bound, err, heldKarp)
		}
		if len(proved) < 3 || !slices.IsSorted(proved) || proved[len(proved)-1] != bound {
			t.Errorf("%s: the bounds on the way to %v were %v", name, bound, proved)
		}
	}
}
