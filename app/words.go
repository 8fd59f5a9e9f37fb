package app

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/canvas"
	"github.com/treetour/treetour/solver/tsp"
)

var english = message.NewPrinter(language.English)

func formatCount(n int) string { return english.Sprintf("%d", n) }

func countPoints(n int) string {
	if n == 1 {
		return "1 point"
	}
	return formatCount(n) + " points"
}

// formatExact writes a number so that it reads back the same.
func formatExact(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

func formatTime(t time.Duration) string {
	switch ms := t.Seconds() * 1000; {
	case t <= 0:
		return "–"
	case ms < 9.95:
		return fmt.Sprintf("%.1f ms", max(ms, 0.1))
	case ms < 999.5:
		return fmt.Sprintf("%.0f ms", ms)
	case t < 100*time.Second:
		return fmt.Sprintf("%.1f s", t.Seconds())
	}
	return fmt.Sprintf("%.1f min", t.Minutes())
}

func formatPlace(lat, lon float64, decimals int) string {
	angle := func(v float64, positive, negative string) string {
		if v < 0 {
			positive = negative
		}
		return fmt.Sprintf("%.*f° %s", decimals, math.Abs(v), positive)
	}
	return angle(lat, "N", "S") + "   " + angle(lon, "E", "W")
}

func formatDetails(metric tsp.Metric, d document.Details) string {
	if metric.Geographic() {
		return formatPlace(d.X, d.Y, 5)
	}
	text := "x " + formatExact(d.X) + "   y " + formatExact(d.Y)
	if metric.Spatial() {
		text += "   z " + formatExact(d.Z)
	}
	return text
}

// formatPosition writes the coordinates of a position in a pane, as precisely as
// it can be pointed at.
func (w *window) formatPosition(pane canvas.Pane, at canvas.Point) string {
	const kilometresPerDegree = 111
	metric, p := w.doc.Instance().Metric, w.doc.Plane().FromPlane(pane.ToPlane(at))
	decimals := func(step float64) int { return max(0, int(math.Ceil(-math.Log10(step)-1e-9))) }
	switch {
	case metric == tsp.Explicit || metric.Spatial():
		return ""
	case metric.Geographic():
		lat, lon := metric.Degrees(p)
		return formatPlace(lat, lon, decimals(1/pane.Scale()/kilometresPerDegree))
	}
	d := decimals(w.doc.Precision(1 / pane.Scale()))
	return fmt.Sprintf("x %.*f   y %.*f", d, p.X, d, p.Y)
}

var metricWords = map[tsp.Metric]string{
	tsp.Euc2D: "straight lines, rounded", tsp.Real2D: "straight lines", tsp.Ceil2D: "straight lines, rounded up",
	tsp.Man2D: "Manhattan distances", tsp.Max2D: "maximum distances", tsp.ATT: "pseudo-Euclidean",
	tsp.Euc3D: "straight lines in space", tsp.Man3D: "Manhattan distances in space", tsp.Max3D: "maximum distances in space",
	tsp.Geo: "great circles", tsp.GeoM: "great circles", tsp.Explicit: "a table of distances",
}

func describeMetric(m tsp.Metric) string { return fmt.Sprintf("%s (%v)", metricWords[m], m) }

// parseNumber reads a number that was typed into the field with that name.
func parseNumber(name, text string, least, most float64) (float64, error) {
	text = strings.ReplaceAll(strings.TrimSpace(text), "−", "-")
	// A comma is a decimal mark, unless it could be between thousands.
	if _, after, found := strings.Cut(text, ","); found && len(after) != 3 {
		text = strings.Replace(text, ",", ".", 1)
	}
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || !(v >= least && v <= most) {
		return 0, fmt.Errorf("%s must be a number from %g to %g", name, least, most)
	}
	return v, nil
}

// parseCount is parseNumber for a whole number.
func parseCount(name, text string, least, most int) (int, error) {
	v, err := strconv.Atoi(strings.NewReplacer(",", "", " ", "", "_", "").Replace(text))
	if err != nil || v < least || v > most {
		return 0, fmt.Errorf("%s must be a whole number from %s to %s", name, formatCount(least), formatCount(most))
	}
	return v, nil
}
