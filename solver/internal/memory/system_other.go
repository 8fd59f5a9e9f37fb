//go:build !linux

package memory

import "math"

func adviseHugePages([]byte) {}

func freeAddressSpace() int64 { return math.MaxInt64 }
