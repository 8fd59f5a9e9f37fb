//go:build !linux

package memory

import "math"

func adviseHugePages([]byte) {}

func mapPages(int) (block []byte, unmap func()) { return nil, nil }

func freeAddressSpace() int64 { return math.MaxInt64 }
