//go:build !purego

package shortcut

import "golang.org/x/sys/cpu"

// useVectors chooses the kernels. When it is false, the assembly below jumps
// to the plain twins.
var useVectors = cpu.X86.HasAVX2

//go:noescape
func spread(dst, a, b []float64, stride, bit, lanes int)

//go:noescape
func lower(dst, a, b []float64) bool

//go:noescape
func excess(dst, a, b []float64, stride int)

//go:noescape
func reaches(goal, a, b []float64) bool
