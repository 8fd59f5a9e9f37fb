//go:build !linux

package text

import "github.com/treetour/treetour/solver/tsp"

func preferHugePages([]tsp.Point) {}
