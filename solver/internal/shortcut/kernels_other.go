//go:build !amd64 || purego

package shortcut

var useVectors = false

func spread(dst, a, b []float64, stride, bit, lanes int) { spreadPlain(dst, a, b, stride, bit, lanes) }

func lower(dst, a, b []float64) bool { return lowerPlain(dst, a, b) }

func excess(dst, a, b []float64, stride int) { excessPlain(dst, a, b, stride) }

func reaches(goal, a, b []float64) bool { return reachesPlain(goal, a, b) }
