package geo

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// RecogniseGeoJSON reports whether head begins a JSON object.
func RecogniseGeoJSON(head []byte) bool {
	rest, ok := bytes.CutPrefix(bytes.TrimSpace(head), []byte("{"))
	rest = bytes.TrimSpace(rest)
	return ok && (len(rest) == 0 || rest[0] == '"' || rest[0] == '}')
}

// object is a feature or a geometry.
type object struct {
	Type        string
	ID          json.RawMessage
	Properties  map[string]json.RawMessage
	Geometry    *object
	Geometries  []object
	Coordinates json.RawMessage
}

// routeRole marks the line that Treetour draws through the points, in their order.
const routeRole = "route"

type jsonReader struct {
	decoder *json.Decoder
	source  *guarded
	name    string
	points  places
	skipped map[string]int // by the type of geometry
}

// ReadGeoJSON reads the points of a GeoJSON file, feature by feature.
func ReadGeoJSON(s *text.Scanner) (in *tsp.Instance, notes []string, err error) {
	r := jsonReader{source: &guarded{r: s, mark: ','}, skipped: map[string]int{}}
	r.decoder = json.NewDecoder(r.source)
	for err == nil { // Some tools write one object to a line.
		var token json.Token
		if token, err = r.decoder.Token(); errors.Is(err, io.EOF) {
			return r.instance()
		} else if err == nil && token != json.Delim('{') {
			err = errors.New("expected an object")
		}
		if err = r.faulty(err); err == nil {
			err = r.readTop()
		}
	}
	return nil, nil, cmp.Or(s.Err(), err)
}

func (r *jsonReader) line() int { return r.source.line(r.decoder.InputOffset()) }

// faulty words an error of the decoder, or returns nil for none.
func (r *jsonReader) faulty(err error) error {
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return text.Errorf(r.line(), "the GeoJSON is faulty: %s cannot be a JSON %s", cmp.Or(mismatch.Field, "a feature"), mismatch.Value)
	}
	switch {
	case err == nil:
		return nil
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return text.Errorf(r.source.line(r.source.offset-1), "the JSON is cut short")
	}
	// The decoder's offsets count only what it has decoded, so find the fault afresh.
	offset := r.decoder.InputOffset()
	rest, _ := io.ReadAll(r.decoder.Buffered())
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(rest, new(json.RawMessage))); ok && syntax.Error() == err.Error() {
		offset += syntax.Offset - 1
	}
	return text.Errorf(r.source.line(offset), "the JSON is faulty: %w", err)
}

// readTop reads the members of an object at the top, streaming its features.
func (r *jsonReader) readTop() error {
	var top object
	line := r.line()
	for r.decoder.More() {
		key, err := r.decoder.Token()
		if err != nil {
			return r.faulty(err)
		}
		var value json.RawMessage
		target := map[json.Token]any{
			"type": &top.Type, "id": &top.ID, "properties": &top.Properties,
			"geometry": &top.Geometry, "geometries": &top.Geometries, "coordinates": &top.Coordinates,
		}[key]
		if key == "features" {
			err = r.readFeatures()
		} else {
			err = r.faulty(r.decoder.Decode(cmp.Or[any](target, &value)))
		}
		if err != nil {
			return err
		}
		if key == "name" {
			r.name = scalar(value)
		}
	}
	if _, err := r.decoder.Token(); err != nil || top.Type == "FeatureCollection" {
		return r.faulty(err)
	}
	if top.Type == "" {
		return text.Errorf(line, "this is JSON, but not GeoJSON: it has no \"type\"")
	}
	return r.add(&top, "", "", line)
}

func (r *jsonReader) readFeatures() error {
	if token, err := r.decoder.Token(); err != nil || token != json.Delim('[') {
		return r.faulty(cmp.Or(err, errors.New("\"features\" is not a list")))
	}
	for r.decoder.More() {
		var feature object
		if err := r.decoder.Decode(&feature); err != nil {
			return r.faulty(err)
		}
		if err := r.add(&feature, "", "", r.line()); err != nil {
			return err
		}
	}
	_, err := r.decoder.Token()
	return r.faulty(err)
}

func (r *jsonReader) add(o *object, id, name string, line int) error {
	var positions [][]*float64
	switch o.Type {
	case "Feature":
		if o.Geometry == nil {
			r.skipped["no geometry"]++
			return nil
		}
		if o.property("role") == routeRole && strings.HasSuffix(o.Geometry.Type, "LineString") {
			return nil
		}
		return r.add(o.Geometry, cmp.Or(scalar(o.ID), o.property("id")), o.property("name", "title", "label"), line)
	case "GeometryCollection":
		for i := range o.Geometries {
			if err := r.add(&o.Geometries[i], id, name, line); err != nil {
				return err
			}
		}
		return nil
	case "Point":
		o.Coordinates = slices.Concat([]byte("["), o.Coordinates, []byte("]"))
	case "MultiPoint":
	case "LineString", "MultiLineString", "Polygon", "MultiPolygon":
		r.skipped["a "+o.Type]++
		return nil
	default:
		return text.Errorf(line, "GeoJSON has no type %s", text.Quote(o.Type))
	}
	err := json.Unmarshal(o.Coordinates, &positions)
	if err != nil || o.Type == "Point" && len(positions) == 0 ||
		slices.ContainsFunc(positions, func(p []*float64) bool { return len(p) < 2 || p[0] == nil || p[1] == nil }) {
		return text.Errorf(line, "a position must be two finite numbers, the longitude and the latitude")
	}
	for _, p := range positions {
		if err := r.points.add(tsp.Point{X: *p[1], Y: *p[0]}, id, name, line); err != nil {
			return err
		}
	}
	return nil
}

