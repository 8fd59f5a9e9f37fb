package job

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestEachVisitsEveryIndexOnce(t *testing.T) {
	visits := make([]int, 1001)
	err := New(t.Context(), 4, nil).Each(len(visits), 7, func(_, from, to int) {
		for i := from; i < to; i++ {
			visits[i]++
		}
	})
	if err != nil || slices.Min(visits) != 1 || slices.Max(visits) != 1 {
		t.Errorf("error %v, visits %v", err, visits)
	}
}

func TestEachReportsWithinItsPartAndStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reports []float64
	j := New(ctx, 1, func(done float64) { reports = append(reports, done) }).Part(0.5, 1)
	err := j.Each(4, 1, func(_, from, _ int) {
		if from == 1 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || !slices.Equal(reports, []float64{0.5, 0.625, 0.75}) {
		t.Errorf("error %v, reports %v", err, reports)
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "second worker") {
			t.Errorf("recovered %q", cause)
		}
	}()
	New(t.Context(), 3, nil).Workers(func(worker int) {
		if worker == 1 {
			panic("second worker")
		}
	})
}

func TestDrainDoesEveryTaskOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		visits := make([]int, 50_000)
		err := Drain(New(t.Context(), threads, nil), []int{0}, func(_, task int, stack []int) []int {
			visits[task]++
			for child := 5*task + 1; child <= 5*task+5 && child < len(visits); child++ {
				stack = append(stack, child)
			}
			return stack
		})
		if err != nil || slices.Min(visits) != 1 || slices.Max(visits) != 1 {
			t.Errorf("%d threads: error %v, and from %d to %d visits", threads, err, slices.Min(visits), slices.Max(visits))
		}
	}
}

func TestDrainEndsOnCancelOrPanic(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Drain(New(ctx, 3, nil), []int{0}, func(_, task int, stack []int) []int {
		if task == 1000 {
			cancel()
		}
		return append(stack, task+1, task+1) // without end
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gives %v", err)
	}
	defer func() {
		if cause := recover(); !strings.Contains(fmt.Sprint(cause), "broken") {
			t.Errorf("recovered %v", cause)
		}
	}()
	_ = Drain(New(t.Context(), 3, nil), make([]int, 1000), func(int, int, []int) []int { panic("broken") })
}
