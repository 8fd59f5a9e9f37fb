package geo

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// namespace is that of the extension that holds a waypoint's id.
const namespace = "urn:treetour:gpx:1"

// RecogniseGPX reports whether head begins XML. ReadGPX names any other kind.
func RecogniseGPX(head []byte) bool {
	head = bytes.TrimSpace(head)
	return slices.ContainsFunc([]string{"<?xml", "<gpx", "<!", "<kml", "<svg", "<html"},
		func(start string) bool { return bytes.HasPrefix(head, []byte(start)) })
}

type gpxPoint struct {
	Lat        string `xml:"lat,attr"`
	Lon        string `xml:"lon,attr"`
	Name       string `xml:"name"`
	Extensions struct {
		ID string `xml:"urn:treetour:gpx:1 id"`
		// Unnamed marks a name that only repeats the id, for devices that need one.
		Unnamed *struct{} `xml:"urn:treetour:gpx:1 unnamed"`
	} `xml:"extensions"`
}

// gpxElements lists the kinds of point, the most wanted first.
var gpxElements = []string{"wpt", "rtept", "trkpt"}

type gpxReader struct {
	decoder *xml.Decoder
	name    string
	found   [3]places // by gpxElements
}

// ReadGPX reads the waypoints of a GPX file or, if it has none, the points of its
// routes or tracks.
func ReadGPX(s *text.Scanner) (in *tsp.Instance, notes []string, err error) {
	head, _ := s.Head()
	unicode := utf8.Valid(head[:bytes.LastIndexByte(head, '>')+1]) && slices.ContainsFunc(head, func(c byte) bool { return c >= utf8.RuneSelf })
	r := gpxReader{decoder: xml.NewDecoder(&guarded{r: s, mark: '<'})}
	r.decoder.Entity = xml.HTMLEntity
	r.decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		if unicode || strings.HasPrefix(strings.ToLower(label), "utf") {
			return input, nil // It has been decoded already, whatever it says.
		}
		encoding, err := text.Encoding(label)
		if err != nil {
			return nil, err
		}
		return encoding.NewDecoder().Reader(input), nil
	}
	if err := r.read(); err != nil {
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = text.Errorf(syntax.Line, "the XML is faulty: %s", syntax.Msg)
		}
		return nil, nil, cmp.Or(s.Err(), err)
	}
	return r.instance()
}

func (r *gpxReader) read() error {
	const deepest = 100
	var path []string
	for {
		token, err := r.decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := r.decoder.InputPos()
		switch element := token.(type) {
		case xml.EndElement:
			path = path[:len(path)-1]
		case xml.StartElement:
			switch name := element.Name.Local; {
			case len(path) == 0 && name != "gpx":
				err = text.Errorf(line, "this is XML of the kind %s, and not GPX", text.Quote(name))
			case len(path) > deepest:
				err = text.Errorf(line, "the elements are nested more than %d deep", deepest)
			case slices.Contains(gpxElements, name):
				err = r.readPoint(&element, line)
			case name == "name" && (len(path) == 1 || len(path) == 2 && path[1] == "metadata"):
				err = r.decoder.DecodeElement(&r.name, &element)
			default:
				path = append(path, name)
			}
		}
		if err != nil {
			return err
		}
	}
}

func (r *gpxReader) readPoint(element *xml.StartElement, line int) error {
	var p gpxPoint
	if err := r.decoder.DecodeElement(&p, element); err != nil {
		return err
	}
	lat, errLat := text.Coordinate([]byte(strings.TrimSpace(p.Lat)))
	lon, errLon := text.Coordinate([]byte(strings.TrimSpace(p.Lon)))
	if err := cmp.Or(errLat, errLon); err != nil {
		return text.Errorf(line, "%w", err)
	}
	if p.Extensions.Unnamed != nil && p.Name == p.Extensions.ID {
		p.Name = ""
	}
	return r.found[slices.Index(gpxElements, element.Name.Local)].add(tsp.Point{X: lat, Y: lon}, p.Extensions.ID, strings.TrimSpace(p.Name), line)
}

func (r *gpxReader) instance() (*tsp.Instance, []string, error) {
	nouns := []string{"waypoint", "route point", "track point"}
	for kind := range r.found {
		points := r.found[kind].points
		if len(points) == 0 {
			continue
		}
		in, notes := r.found[kind].instance(strings.TrimSpace(r.name))
		if kind > 0 {
			notes = append(notes, fmt.Sprintf("The file has no waypoints, so its %ss were read.", nouns[kind]))
		}
		for other := kind + 1; other < len(r.found); other++ {
			left := r.found[other].points
			// A route through the waypoints in their order adds nothing.
			if len(left) > 0 && (len(left) > len(points)+1 || !slices.Equal(left[:min(len(left), len(points))], points)) {
				notes = append(notes, fmt.Sprintf("Only the %ss were read, and not the %s.", nouns[kind], text.Count(len(left), nouns[other])))
			}
		}
		return in, notes, nil
	}
	line, _ := r.decoder.InputPos()
	return nil, nil, text.Errorf(line, "there are no points: the GPX file has no waypoints, routes or tracks")
}

// WriteGPX writes the points as waypoints and, unless tour is nil, in its order and
// with a route. Errors of w are left for its Flush.
func WriteGPX(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour) (notes []string, err error) {
	order, route, notes, err := prepare(in, tour)
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(w, "%s<gpx version=\"1.1\" creator=\"Treetour\" xmlns=\"http://www.topografix.com/GPX/1/1\" xmlns:treetour=%q>\n", xml.Header, namespace)
	fmt.Fprintf(w, "  <metadata><name>%s</name></metadata>\n", escape(in.Name))
	point := func(indent, element string, i int32, more string) {
		p := written(in, i)
		fmt.Fprintf(w, "%s<%s lat=\"%s\" lon=\"%s\"><name>%s</name>%s</%[2]s>\n",
			indent, element, text.Format(p.X), text.Format(p.Y), escape(cmp.Or(nameOf(in, i), in.ID(i))), more)
	}
	for _, i := range order {
		unnamed := ""
		if nameOf(in, i) == "" {
			unnamed = "<treetour:unnamed/>"
		}
		point("  ", "wpt", i, fmt.Sprintf("<extensions><treetour:id>%s</treetour:id>%s</extensions>", escape(in.ID(i)), unnamed))
	}
	if route != nil {
		fmt.Fprintf(w, "  <rte>\n    <name>%s</name>\n", escape(in.Name))
		for _, i := range route {
			point("    ", "rtept", i, "")
		}
		w.WriteString("  </rte>\n")
	}
	w.WriteString("</gpx>\n")
	return notes, nil
}

func escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // A Builder never fails.
	return b.String()
}
