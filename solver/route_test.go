package solver_test

import (
	"math/rand/v2"
	"testing"

	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/internal/route/routetest"
	"github.com/treetour/treetour/solver/tsp"
)

func TestRoutesRoundARectangle(t *testing.T) {
	for _, c := range []struct {
		route tsp.Route
		fixed []tsp.Edge
		want  float64
	}{
		{want: 140},
		{route: tsp.Route{HasStart: true, Start: 2}, want: 140},
		{fixed: []tsp.Edge{{A: 0, B: 2}}, want: 160},
		{route: tsp.Route{Open: true}, want: 100},
		{route: tsp.Route{Open: true, HasStart: true}, want: 100},
		{route: tsp.Route{Open: true, HasEnd: true}, want: 100},
		{route: tsp.Route{Open: true, HasStart: true, HasEnd: true, End: 1}, want: 110},
		{route: tsp.Route{Open: true, HasStart: true, HasEnd: true, End: 2}, want: 110},
	} {
		in := &tsp.Instance{Points: []tsp.Point{{}, {X: 30}, {X: 30, Y: 40}, {Y: 40}}, Route: c.route, Fixed: c.fixed}
		if got := solved(t, in, solver.Options{}).Length; got != c.want {
			t.Errorf("%+v, fixed %v: length %v, want %v", c.route, c.fixed, got, c.want)
		}
	}
}

func TestEveryMethodKeepsEveryRoute(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		in := routetest.Scatter(random, random.IntN(30), 100, tsp.Metric(random.IntN(int(tsp.Explicit)+1)))
		routetest.Constrain(random, in, float64(random.IntN(5))/4)
		for _, options := range everyWay() {
			solved(t, in, options)
		}
	}
}

func TestAGivenTourIsFittedToTheRoute(t *testing.T) {
	in := &tsp.Instance{Points: []tsp.Point{{}, {X: 30}, {X: 30, Y: 40}, {Y: 40}}, Fixed: []tsp.Edge{{A: 0, B: 2}}}
	if got := solved(t, in, solver.Options{From: tsp.Tour{0, 1, 2, 3}}); got.Length != 160 || got.OptimalShortcut {
		t.Errorf("length %v, want 160; called optimal: %v", got.Length, got.OptimalShortcut)
	}
}

// conforms reports whether each subtree is one stretch of the cycle t, so that
// t crosses its border twice.
func conforms(tree tsp.Tree, t tsp.Tour) bool {
	for _, top := range tree.Order[1:] {
		below := func(p int32) bool {
			for p >= 0 && p != top {
				p = tree.Parent[p]
			}
			return p == top
		}
		crossings := 0
		for i, p := range t {
			if below(p) != below(t[(i+1)%len(t)]) {
				crossings++
			}
		}
		if crossings > 2 {
			return false
		}
	}
	return true
}

func TestARouteIsCalledOptimalOnlyIfNoConformingOneIsShorter(t *testing.T) {
	random, proved := rand.New(rand.NewPCG(2, 2)), 0
	for range 400 {
		in := routetest.Scatter(random, 3+random.IntN(5), 1000, tsp.Euc2D)
		routetest.Constrain(random, in, 0.2)
		got := solved(t, in, solver.Options{Degree: 1 + random.IntN(3)})
		if !got.OptimalShortcut {
			if len(in.Fixed) == 1 && !in.Route.Open {
				t.Errorf("fixed %v: a tour with one fixed edge was not proved", in.Fixed)
			}
			continue
		}
		proved++
		want := routetest.ShortestOf(in, func(tour tsp.Tour) bool { return conforms(got.Increased, tour) })
		if got.Length != want || !conforms(got.Increased, got.Tour) {
			t.Errorf("%+v, fixed %v: length %v, want %v and conforming", in.Route, in.Fixed, got.Length, want)
		}
	}
	if proved < 100 {
		t.Errorf("only %d were proved", proved)
	}
}
