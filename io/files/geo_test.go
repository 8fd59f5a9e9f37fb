package files_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver/tsp"
)

func TestPlaceFiles(t *testing.T) {
	const (
		waypoints = `<wpt lat="47.5" lon="8.5"><ele>400</ele><name>Zürich</name></wpt><wpt lon="-43" lat="-22"/>`
		zurich    = `{"type":"Feature","properties":{"NAME":"Zürich"},"geometry":{"type":"Point","coordinates":[8.5,47.5,400]}}`
		rio       = `{"geometry":{"coordinates":[[-43,-22]],"type":"MultiPoint"},"properties":null,"type":"Feature"}`
		road      = `{"type":"Feature","geometry":{"type":"LineString","coordinates":[[0,0],[1,1]]}}`
	)
	for name, c := range map[string]struct{ content, note string }{
		"waypoints":  {`<?xml version="1.0"?><gpx xmlns="http://www.topografix.com/GPX/1/1">` + waypoints + `</gpx>`, ""},
		"Latin-1":    {`<?xml version="1.0" encoding="ISO-8859-1"?><gpx>` + strings.Replace(waypoints, "ü", "\xfc", 1) + `</gpx>`, ""},
		"route":      {`<gpx><rte>` + strings.ReplaceAll(waypoints, "wpt", "rtept") + `</rte></gpx>`, "route points were read"},
		"track too":  {`<gpx>` + waypoints + `<trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>`, "1 track point"},
		"collection": {`{"features":[` + zurich + "," + rio + `],"bbox":[0,0,1,1],"type":"FeatureCollection"}`, ""},
		"lines":      {zurich + "\n" + rio + "\n" + road, "1 with a LineString"},
		"code page":  {strings.Replace(zurich, "ü", "\xfc", 1) + rio, "1252"},
	} {
		t.Run(name, func(t *testing.T) {
			file := mustRead(t, c.content)
			if in := file.Instance; in.Metric != tsp.GeoM || !slices.Equal(in.Names, []string{"Zürich", ""}) ||
				!slices.Equal(in.Points, []tsp.Point{{X: 47.5, Y: 8.5}, {X: -22, Y: -43}}) {
				t.Errorf("got %+v", in)
			}
			wantNote(t, file.Notes, c.note)
		})
	}
}

func TestBadPlaceFiles(t *testing.T) {
	const collection = "{\"type\":\"FeatureCollection\",\n\"features\":[\n{\"type\":\"Point\",\"coordinates\":[1,2]},\n"
	for name, c := range map[string][]string{
		"NaN":          {"<gpx>\n<wpt lat='NaN' lon='1'/></gpx>", "line 2", "NaN"},
		"no longitude": {"<gpx>\n\n<wpt lat='1'/></gpx>", "line 3"},
		"off the map":  {"<gpx>\n<wpt lat='91' lon='1'/></gpx>", "line 2", "latitude 91"},
		"cut XML":      {"<gpx>\n<wpt lat='1' lon='1'>", "line 2", "EOF"},
		"KML":          {"<?xml version='1.0'?>\n<kml/>", "line 2", "kml"},
		"no waypoints": {"<gpx/>", "no points"},
		"metres":       {collection + `{"type":"Point","coordinates":[600000,200000]}]}`, "line 4", "latitude 200000"},
		"null":         {collection + `{"type":"Point","coordinates":[null,2]}]}`, "line 4", "position"},
		"JSON NaN":     {collection + "{\"type\":\"Point\",\n\n\"coordinates\":[NaN,2]}]}", "line 6", "'N'"},
		"cut JSON":     {collection + `{"type":"Po`, "line 4", "cut short"},
		"other type":   {collection + `{"type":"Pointe"}]}`, "line 4", "Pointe"},
		"other JSON":   {`{"a":1}`, "not GeoJSON"},
		"polygons":     {`{"type":"Polygon","coordinates":[]}`, "no points", "Polygon"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := read(c[0], files.Options{})
			wantError(t, err, c[1:]...)
		})
	}
}

func TestRoutes(t *testing.T) {
	ws := &files.Workspace{
		Instance: &tsp.Instance{Metric: tsp.GeoM, Points: []tsp.Point{{X: 10, Y: 170}, {X: 20, Y: 190}, {X: 0, Y: 160}}},
		Tours:    []files.Tour{{Order: identity(3)}},
	}
	if gpx, _ := written(t, ".gpx", ws); strings.Count(gpx, "<rtept") != 4 || !strings.Contains(gpx, `lon="-170"`) {
		t.Errorf("a closed route has the start twice, and longitudes within 180:\n%s", gpx)
	}
	ws.Instance.Route = tsp.Route{Open: true}
	if gpx, _ := written(t, ".gpx", ws); strings.Count(gpx, "<rtept") != 3 {
		t.Errorf("an open route has each stop once:\n%s", gpx)
	}
	const cut = `[[[170,10],[180,15]],[[-180,15],[-170,20],[-180,13.333333333333332]],[[180,13.333333333333332],[160,0]]]`
	if json, _ := written(t, ".geojson", ws); !strings.Contains(strings.ReplaceAll(json, "34]", "32]"), cut) {
		t.Errorf("the line is not cut at the date line:\n%s", json)
	}
	ws.Instance.Metric = tsp.Euc2D
	if format, _ := files.FormatFor("a.GPX"); format.Check(ws.Instance) == nil {
		t.Error("GPX takes planar points")
	}
}
