package document

import (
	"context"
	"runtime"
	"time"

	"github.com/treetour/treetour/solver"
)

const (
	// automaticBoundLimit is the size up to which the bound is found unasked.
	automaticBoundLimit = 200_000
	// boundDelay keeps the bound from starting between one click and the next.
	boundDelay = 200 * time.Millisecond
)

// bound is the lower bound, which is refined whenever nothing else runs.
type bound struct {
	shape stamp // of the instance that the rest is about
	value float64
	final bool
	asked bool
	job   *Job
}

// Bound returns a length that no tour can beat, or 0 if none is known yet, and
// whether it is still rising.
func (d *Document) Bound() (value float64, refining bool) {
	if d.bound.shape != d.shape {
		return 0, false
	}
	return d.bound.value, d.bound.job != nil
}

// Gap returns by how many percent, at most, a tour is longer than the optimum.
func (d *Document) Gap(t *Tour) (percent float64, known bool) {
	bound, _ := d.Bound()
	if bound <= 0 || t.made.shape != d.shape {
		return 0, false
	}
	return max(0, 100*(t.Length-bound)/bound), true
}

// BoundNeedsAsking reports whether the instance is so large that the lower bound
// waits for ProveBound.
func (d *Document) BoundNeedsAsking() bool {
	return d.in.Len() > automaticBoundLimit && !d.bound.asked
}

// ProveBound starts on the lower bound whatever the instance's size.
func (d *Document) ProveBound() {
	d.bound.asked = true
	d.changed()
}

func (d *Document) tendBound() {
	b := &d.bound
	if b.shape != d.shape {
		*b = bound{shape: d.shape, job: b.job}
	}
	switch {
	case d.Job() != nil || d.drag != nil: // It would slow them, and spoil their times.
		b.job.stop()
	case b.job == nil && !b.final && d.Solved() && d.in.Len() > 1 && !d.BoundNeedsAsking():
		d.refineBound()
	}
}

func (d *Document) refineBound() {
	b, in, shape := &d.bound, d.in, d.shape
	raise := func(value float64) {
		if b.shape == shape {
			b.value = max(b.value, value)
		}
	}
	var proved float64
	b.job = d.start("Proving a lower bound", func(ctx context.Context, _ func(solver.Progress)) (err error) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(boundDelay):
		}
		var told time.Time
		proved, err = solver.LowerBound(ctx, in, solver.BoundOptions{
			Threads: max(1, runtime.GOMAXPROCS(0)-1), // one is for drawing
			Improved: func(value float64) {
				if time.Since(told) > progressInterval {
					told = time.Now()
					d.dispatch(func() {
						raise(value)
						d.host.Changed()
					})
				}
			},
		})
		return err
	}, func(err error) {
		b.job, b.final = nil, b.shape == shape && !cancelled(err)
		if !d.Failed(err) {
			raise(proved)
		}
	})
	b.job.quiet = true
}
