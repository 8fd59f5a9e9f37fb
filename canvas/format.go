package canvas

import (
	"math"
	"strconv"
	"strings"

	"github.com/treetour/treetour/solver/tsp"
)

const separator = " · "

// formatNumber writes v with so many decimals, and commas between thousands.
func formatNumber(v float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	whole, _, _ := strings.Cut(text, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	if v < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

// formatMultiple writes a multiple of a round step with the decimals it needs.
func formatMultiple(v, step float64) string {
	return formatNumber(v, max(0, int(-math.Floor(math.Log10(step)+1e-9))))
}

func formatCount(n int) string { return formatNumber(float64(n), 0) }

func countOf(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return formatCount(n) + " " + noun
}

// FormatLength writes a length in the instance's metric, with its unit if it
// has one.
func (p *Plane) FormatLength(length float64) string {
	switch metric := p.in.Metric; {
	case metric == tsp.Geo:
		return formatNumber(length, 0) + " km"
	case metric == tsp.GeoM && length >= 10000:
		return formatNumber(length/1000, 1) + " km"
	case metric == tsp.GeoM && length >= 1000:
		return formatNumber(length/1000, 2) + " km"
	case metric == tsp.GeoM:
		return formatNumber(length, 0) + " m"
	case metric.Integral() || length <= 0:
		return formatNumber(length, 0)
	}
	const digits = 5
	return formatNumber(length, max(2, min(12, digits-1-int(math.Floor(math.Log10(length))))))
}
