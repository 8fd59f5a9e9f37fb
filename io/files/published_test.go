package files_test

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/treetour/treetour/solver"
)

// figures returns the numbers after the name on each row of a data table.
func figures(t *testing.T, table string) map[string][]float64 {
	t.Helper()
	if testing.Short() {
		t.Skip("the published instances are large")
	}
	text, err := os.ReadFile(filepath.Join(dataFolder(t), table))
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string][]float64{}
	for line := range strings.Lines(string(text)) {
		fields := strings.Fields(line)
		for _, field := range fields {
			if v, err := strconv.ParseFloat(field, 64); err == nil {
				rows[fields[0]] = append(rows[fields[0]], v)
			}
		}
	}
	return rows
}

func solveDIMACS(t *testing.T, name string, options solver.Options) *solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), open(t, dataFolder(t), "dimacs", name+".tsp").Instance, options)
	if err != nil {
		t.Fatal(err)
	}
	if !result.OptimalShortcut {
		t.Errorf("%s is not proved optimal: %q", name, result.Warnings)
	}
	return result
}

func TestOptimalShortcuttingsMatchAnIndependentProgram(t *testing.T) {
	for name, want := range figures(t, "double-tree.tsv") {
		result := solveDIMACS(t, name, solver.Options{Degree: 1})
		// The table is in unrounded distances.
		if math.Abs(result.MSTWeight/want[0]-1) > 5e-5 || math.Abs(result.Length/want[1]-1) > 5e-5 {
			t.Errorf("%s: MST %v and tour %v, want %v", name, result.MSTWeight, result.Length, want)
		}
	}
}

func TestDefaultsComeAsCloseToTheBoundAsAnIndependentProgram(t *testing.T) {
	bounds := figures(t, "bounds.tsv")
	for family, want := range map[string]float64{
		"E1k": 5.51, "E3k": 5.69, "E10k": 5.96, "E100k": 6.23, "C1k": 4.88, "C3k": 6.09, "C10k": 6.22, "C100k": 6.85,
	} {
		var sum, count float64
		for name, row := range bounds {
			if strings.HasPrefix(name, family+".") {
				sum, count = sum+100*(solveDIMACS(t, name, solver.Options{}).Length/row[1]-1), count+1
			}
		}
		t.Logf("%s: %.2f%%", family, sum/count)
		if count == 0 || sum/count > want+0.1 {
			t.Errorf("%s: mean excess %.2f%%, want %.2f%%", family, sum/count, want)
		}
	}
}
