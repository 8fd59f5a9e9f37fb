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
