package route

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treetour/treetour/solver/internal/route/routetest"
	"github.com/treetour/treetour/solver/tsp"
)

func TestRulesAreRefusedExactlyWhenNoTourKeepsThem(t *testing.T) {
	random, refused := rand.New(rand.NewPCG(1, 1)), 0
	for range 2000 {
		n := 2 + random.IntN(5)
		in := routetest.Scatter(random, n, 100, tsp.Euc2D)
		routetest.Constrain(random, in, 0.4)
		for range random.IntN(3) {
			pair := routetest.Shuffled(random, n)
			in.Fixed = append(in.Fixed, tsp.Edge{A: pair[0], B: pair[1]})
		}
		_, err := New(in)
		if impossible := math.IsInf(routetest.Shortest(in), 1); impossible != (err != nil) {
			t.Fatalf("%+v %v: impossible is %v, but the error is %v", in.Route, in.Fixed, impossible, err)
		}
		if err != nil {
			refused++
		}
	}
	if refused < 100 {
		t.Errorf("only %d cases were impossible", refused)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	triangle := []tsp.Edge{{A: 0, B: 1}, {A: 1, B: 2}, {A: 2, B: 0}}
	for want, in := range map[string]tsp.Instance{
		"point 2 has three fixed edges": {Fixed: []tsp.Edge{{A: 0, B: 1}, {A: 1, B: 2}, {A: 1, B: 3}}},
		"only 3 of the 5 points":        {Fixed: triangle},
		"an open path cannot use":       {Fixed: triangle, Route: tsp.Route{Open: true}},
		"cannot start at point 2":       {Fixed: triangle[:2], Route: tsp.Route{Open: true, HasStart: true, Start: 1}},
		"cannot end at point 2":         {Fixed: triangle[:2], Route: tsp.Route{Open: true, HasEnd: true, End: 1}},
		"leave points out":              {Fixed: triangle[:2], Route: tsp.Route{Open: true, HasStart: true, HasEnd: true, End: 2}},
	} {
		in.Points = make([]tsp.Point, 5)
		if _, err := New(&in); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFitKeepsTheRulesAndNeverLengthensATourThatDid(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 5000 {
		n := random.IntN(14)
		in := routetest.Scatter(random, n, 100, tsp.Euc2D)
		routetest.Constrain(random, in, float64(random.IntN(5))/4)
		rules, err := New(in)
		if err != nil {
			t.Fatal(err)
		}
		start := routetest.Shuffled(random, n)
		in.Normalize(start)
		if err := routetest.Check(in, start); rules.Kept(start) != (err == nil) {
			t.Fatalf("%+v %v: Kept(%v) disagrees with %v", in.Route, in.Fixed, start, err)
		}
		fitted := rules.Fit(slices.Clone(start))
		in.Normalize(fitted)
		if err := routetest.Check(in, fitted); err != nil {
			t.Fatalf("%+v %v: %v became %v: %v", in.Route, in.Fixed, start, fitted, err)
		}
		if again := rules.Fit(slices.Clone(fitted)); in.Length(again) > in.Length(fitted) {
			t.Fatalf("%+v %v: %v grew to %v", in.Route, in.Fixed, fitted, again)
		}
	}
}

func TestFitOpensAFreePathAtTheLongestEdge(t *testing.T) {
	in := &tsp.Instance{Points: []tsp.Point{{X: 0}, {X: 1}, {X: 5}, {X: 9}}, Route: tsp.Route{Open: true}}
	rules, _ := New(in)
	if got := in.Length(rules.Fit(tsp.Tour{2, 3, 0, 1})); got != 9 {
		t.Errorf("length %v, want 9", got)
	}
}
