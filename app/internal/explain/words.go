package explain

import (
	"fmt"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/treetour/treetour/solver/tsp"
)

// sprintf puts commas between the thousands of whole numbers.
var sprintf = message.NewPrinter(language.English).Sprintf

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return sprintf("%d %s", n, many)
}

// name returns what a sentence calls a point.
func (t teller) name(point int32) string {
	label := t.Plane.Label(point)
	if label == t.in.ID(point) {
		return "point " + label
	}
	return label
}

func (t teller) length(v float64) string { return t.Plane.FormatLength(v) }

func (t teller) total(edges []tsp.Edge) string {
	var sum float64
	for _, e := range edges {
		sum += t.in.Distance(e.A, e.B)
	}
	return t.length(sum)
}

// journey is the word for what is being found.
func (t teller) journey() string {
	if t.in.Route.Open {
		return "path"
	}
	return "tour"
}

// saving compares the best length with the depth-first one.
func (t teller) saving() string {
	saved := t.rough.Length - t.best.Length
	switch {
	case t.length(t.rough.Length) == t.length(t.best.Length):
		return "the same as"
	case saved < 0:
		return t.length(-saved) + " more than"
	}
	return fmt.Sprintf("%s (%.1f%%) less than", t.length(saved), 100*saved/t.rough.Length)
}
