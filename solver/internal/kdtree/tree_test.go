package kdtree

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/treetour/treetour/solver/internal/job"
	"github.com/treetour/treetour/solver/internal/shapes"
)

func TestTreesHoldEveryPointInDisjointTightBoxes(t *testing.T) {
	for _, shape := range shapes.All {
		for _, n := range []int{1, 16, 17, 100, 9000} {
			space, _ := Embed(shape.Make(n, 1))
			tree, err := New(job.New(t.Context(), 3, nil), space, nil)
			if err != nil {
				t.Fatal(err)
			}
			if serial, _ := New(job.New(t.Context(), 1, nil), space, nil); !reflect.DeepEqual(tree, serial) {
				t.Fatalf("%s %d: the tree depends on the thread count", shape.Name, n)
			}
			checkNodes(t, tree)
			byID := slices.SortedFunc(slices.Values(tree.Points), func(p, q Point) int { return cmp.Compare(p.ID, q.ID) })
			for i, p := range byID {
				if int(p.ID) != i || p.At != space.At(p.ID) {
					t.Fatalf("%s %d: point %d is lost", shape.Name, n, i)
				}
			}
		}
	}
}

func checkNodes(t *testing.T, tree *Tree) {
	t.Helper()
	for i, node := range tree.Nodes {
		want := Box{tree.Points[node.From].At, tree.Points[node.From].At}
		for _, p := range tree.Points[node.From:node.To] {
			want.Cover(&p.At, &p.At)
		}
		if node.Box != want {
			t.Fatalf("node %d has box %v, want %v", i, node.Box, want)
		}
		if node.Leaf() {
			if int(tree.Leaves[node.From/LeafSize]) != i {
				t.Fatalf("leaf %d is not listed", i)
			}
			continue
		}
		left, right := tree.Nodes[i+1], tree.Nodes[node.Right]
		if left.High[0] > right.Low[0] && left.High[1] > right.Low[1] {
			t.Fatalf("the children of node %d overlap", i)
		}
	}
}

func TestSpacesBoundAndOrderTheirMetrics(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, metric := range shapes.Metrics {
		in := shapes.Random(metric, 200, 500, 1)
		space, ok := Embed(in)
		if !ok {
			continue
		}
		pair := func() (length, distance float64) {
			i, k := r.Int32N(100), 100+r.Int32N(100)
			p, q := space.At(i), space.At(k)
			return space.Norm.Length(space.Norm.Between(&p, &q)), in.Distance(i, k)
		}
		for range 5000 {
			length, distance := pair()
			if distance < space.Scale*length-space.Slack-1e-9 {
				t.Fatalf("%v: distance %v is below the bound from length %v", metric, distance, length)
			}
			if l, d := pair(); l < length && d > distance {
				t.Fatalf("%v: lengths %v < %v but distances %v > %v", metric, l, length, d, distance)
			}
		}
	}
}
