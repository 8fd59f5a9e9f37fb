package matching

import (
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/treetour/treetour/solver/internal/job"
)

// lightestMatching tries every perfect matching of n vertices. Missing edges,
// and the result if there is no matching, are infinite.
func lightestMatching(n int, weight func(a, b int32) float64) float64 {
	best := make([]float64, 1<<n)
	for set := uint(1); set < 1<<n; set++ {
		best[set] = math.Inf(1)
		a := bits.TrailingZeros(set)
		for b := a + 1; b < n; b++ {
			if set>>b&1 == 1 {
				best[set] = min(best[set], weight(int32(a), int32(b))+best[set&^(1<<a|1<<b)])
			}
		}
	}
	return best[1<<n-1]
}

func trials(full int) int {
	if testing.Short() {
		return full / 20
	}
	return full
}

func TestSolveEqualsBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range trials(4000) {
		n, density, spread := 2+2*random.IntN(6), 0.2+random.Float64(), int64(2)<<random.IntN(10)
		var edges []edge
		weights := map[arc]int64{}
		for a := range int32(n) {
			for b := range a {
				if random.Float64() < density {
					w := weightUnit * (random.Int64N(spread) - spread/4)
					edges, weights[arc{a, b}], weights[arc{b, a}] = append(edges, edge{a, b, w}), w, w
				}
			}
		}
		weight := func(a, b int32) float64 {
			if w, ok := weights[arc{a, b}]; ok {
				return float64(w)
			}
			return math.Inf(1)
		}
		want := lightestMatching(n, weight)
		s, err := solve(job.New(t.Context(), 1, nil), n, edges)
		if math.IsInf(want, 1) && errors.Is(err, errNoMatching) {
			continue
		}
		if err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		checkProof(t, s, edges)
		var got float64
		for a, b := range s.mate {
			got += weight(int32(a), b) / 2
		}
		if got != want {
			t.Fatalf("trial %d: weight %v, want %v", trial, got, want)
		}
	}
}

// Graphs too large for brute force, where blossoms nest deeply and reopen.
func TestSolveProvesItsMatching(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range trials(100) {
		n, reach, spread := 2*(20+random.Int32N(500)), 3+random.Int32N(20), int64(2)<<random.IntN(16)
		var edges []edge
		for a := range n {
			edges = append(edges, edge{a, (a + 1) % n, weightUnit * spread})
			for range 3 {
				edges = append(edges, edge{a, (a + 1 + random.Int32N(reach)) % n, weightUnit * random.Int64N(spread)})
			}
		}
		s, err := solve(job.New(t.Context(), 1, nil), int(n), edges)
		if err != nil {
			t.Fatal(err)
		}
		checkProof(t, s, edges)
	}
}

func checkProof(t *testing.T, s *solution, edges []edge) {
	t.Helper()
	tight := make([]bool, len(s.mate))
	for _, e := range edges {
		slack := e.weight - s.price(e.a, e.b)
		if slack < 0 {
			t.Fatalf("the edge %v has slack %d", e, slack)
		}
		if slack == 0 && s.mate[e.a] == e.b && s.mate[e.b] == e.a {
			tight[e.a], tight[e.b] = true, true
		}
	}
	for v, ok := range tight {
		if !ok {
			t.Fatalf("vertex %d is not matched along a tight edge", v)
		}
	}
}
