package workspace

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// Recognise reports whether text that begins with head is a workspace.
func Recognise(head []byte) bool { return bytes.HasPrefix(head, []byte(magic+" ")) }

// Read reads a workspace of this version or an earlier one.
func Read(s *text.Scanner) (*Workspace, error) {
	ws, err := readHeader(s)
	if err != nil {
		return nil, err
	}
	for {
		line, err := nextLine(s)
		if err != nil {
			return nil, err
		}
		name, rest := text.Field(line)
		if string(name) == "end" {
			return ws, check(ws)
		}
		count, ok := text.Whole(bytes.TrimSpace(rest))
		if !ok || count < 0 || count > text.MaxPoints {
			return nil, s.Errorf("expected the name of a list and its length, not %s", text.Quote(line))
		}
		if err := readPart(s, ws, string(name), int(count)); err != nil {
			return nil, err
		}
	}
}

func nextLine(s *text.Scanner) ([]byte, error) {
	line, ok := s.Line()
	if !ok {
		return nil, s.Errorf("the workspace is cut short")
	}
	return bytes.TrimSpace(line), nil
}

func readJSON[T header | Tour](s *text.Scanner) (value T, err error) {
	line, err := nextLine(s)
	if err != nil {
		return value, err
	}
	if err := json.Unmarshal(line, &value); err != nil {
		return value, s.Errorf("the workspace is damaged: %w", err)
	}
	return value, nil
}

func readHeader(s *text.Scanner) (*Workspace, error) {
	line, _ := s.Line()
	switch v, ok := text.Whole(bytes.TrimSpace(bytes.TrimPrefix(line, []byte(magic)))); {
	case !ok || v < 1:
		return nil, s.Errorf("the workspace has no version")
	case v > version:
		return nil, s.Errorf("this workspace was saved by a newer Treetour, in version %d of the format; "+
			"this one reads up to version %d, so update Treetour to open it", v, version)
	}
	h, err := readJSON[header](s)
	if err != nil {
		return nil, err
	}
	in := &tsp.Instance{Name: h.Name, Route: tsp.Route{Open: h.Open}}
	if in.Metric, err = tsp.ParseMetric(h.Metric); err != nil {
		return nil, s.Errorf("%w", err)
	}
	if h.Start != nil {
		in.Route.HasStart, in.Route.Start = true, *h.Start
	}
	if h.End != nil {
		in.Route.HasEnd, in.Route.End = true, *h.End
	}
	return &Workspace{Instance: in, Settings: h.Settings}, nil
}

func readPart(s *text.Scanner, ws *Workspace, name string, count int) (err error) {
	in := ws.Instance
	switch name {
	case "comments":
		in.Comments, err = readLines(s, count, parseString)
	case "points":
		in.Points, err = readLines(s, count, parsePoint)
	case "z":
		in.Z, err = readLines(s, count, text.Coordinate)
	case "matrix":
		in.Matrix, err = readMatrix(s, count)
	case "ids":
		in.IDs, err = readLines(s, count, parseString)
	case "names":
		in.Names, err = readLines(s, count, parseString)
	case "fixed":
		in.Fixed, err = readLines(s, count, parseEdge)
	case "tour":
		var tour Tour
		if tour, err = readJSON[Tour](s); err == nil {
			tour.Order, err = readLines(s, count, parseIndex)
			ws.Tours = append(ws.Tours, tour)
		}
	default:
		err = s.Errorf("a workspace has no list %s", text.Quote(name))
	}
	return err
}

func readLines[T any](s *text.Scanner, count int, parse func([]byte) (T, error)) ([]T, error) {
	if count == 0 {
		return nil, nil
	}
	items := make([]T, 0, s.Room(count, 4))
	for range count {
		line, err := nextLine(s)
		if err != nil {
			return nil, err
		}
		item, err := parse(line)
		if err != nil {
			return nil, s.Errorf("%w", err)
		}
		items = append(items, item)
	}
	return items, nil
}

func parseString(line []byte) (string, error) {
	s, err := strconv.Unquote(string(line))
	if err != nil || !utf8.Valid(line) {
		return "", fmt.Errorf("expected UTF-8 text in quotes, not %s", text.Quote(line))
	}
	return s, nil
}

func parsePoint(line []byte) (tsp.Point, error) {
	first, second, _ := bytes.Cut(line, []byte(" "))
	x, err := text.Coordinate(first)
	if err != nil {
		return tsp.Point{}, err
	}
	y, err := text.Coordinate(second)
	return tsp.Point{X: x, Y: y}, err
}

func parseIndex(word []byte) (int32, error) {
	i, ok := text.Whole(word)
	if !ok || i < 0 || i >= text.MaxPoints {
		return 0, fmt.Errorf("%s is not the number of a point", text.Quote(word))
	}
	return int32(i), nil
}

func parseEdge(line []byte) (tsp.Edge, error) {
	first, second, _ := bytes.Cut(line, []byte(" "))
	a, err := parseIndex(first)
	if err != nil {
		return tsp.Edge{}, err
	}
	b, err := parseIndex(second)
	return tsp.Edge{A: a, B: b}, err
}

func readMatrix(s *text.Scanner, n int) (*tsp.Matrix, error) {
	length := 0
	rows, err := readLines(s, n, func(line []byte) ([]int64, error) {
		length++
		row := make([]int64, length)
		for j := range row {
			var word []byte
			word, line = text.Field(line)
			v, ok := text.Whole(word)
			if !ok || v < 0 {
				return nil, fmt.Errorf("the distance %s is not a whole number from 0 up", text.Quote(word))
			}
			row[j] = v
		}
		return row, nil
	})
	if err != nil {
		return nil, err
	}
	matrix := tsp.NewMatrix(n)
	for i, row := range rows {
		for j, v := range row {
			matrix.Set(int32(i), int32(j), v)
		}
	}
	return matrix, nil
}

// check makes sure that the parts agree, and measures the tours afresh.
func check(ws *Workspace) error {
	in := ws.Instance
	if err := in.Validate(); err != nil {
		return err
	}
	if in.Matrix != nil && in.Metric != tsp.Explicit || in.Z != nil && len(in.Z) != in.Len() {
		return errors.New("the workspace has a list that does not fit its metric")
	}
	if root := ws.Settings.Root; root != nil && (*root < 0 || int(*root) >= in.Len()) {
		ws.Settings.Root = nil
	}
	for i := range ws.Tours {
		tour := &ws.Tours[i]
		if tour.Stale && tour.Order == nil {
			continue
		}
		if err := in.CheckTour(tour.Order); err != nil {
			return fmt.Errorf("%s: %w", text.Quote(tour.Name), err)
		}
		if !tour.Stale {
			tour.Length = in.Length(tour.Order)
		}
	}
	return nil
}
