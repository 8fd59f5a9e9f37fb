//go:build unix

package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treetour/treetour/solver/internal/shapes"
	"github.com/treetour/treetour/solver/tsp"
)

// speed compares whole solves with Concorde's constructions, and with each other.
func (b *bench) speed() error {
	tenMillion, generateErr := b.generate(10_000_000)
	globe, writeErr := b.write(shapes.Random(tsp.GeoM, 100_000, 1<<30, 1))
	if err := errors.Join(generateErr, writeErr); err != nil {
		return err
	}
	million := b.published("E1M.0")
	peer := func(flag string) command { return command{b.peer("kdtree"), "-s", "1", flag, million} }
	plain := func(c command) command { return append(command{"env", "GODEBUG=cpu.avx2=off"}, c...) }
	defaults, first := b.solve(million), b.solve(million, "--degree", "1")
	printHeader("work", "yardstick", "ratio", "seconds", "yardstick's", "MB")
	for _, row := range []struct {
		work, against      string
		subject, yardstick command
		scale              float64
	}{
		{"E1M.0, `--degree 1`", "`kdtree -j` (Quick-Boruvka)", first, peer("-j"), 1},
		{"E1M.0, `--degree 1`", "`kdtree -g` (greedy)", first, peer("-g"), 1},
		{"E1M.0, defaults", "`kdtree -g` (greedy)", defaults, peer("-g"), 1},
		{"E1M.0, MST and its depth-first tour", "`kdtree -p` (MST)", b.solve(million, "--method", "depth-first"), peer("-p"), 1},
		{"E1M.0, `--depth 16`", "defaults", b.solve(million, "--depth", "16"), defaults, 1},
		{"C316k.0, per point", "E1M.0", b.solve(b.published("C316k.0")), defaults, 1e6 / 316228},
		{"pla85900, per point", "E1M.0", b.solve(b.published("pla85900")), defaults, 1e6 / 85900},
		{"10,000,000 uniform, `--degree 1`", "E1M.0", b.solve(tenMillion, "--degree", "1"), first, 1},
		{"E1M.0, one thread", "two", b.solve(million, "--threads", "1"), b.solve(million, "--threads", "2"), 1},
		{"E1M.0, `--degree 1`, one thread", "two", append(first[:6:6], "--threads", "1"), append(first[:6:6], "--threads", "2"), 1},
		{"100,000 GEOM, whole globe", "E100k.0", b.solve(globe), b.solve(b.published("E100k.0")), 1},
		{"E1M.0, plain Go", "AVX2", plain(defaults), defaults, 1},
		{"E1M.0, `--degree 1`, plain Go", "AVX2", plain(first), first, 1},
	} {
		c, err := b.compare(row.subject, row.yardstick)
		if err != nil {
			return err
		}
		printRow(row.work, row.against, fmt.Sprintf("%.2f", c.ratio*row.scale),
			fmt.Sprintf("%.2f", c.seconds), fmt.Sprintf("%.2f", c.yardstick), fmt.Sprintf("%.0f", c.megabytes))
		if slices.Contains(row.subject, "depth-first") {
			printRow("the same, less the walk round the tree", row.against, fmt.Sprintf("%.2f", c.treeRatio), "", "", "")
		}
	}
	return nil
}

// shapes compares a million points of each awkward shape with uniform ones.
func (b *bench) shapes() error {
	printHeader("shape", "defaults", "proved", "`--degree 1`", "proved")
	for _, shape := range shapes.Awkward {
		file, err := b.write(shape.Make(1_000_000, 1))
		if err != nil {
			return err
		}
		cells := []string{shape.Name}
		for _, flags := range [][]string{nil, {"--degree", "1"}} {
			c, err := b.compare(b.solve(file, flags...), b.solve(b.published("E1M.0"), flags...))
			if err != nil {
				return err
			}
			cells = append(cells, fmt.Sprintf("%.1f", c.ratio), map[bool]string{true: "yes", false: "no"}[c.Optimal])
		}
		printRow(cells...)
	}
	return nil
}
