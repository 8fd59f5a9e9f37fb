package files_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver/tsp"
)

func addSeeds(f *testing.F) {
	paths, _ := filepath.Glob("testdata/cases/*")
	for _, path := range append(paths, "testdata/version1.treetour") {
		content, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(content)
	}
	places := version1()
	places.Instance.Metric = tsp.GeoM
	for _, extension := range []string{".csv", ".gpx", ".geojson"} {
		content, _ := written(f, extension, &places)
		f.Add([]byte(content))
	}
	for _, content := range []string{
		namedTable, "title\nlat;lon\n1,5;2°3'E\nTotal;1.234,5;\n", "a b 1 2\n# c\n\"d\" 3 4\n", "4 4\n0 2 5\n2 1 4\n1 3 5\n3 0 4\n",
		"\xff\xfe1\x00 \x002\x00", gzipped(rectangleNodes),
	} {
		f.Add([]byte(content))
	}
}

// Whatever opens is a sound instance that survives saving; all else gets a one-line error.
func FuzzRead(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, content []byte) {
		if _, err := read(string(content), files.Options{Columns: files.Columns{X: "1", Y: "2", Z: "3"}, Decimal: ','}); err != nil {
			wantError(t, err)
		}
		file, err := read(string(content), files.Options{})
		if err != nil {
			wantError(t, err)
			return
		}
		in := file.Instance
		if err := in.Validate(); err != nil {
			t.Fatal(err)
		}
		saved, _ := written(t, ".treetour", &file.Workspace)
		again := mustRead(t, saved).Instance
		if in.Len() > 0 && !reflect.DeepEqual(again, in) {
			t.Fatalf("saved %+v and opened %+v", in, again)
		}
		if saved, _ = written(t, ".tsp", &file.Workspace); mustRead(t, saved).Instance.Len() != in.Len() {
			t.Fatal("the TSPLIB file has another number of points")
		}
	})
}

func FuzzReadTours(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, content []byte) {
		for _, in := range []*tsp.Instance{{}, {Points: rectangle}, {Points: rectangle, IDs: strings.Fields("0 3 7 A1")}} {
			tours, err := files.ReadTours(t.Context(), "in", bytes.NewReader(content), in)
			if err != nil {
				wantError(t, err)
				continue
			}
			if len(tours) == 0 {
				t.Fatal("neither a tour nor an error")
			}
			for _, tour := range tours {
				if err := in.CheckTour(tour.Order); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}
