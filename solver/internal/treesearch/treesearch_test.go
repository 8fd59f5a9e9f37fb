package treesearch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/treetour/treetour/solver/internal/job"
	"github.com/treetour/treetour/solver/internal/route"
	"github.com/treetour/treetour/solver/internal/route/routetest"
	"github.com/treetour/treetour/solver/internal/shapes"
	"github.com/treetour/treetour/solver/internal/spanning"
	"github.com/treetour/treetour/solver/tsp"
)

func TestChordsCrossAsEveryPairSays(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := int32(2); n < 70; n++ {
		c, drawn := newChords(int(n)), []tsp.Edge(nil)
		for range 200 {
			a := random.Int32N(n - 1)
			b := a + 1 + random.Int32N(n-1-a)
			want := slices.ContainsFunc(drawn, func(e tsp.Edge) bool {
				return a < e.A && e.A < b && b < e.B || e.A < a && a < e.B && e.B < b
			})
			if c.crosses(a, b) != want {
				t.Fatalf("%d-%d against %v: want %v", a, b, drawn, want)
			}
			if !want {
				c.add(a, b)
				drawn = append(drawn, tsp.Edge{A: a, B: b})
			}
		}
	}
}

func TestTheTourConformsToEveryTreeDrawn(t *testing.T) {
	const n = 150
	random, j := rand.New(rand.NewPCG(2, 2)), job.New(t.Context(), 1, nil)
	for _, metric := range shapes.Metrics {
		trees, err := newTrees(j, shapes.Random(metric, n, 30, 1))
		if err != nil {
			t.Fatal(err)
		}
		for range 5 {
			tour := routetest.Shuffled(random, n)
			edges, _ := trees.draw(j, tour, random)
			tree, err := spanning.Root(j, n, edges, tour[0])
			if err != nil {
				t.Fatal(err)
			}
			places := make([][]int, n) // of each subtree's points
			for place, p := range tour {
				for ; p >= 0; p = tree.Parent[p] {
					places[p] = append(places[p], place)
				}
			}
			for p, list := range places {
				if list[len(list)-1]-list[0] != len(list)-1 {
					t.Fatalf("%v: the subtree of %d is at places %v", metric, p, list)
				}
			}
		}
	}
}

// searched runs the search from a random tour, and checks the tour of each round.
func searched(t *testing.T, in *tsp.Instance, rounds, threads int, seed uint64) tsp.Tour {
	t.Helper()
	rules, err := route.New(in)
	if err != nil {
		t.Fatal(err)
	}
	start := rules.Fit(routetest.Shuffled(rand.New(rand.NewPCG(1, 1)), in.Len()))
	shortest := in.Length(start)
	check := func(tour tsp.Tour) {
		in.Normalize(tour)
		if err := routetest.Check(in, tour); err != nil || in.Length(tour) > shortest*(1+1e-12) {
			t.Fatalf("%v %+v, fixed %v: length %v after %v; %v", in.Metric, in.Route, in.Fixed, in.Length(tour), shortest, err)
		}
		shortest = in.Length(tour)
	}
	best, err := Run(job.New(t.Context(), threads, nil), in, rules, start, Options{rounds, 4, seed, check})
	if err != nil {
		t.Fatal(err)
	}
	check(best)
	return best
}

func TestRoundsKeepTheRulesAndNeverLengthen(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for i := range 300 {
		in := shapes.Random(shapes.Metrics[i%len(shapes.Metrics)], random.IntN(40), 4+random.IntN(100), uint64(i))
		routetest.Constrain(random, in, []float64{0, 0, 0.1, 0.5, 1}[i%5])
		searched(t, in, 4, 1, 1)
	}
	for _, shape := range shapes.All {
		searched(t, shape.Make(300, 1), 3, 2, 1)
	}
}

func TestTinyRoutesNearlyAlwaysReachTheOptimum(t *testing.T) {
	const cases = 60
	random, missed := rand.New(rand.NewPCG(4, 4)), 0
	for range cases {
		in := routetest.Scatter(random, 7, 1000, tsp.Euc2D)
		routetest.Constrain(random, in, 0)
		if in.Length(searched(t, in, 20, 1, 1)) != routetest.Shortest(in) {
			missed++
		}
	}
	if missed > cases/10 {
		t.Errorf("%d of %d missed it", missed, cases)
	}
}

func TestTheSeedDecidesTheTourAndTheThreadsDoNot(t *testing.T) {
	in := shapes.Uniform.Make(3000, 1)
	one := searched(t, in, 2, 1, 7)
	if !slices.Equal(one, searched(t, in, 2, 3, 7)) {
		t.Error("three threads found another tour than one")
	}
	if slices.Equal(one, searched(t, in, 2, 1, 8)) {
		t.Error("another seed found the same tour")
	}
}
