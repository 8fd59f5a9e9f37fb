package document

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/treetour/treetour/app/internal/guard"
	"github.com/treetour/treetour/solver"
)

// progressInterval keeps reports from flooding the UI thread's queue.
const progressInterval = 100 * time.Millisecond

// Job is work in the background.
type Job struct {
	Title string
	solver.Progress
	Began time.Time

	ctx    context.Context
	cancel context.CancelFunc
	quiet  bool // the user is not waiting for it
}

// Noticeable reports whether the job has run long enough to be worth showing.
func (j *Job) Noticeable() bool { return j != nil && time.Since(j.Began) >= progressInterval }

func (j *Job) stop() {
	if j != nil {
		j.cancel()
	}
}

// Job returns the latest job that the user is waiting for, or nil.
func (d *Document) Job() *Job {
	for _, j := range slices.Backward(d.jobs) {
		if !j.quiet && j.ctx.Err() == nil {
			return j
		}
	}
	return nil
}

// Cancel stops Job, and the runs that were to follow it.
func (d *Document) Cancel() {
	switch j := d.Job(); j {
	case nil:
		return
	case d.live.job, d.tours.job:
		d.stopSolving()
		d.live.giveUp(d.wanted())
	default:
		j.cancel()
	}
	d.changed()
}

func (d *Document) stopSolving() {
	d.live.job.stop()
	d.bound.job.stop()
	d.tours.job.stop()
	d.tours.waiting = nil
}

// Run does work in the background, as a job with progress that can be cancelled.
// If it succeeds, done is called on the UI thread; if it fails, the host is told.
func (d *Document) Run(title string, work func(ctx context.Context, progress func(done float64)) error, done func()) {
	d.start(title, func(ctx context.Context, report func(solver.Progress)) error {
		return work(ctx, func(done float64) { report(solver.Progress{Done: done}) })
	}, func(err error) {
		if !d.Failed(err) {
			done()
		}
	})
	d.host.Changed()
}

// Failed reports whether there is an error, and tells the host unless the user
// asked for it by cancelling.
func (d *Document) Failed(err error) bool {
	if err != nil && !cancelled(err) {
		d.host.Failed(err)
	}
	return err != nil
}

func cancelled(err error) bool { return errors.Is(err, context.Canceled) }

// start runs a job. A job that was cancelled ends with an error even if its work
// was already complete, so its result is never used.
func (d *Document) start(title string, work func(context.Context, func(solver.Progress)) error, done func(error)) *Job {
	j := &Job{Title: title, Began: time.Now()}
	j.ctx, j.cancel = context.WithCancel(context.Background())
	d.jobs = append(d.jobs, j)
	d.later(grace, d.host.Changed)
	var (
		reporting sync.Mutex
		reported  = j.Began
	)
	report := func(p solver.Progress) {
		reporting.Lock()
		defer reporting.Unlock()
		if time.Since(reported) >= progressInterval {
			reported = time.Now()
			d.dispatch(func() {
				j.Progress = p
				d.host.Changed()
			})
		}
	}
	d.spawn(func() error { return work(j.ctx, report) }, func(err error) {
		if j.ctx.Err() != nil {
			err = j.ctx.Err()
		}
		j.cancel()
		d.jobs = slices.DeleteFunc(d.jobs, func(other *Job) bool { return other == j })
		done(err)
		d.changed()
	})
	return j
}

// spawn runs work on a new goroutine, and then done on the UI thread.
func (d *Document) spawn(work func() error, done func(error)) {
	go func() {
		err := guard.Run(work)
		d.dispatch(func() { done(err) })
	}()
}

func (d *Document) dispatch(f func()) {
	d.host.Dispatch(func() {
		if !d.closed {
			f()
		}
	})
}

func (d *Document) later(delay time.Duration, f func()) {
	time.AfterFunc(delay, func() { d.dispatch(f) })
}
