package text

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/treetour/treetour/solver/tsp"
)

// preferHugePages saves the page faults that otherwise take longer than parsing.
func preferHugePages(points []tsp.Point) {
	start := unsafe.Pointer(&points[0])
	block := unsafe.Slice((*byte)(start), len(points)*int(unsafe.Sizeof(points[0])))
	_ = unix.Madvise(block[-uintptr(start)%uintptr(os.Getpagesize()):], unix.MADV_HUGEPAGE) // It is only advice.
}
