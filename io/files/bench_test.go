package files_test

import (
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver/tsp"
)

func millionPoints(fractions bool) *files.Workspace {
	random := rand.New(rand.NewPCG(1, 1))
	points := make([]tsp.Point, 1_000_000)
	for i := range points {
		if points[i] = (tsp.Point{X: float64(random.IntN(1e6)), Y: float64(random.IntN(1e6))}); fractions {
			points[i] = tsp.Point{X: 1e6 * random.Float64(), Y: 1e6 * random.Float64()}
		}
	}
	return &files.Workspace{Instance: &tsp.Instance{Points: points}}
}

// BenchmarkOpen reads a million points, and reports the time as a ratio to that of
// awk summing the same points between blanks.
func BenchmarkOpen(b *testing.B) {
	for _, name := range []string{"whole.tsp", "whole.csv", "fractions.tsp", "fractions.csv"} {
		b.Run(name, func(b *testing.B) {
			ws, folder := millionPoints(strings.HasPrefix(name, "fractions")), b.TempDir()
			for _, name := range []string{name, "awk.tsp"} {
				content, _ := written(b, name, ws)
				if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
					b.Fatal(err)
				}
			}
			var peer time.Duration
			for b.Loop() {
				if _, err := files.Open(b.Context(), filepath.Join(folder, name), files.Options{}); err != nil {
					b.Fatal(err)
				}
				b.StopTimer()
				awk := exec.Command("awk", "{s+=$2+$3}", filepath.Join(folder, "awk.tsp"))
				awk.Env = append(os.Environ(), "LC_ALL=C")
				began := time.Now()
				if err := awk.Run(); err != nil {
					b.Skip("awk: ", err)
				}
				peer += time.Since(began)
				b.StartTimer()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(peer), "×awk")
		})
	}
}

// BenchmarkSaveWorkspace is the cost of saving a million points and a tour in the background.
func BenchmarkSaveWorkspace(b *testing.B) {
	ws, path := millionPoints(false), filepath.Join(b.TempDir(), "a.treetour")
	ws.Tours = []files.Tour{{Order: identity(ws.Instance.Len())}}
	for b.Loop() {
		if err := files.SaveWorkspace(path, ws); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkWriteTour formats a tour of a million points in no spatial order.
func BenchmarkWriteTour(b *testing.B) {
	ws := millionPoints(false)
	order := identity(ws.Instance.Len())
	rand.New(rand.NewPCG(2, 2)).Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	ws.Tours = []files.Tour{{Order: order, Length: ws.Instance.Length(order)}}
	format, _ := files.FormatFor(".tour")
	for b.Loop() {
		if _, err := format.Write(io.Discard, ws); err != nil {
			b.Fatal(err)
		}
	}
}
