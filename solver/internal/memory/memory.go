// Package memory makes the solver's large arrays, and says beforehand whether
// they will fit.
package memory

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"unsafe"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/shirou/gopsutil/v4/mem"

	"github.com/treetour/treetour/solver/internal/job"
)

const hugePage = 2 << 20

// Make returns n zero values, on huge pages where the system offers them.
// Faulting in and addressing small pages would cost a third of a large solve.
func Make[T any](n int) []T {
	values := make([]T, n)
	if size := n * int(unsafe.Sizeof(*new(T))); size >= hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size))
	}
	return values
}

// MakeShared is Make for an array that the job's threads will fill side by side.
// Two that first touch a huge page together would both wait for it to be cleared,
// so each is given pages of its own to touch now. If the job is cancelled, the
// array is as good, but slower.
func MakeShared[T any](j job.Job, n int) []T {
	values, size := Make[T](n), int(unsafe.Sizeof(*new(T)))
	if j.Threads() > 1 && n*size >= 2*hugePage {
		block := unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), n*size)
		block = block[-uintptr(unsafe.Pointer(&block[0]))%hugePage:]
		_ = j.Each(len(block), hugePage, func(_, from, _ int) { block[from] = 0 })
	}
	return values
}

// Shortage is the error of work that needs more memory than is free.
type Shortage struct{ Needed, Free int64 }

func (s Shortage) Error() string {
	const gigabyte = 1e9
	return fmt.Sprintf("this needs %.1f GB of memory and %.1f GB is free", float64(s.Needed)/gigabyte, float64(s.Free)/gigabyte)
}

// Require returns a Shortage unless the process can take the given number of
// further bytes. It heeds the machine, its container, ulimit -v and GOMEMLIMIT.
func Require(bytes int64) error {
	const trifle = 64 << 20
	if bytes < trifle {
		return nil
	}
	runtime.GC() // so that the new arrays can take the place of dead ones
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	used, reusable := int64(stats.HeapInuse), int64(stats.HeapIdle-stats.HeapReleased)
	free := min(debug.SetMemoryLimit(-1)-used, freeAddressSpace())
	if machine, err := mem.VirtualMemory(); err == nil {
		free = min(free, int64(machine.Available)+reusable)
	}
	if limit, err := memlimit.FromCgroup(); err == nil && limit > 0 && limit < 1<<62 {
		free = min(free, int64(limit)-used)
	}
	if bytes > free {
		return Shortage{bytes, max(0, free)}
	}
	return nil
}
