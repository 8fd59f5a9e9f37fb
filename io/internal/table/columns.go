package table

// Columns says which columns of a table to read. Each is a heading or a number
// from 1, or empty for none. Give X and Y, or Lat and Lon.
type Columns struct {
	X, Y, Z  string // with Z, the metric is EUC_3D
	Lat, Lon string
	ID, Name string
}

// ColumnsError is returned for a table whose coordinates could be in more than
// one pair of columns.
type ColumnsError struct {
	Cause    string
	Headings []string   // one for each column; empty where the table has none
	Rows     [][]string // the first few, each as long as Headings
	Guess    Columns    // the likeliest choice, as numbers
}

func (e *ColumnsError) Error() string { return e.Cause }
