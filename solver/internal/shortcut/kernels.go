package shortcut

// Nearly all the sweep's work is done by the four kernels here. Each has a
// vector twin that gives the same bits. Matrices are stored row by row; the
// vector twins need rows whose length is a multiple of vectorLanes.

import "math"

const vectorLanes = 4

var infinity = math.Inf(1)

// spreadPlain sets dst[r][l] to the least a[v][r] + b[s][l], where s is the
// v-th number that has the given bit set. The rows of a are stride long, and
// those of dst and b are lanes long.
func spreadPlain(dst, a, b []float64, stride, bit, lanes int) {
	if lanes < 4 {
		spreadNarrow(dst, a, b, stride, bit, lanes)
		return
	}
	for r := 0; len(dst) > 0; r, dst = r+1, dst[lanes:] {
		for l := 0; l < lanes; l += 4 {
			m0, m1, m2, m3 := infinity, infinity, infinity, infinity
			for s, at := bit, r; s*lanes < len(b); s, at = (s+1)|bit, at+stride {
				x, row := a[at], (*[4]float64)(b[s*lanes+l:])
				m0, m1, m2, m3 = least(m0, x+row[0]), least(m1, x+row[1]), least(m2, x+row[2]), least(m3, x+row[3])
			}
			*(*[4]float64)(dst[l:]) = [4]float64{m0, m1, m2, m3}
		}
	}
}

func spreadNarrow(dst, a, b []float64, stride, bit, lanes int) {
	fill(dst, infinity)
	for s, at := bit, 0; s*lanes < len(b); s, at = (s+1)|bit, at+stride {
		for l, x := range b[s*lanes:][:lanes] {
			for i, r := l, at; i < len(dst); i, r = i+lanes, r+1 {
				dst[i] = least(dst[i], a[r]+x)
			}
		}
	}
}

// lowerPlain lowers dst[l] to the least a[k] + b[k][l], and reports whether
// any fell. The rows of b are as long as dst.
func lowerPlain(dst, a, b []float64) bool {
	fell := false
	for l, was := range dst {
		now := was
		for k, x := range a {
			now = least(now, x+b[k*len(dst)+l])
		}
		dst[l], fell = now, fell || now < was
	}
	return fell
}

// excessPlain sets dst[l] to the greatest b[k][l] - a[k], passing over the
// differences of two infinities. The rows of b are stride long.
func excessPlain(dst, a, b []float64, stride int) {
	fill(dst, -infinity)
	for k, x := range a {
		if x == infinity {
			continue
		}
		for l, y := range b[k*stride:][:len(dst)] {
			dst[l] = -least(-dst[l], x-y)
		}
	}
}

// reachesPlain reports whether every lane l has a k with b[k][l] - a[k] >=
// goal[l]. The rows of b are as long as goal.
func reachesPlain(goal, a, b []float64) bool {
	k := 0 // what served one lane most often serves the next
	for l, g := range goal {
		if b[k*len(goal)+l]-a[k] >= g {
			continue
		}
		for k = 0; !(b[k*len(goal)+l]-a[k] >= g); {
			if k++; k == len(a) {
				return false
			}
		}
	}
	return true
}

func least(a, b float64) float64 { return min(a, b) }

func fill(values []float64, v float64) {
	for i := range values {
		values[i] = v
	}
}
