package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

// stops are the corners of a rectangle, and a point in its long side.
var stops = []tsp.Point{{X: 0, Y: 0}, {X: 80, Y: 30}, {X: 80, Y: 0}, {X: 0, Y: 30}, {X: 40, Y: 0}}

func ExampleSolve() {
	result, err := solver.Solve(context.Background(), &tsp.Instance{Points: stops}, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("tree:", result.MSTWeight)
	fmt.Println("tour:", result.Tour, result.Length)
	fmt.Println("optimal shortcutting:", result.OptimalShortcut)
	// Output:
	// tree: 140
	// tour: [0 3 1 2 4] 220
	// optimal shortcutting: true
}

func ExampleSolve_openPath() {
	in := &tsp.Instance{Points: stops, Route: tsp.Route{Open: true, HasStart: true, Start: 1}}
	result, err := solver.Solve(context.Background(), in, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Tour, result.Length)
	// Output: [1 2 4 0 3] 140
}

// Local search refines any tour. On so few points it ends long before its limit.
func ExampleSolve_improve() {
	result, err := solver.Solve(context.Background(), &tsp.Instance{Points: stops}, solver.Options{
		From:    tsp.Tour{0, 1, 2, 3, 4},
		Improve: time.Minute,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Tour, result.Length)
	// Output: [0 3 1 2 4] 220
}

func ExampleLowerBound() {
	bound, err := solver.LowerBound(context.Background(), &tsp.Instance{Points: stops}, solver.BoundOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("no tour is shorter than", bound)
	// Output: no tour is shorter than 220
}

func ExampleMethods() {
	for _, method := range solver.Methods()[:3] {
		fmt.Println(method.Name)
	}
	// Output:
	// double-tree
	// depth-first
	// nearest-neighbour
}
