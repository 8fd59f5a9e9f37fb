//go:build !amd64 || purego

package spanning

var useVectors = false

func sift(s *sieve, first uint32) { siftPlain(s, first) }
