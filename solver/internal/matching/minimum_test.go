package matching

import (
	"math"
	"testing"

	"github.com/treetour/treetour/solver/internal/job"
	"github.com/treetour/treetour/solver/internal/neighbours"
	"github.com/treetour/treetour/solver/internal/shapes"
	"github.com/treetour/treetour/solver/tsp"
)

func index(t *testing.T, in *tsp.Instance) (job.Job, *neighbours.Index) {
	t.Helper()
	j := job.New(t.Context(), 2, nil)
	x, err := neighbours.NewIndex(j, in, nil)
	if err != nil {
		t.Fatal(err)
	}
	return j, x
}

// weigh checks that mate is a perfect matching, and returns its weight.
func weigh(t *testing.T, mate []int32, weight func(a, b int32) float64) (sum float64) {
	t.Helper()
	for a, b := range mate {
		if int(b) == a || int(mate[b]) != a {
			t.Fatalf("%d is matched to %d, and that to %d", a, b, mate[b])
		}
		sum += weight(int32(a), b) / 2
	}
	return sum
}

// checkTwoMatchings compares a first matching, and a second that avoids it,
// with the weights that an oracle gives.
func checkTwoMatchings(t *testing.T, in *tsp.Instance, oracle func(n int, weight func(a, b int32) float64) float64) {
	t.Helper()
	j, x := index(t, in)
	var avoid []int32
	weight := func(a, b int32) float64 {
		if avoid != nil && avoid[a] == b {
			return math.Inf(1)
		}
		return in.Distance(x.ID(a), x.ID(b))
	}
	for range 2 {
		mate, proved, err := Minimum(j, x, avoid)
		if err != nil || !proved {
			t.Fatalf("%s: proved is %v (%v)", in.Name, proved, err)
		}
		if got, want := weigh(t, mate, weight), oracle(in.Len(), weight); math.Abs(got-want) > 1e-6 {
			t.Fatalf("%s: weight %v, want %v", in.Name, got, want)
		}
		avoid = mate
	}
}

func TestMinimumEqualsBruteForce(t *testing.T) {
	for _, metric := range shapes.Metrics {
		for seed := range uint64(15) {
			checkTwoMatchings(t, shapes.Random(metric, 4+2*int(seed%5), []int{3, 20, 1000}[seed%3], seed), lightestMatching)
		}
	}
}

func TestMinimumEqualsTheCompleteGraph(t *testing.T) {
	n := 300
	if testing.Short() {
		n = 40
	}
	complete := func(n int, weight func(a, b int32) float64) float64 {
		var edges []edge
		for a := range int32(n) {
			for b := range a {
				if w := weight(a, b); !math.IsInf(w, 1) {
					edges = append(edges, edge{a, b, weightUnit * int64(w*(1<<24))})
				}
			}
		}
		s, err := solve(job.New(t.Context(), 1, nil), n, edges)
		if err != nil {
			t.Fatal(err)
		}
		return weigh(t, s.mate, weight)
	}
	checkTwoMatchings(t, shapes.Star(n, 1), complete)
	for _, shape := range shapes.All {
		checkTwoMatchings(t, shape.Make(n, 1), complete)
	}
	for _, metric := range shapes.Metrics {
		checkTwoMatchings(t, shapes.Random(metric, n/2, 4, 1), complete)
		checkTwoMatchings(t, shapes.Random(metric, n/2, 10_000, 1), complete)
	}
}

func TestApproximateIsNearTheMinimum(t *testing.T) {
	j, x := index(t, shapes.Uniform.Make(4000, 1))
	exact, _, err := Minimum(j, x, nil)
	if err != nil {
		t.Fatal(err)
	}
	rough, err := Approximate(j, x)
	if err != nil {
		t.Fatal(err)
	}
	// The greedy matching alone is about a fifth heavier.
	if ratio := weigh(t, rough, x.Distance) / weigh(t, exact, x.Distance); ratio < 1 || ratio > 1.07 {
		t.Errorf("the approximate matching weighs %v of the minimum", ratio)
	}
}
