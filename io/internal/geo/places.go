// Package geo reads and writes places on the globe, as GPX and GeoJSON.
package geo

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// places collects points with their ids and names.
type places struct {
	points []tsp.Point
	ids    text.IDs
	names  text.Strings
}

func (p *places) add(at tsp.Point, id, name string, line int) error {
	if err := text.CheckPlace(at); err != nil {
		return text.Errorf(line, "%w", err)
	}
	if err := text.CheckCount(line, len(p.points)); err != nil {
		return err
	}
	p.points = append(p.points, at)
	p.ids.Add([]byte(id), line)
	p.names.Add([]byte(name))
	return nil
}

// instance drops ids that do not tell the points apart: neither format demands that.
func (p *places) instance(name string) (in *tsp.Instance, notes []string) {
	ids, err := p.ids.List()
	if err != nil {
		notes = append(notes, fmt.Sprintf("The file's ids were not used (%v); the points are numbered from 1.", err))
	}
	names, title := p.names.List(), []string{name}
	notes = append(notes, text.Legacy(names, ids, title)...)
	return &tsp.Instance{Name: title[0], Metric: tsp.GeoM, Points: p.points, IDs: ids, Names: names}, notes
}

// guarded stands between a file and a parser that would buffer a token of any length.
// It also knows the line of each offset.
type guarded struct {
	r        io.Reader
	mark     byte // occurs every so often in a sound file
	unbroken int  // bytes since it last did
	offset   int64
	breaks   []int64 // the offsets of line breaks that the parser has not passed
	passed   int
}

func (g *guarded) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	for i, c := range p[:n] {
		if c == '\n' {
			g.breaks = append(g.breaks, g.offset+int64(i))
		}
	}
	g.offset += int64(n)
	if last := bytes.LastIndexByte(p[:n], g.mark); last >= 0 {
		g.unbroken = n - last
	} else if g.unbroken += n; g.unbroken > text.MaxLine {
		return 0, fmt.Errorf("a value is longer than the limit of %d bytes", text.MaxLine)
	}
	return n, err
}

// line returns the line at an offset, which must not be before the last one asked for.
func (g *guarded) line(offset int64) int {
	k, _ := slices.BinarySearch(g.breaks, offset)
	g.passed, g.breaks = g.passed+k, g.breaks[k:]
	return g.passed + 1
}

// written returns a point with its longitude from -180 to 180, as both formats want.
func written(in *tsp.Instance, i int32) tsp.Point {
	p := text.Place(in, i)
	if math.Abs(p.Y) > 180 {
		p.Y = math.Remainder(p.Y, 360)
	}
	return p
}

// prepare returns the points in the order to write them, and the same with the way
// back to the start; that is nil if there is no tour.
func prepare(in *tsp.Instance, tour tsp.Tour) (order, route tsp.Tour, notes []string, err error) {
	for i := range int32(in.Len()) {
		if err := text.CheckPlace(written(in, i)); err != nil {
			return nil, nil, nil, fmt.Errorf("point %s: %w", in.ID(i), err)
		}
	}
	if tour == nil {
		for i := range int32(in.Len()) {
			order = append(order, i)
		}
		return order, nil, text.Losses(in, tsp.GeoM), nil
	}
	if route = tour; len(tour) > 1 && !in.Route.Open {
		route = append(slices.Clip(tour), tour[0])
	}
	return tour, route, nil, nil
}

func nameOf(in *tsp.Instance, i int32) string {
	if in.Names == nil {
		return ""
	}
	return in.Names[i]
}
