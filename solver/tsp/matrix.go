package tsp

// Matrix is a symmetric table of whole-number distances with a zero diagonal.
type Matrix struct {
	n     int
	lower []float64
}

// NewMatrix returns an n × n matrix of zeros.
func NewMatrix(n int) *Matrix {
	return &Matrix{n: n, lower: make([]float64, n*(n+1)/2)}
}

// Len returns the number of rows.
func (m *Matrix) Len() int { return m.n }

// At returns the distance between i and j.
func (m *Matrix) At(i, j int32) float64 { return m.lower[triangleIndex(i, j)] }

// Set sets the distance between i and j, both ways. It ignores the diagonal.
func (m *Matrix) Set(i, j int32, distance int64) {
	if i != j {
		m.lower[triangleIndex(i, j)] = float64(distance)
	}
}

func triangleIndex(i, j int32) int {
	row, column := int(max(i, j)), int(min(i, j))
	return row*(row+1)/2 + column
}
