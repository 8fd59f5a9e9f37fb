package text

import (
	"strconv"

	"github.com/treetour/treetour/solver/tsp"
)

// Finder returns a function that finds a point by its id.
func Finder(in *tsp.Instance) func(id string) (int32, bool) {
	if in.IDs == nil {
		return func(id string) (int32, bool) {
			i, err := strconv.Atoi(id)
			return int32(i - 1), err == nil && i >= 1 && i <= in.Len()
		}
	}
	index := make(map[string]int32, len(in.IDs))
	for i, id := range in.IDs {
		index[id] = int32(i)
	}
	return func(id string) (int32, bool) {
		i, ok := index[id]
		return i, ok
	}
}
