package parallel_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/system/parallel"
)

func TestEachVisitsEveryIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 4096, 4097, 50_001} {
		visits := make([]int, n)
		err := parallel.Each(t.Context(), n, func(i int) error {
			visits[i]++
			return nil
		})
		if err != nil || !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
			t.Errorf("of %d steps, some were not taken once: %v", n, err)
		}
	}
}

func TestEachReturnsTheEarliestFailure(t *testing.T) {
	err := parallel.Each(t.Context(), 100_000, func(i int) error {
		if i%7001 == 7000 {
			return fmt.Errorf("step %d", i)
		}
		return nil
	})
	if fmt.Sprint(err) != "step 7000" {
		t.Error(err)
	}
}

func TestNoStepStartsAfterTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := parallel.Each(ctx, 10, func(int) error {
		t.Error("a step was taken")
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