// property returns the first of the named properties that is set, in any letter case.
func (o *object) property(names ...string) string {
	for _, name := range names {
		for _, key := range []string{name, strings.ToUpper(name[:1]) + name[1:], strings.ToUpper(name)} {
			if value := scalar(o.Properties[key]); value != "" {
				return value
			}
		}
	}
	return ""
}

// scalar returns a JSON string or number as text, and anything else as none.
func scalar(raw json.RawMessage) (s string) {
	if _, isNumber := text.Number(raw); isNumber {
		return string(raw)
	}
	if len(raw) > 2 && raw[0] == '"' && !utf8.Valid(raw) {
		return string(raw[1 : len(raw)-1]) // for text.Legacy; the decoder would lose the bytes
	}
	if len(raw) > 0 {
		_ = json.Unmarshal(raw, &s) // It stays empty.
	}
	return s
}

func (r *jsonReader) instance() (*tsp.Instance, []string, error) {
	var kinds []string
	for _, kind := range slices.Sorted(maps.Keys(r.skipped)) {
		kinds = append(kinds, fmt.Sprintf("%d with %s", r.skipped[kind], kind))
	}
	if len(r.points.points) == 0 && kinds != nil {
		return nil, nil, text.Errorf(1, "there are no points, only other features: %s", strings.Join(kinds, ", "))
	}
	in, notes := r.points.instance(r.name)
	if kinds != nil {
		notes = append(notes, "Skipped features that are not points: "+strings.Join(kinds, ", ")+".")
	}
	return in, notes, nil
}

// WriteGeoJSON writes the points as features and, unless tour is nil, in its order
// and with a line through them. Errors of w are left for its Flush.
func WriteGeoJSON(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour) (notes []string, err error) {
	order, route, notes, err := prepare(in, tour)
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(w, `{"type":"FeatureCollection","name":%s,"features":[`, quote(in.Name))
	separator := "\n"
	for k, i := range order {
		fmt.Fprintf(w, `%s{"type":"Feature","properties":{"id":%s`, separator, quote(in.ID(i)))
		if name := nameOf(in, i); name != "" {
			fmt.Fprintf(w, `,"name":%s`, quote(name))
		}
		if tour != nil {
			fmt.Fprintf(w, `,"order":%d`, k+1)
		}
		fmt.Fprintf(w, `},"geometry":{"type":"Point","coordinates":%s}}`, position(written(in, i)))
		separator = ",\n"
	}
	if len(route) > 1 {
		fmt.Fprintf(w, `%s{"type":"Feature","properties":{"role":%q,"length":%s,"metric":"%v"},"geometry":`,
			separator, routeRole, text.Format(in.Length(tour)), in.Metric)
		if parts := lineParts(in, route); len(parts) == 1 {
			fmt.Fprintf(w, `{"type":"LineString","coordinates":[%s]}}`, parts[0])
		} else {
			fmt.Fprintf(w, `{"type":"MultiLineString","coordinates":[[%s]]}}`, strings.Join(parts, "],["))
		}
	}
	w.WriteString("\n]}\n")
	return notes, nil
}

// lineParts cuts the route where it crosses the date line, as RFC 7946 asks, so that
// maps do not draw a leg the long way round.
func lineParts(in *tsp.Instance, route tsp.Tour) (parts []string) {
	var part strings.Builder
	from := written(in, route[0])
	part.WriteString(position(from))
	for _, i := range route[1:] {
		to := written(in, i)
		if east := to.Y - from.Y; math.Abs(east) > 180 {
			edge, lat := math.Copysign(180, from.Y), from.X
			if across := east + 2*edge; across != 0 {
				lat += (to.X - from.X) * (edge - from.Y) / across
			}
			parts = append(parts, part.String()+","+position(tsp.Point{X: lat, Y: edge}))
			part.Reset()
			part.WriteString(position(tsp.Point{X: lat, Y: -edge}))
		}
		part.WriteString("," + position(to))
		from = to
	}
	return append(parts, part.String())
}

func position(p tsp.Point) string { return "[" + text.Format(p.Y) + "," + text.Format(p.X) + "]" }

func quote(s string) []byte {
	quoted, _ := json.Marshal(s) // Any string can be marshalled.
	return quoted
}
