// Package disjoint keeps track of which things have been joined.
package disjoint

// Sets is a partition of the numbers from 0. It holds each one's parent, or
// at a root the negated size of the set.
type Sets []int32

// New returns n sets of one member each.
func New(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = -1
	}
	return s
}

// Find returns the member that stands for the set of a.
func (s Sets) Find(a int32) int32 {
	for s[a] >= 0 {
		parent := s[a]
		if s[parent] < 0 {
			return parent
		}
		s[a], a = s[parent], s[parent]
	}
	return a
}

// Join merges the sets of a and b, and reports whether they were different.
func (s Sets) Join(a, b int32) bool {
	a, b = s.Find(a), s.Find(b)
	if a == b {
		return false
	}
	if s[b] < s[a] {
		a, b = b, a
	}
	s[a] += s[b]
	s[b] = a
	return true
}
