//go:build !purego

package spanning

import "golang.org/x/sys/cpu"

// useVectors chooses the kernel. When it is false, sift jumps to siftPlain.
var useVectors = cpu.X86.HasAVX2

//go:noescape
func sift(s *sieve, first uint32)

var _ = siftPlain // used by the assembly
