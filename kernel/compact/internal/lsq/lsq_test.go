package lsq_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/kernel/compact/internal/lsq"
)

// solved asks that neighbours among five variables differ by 1.
func solved(t *testing.T, finish func(*lsq.System, *lsq.Rows)) []float64 {
	t.Helper()
	var s lsq.System
	var rows lsq.Rows
	s.Resize(5)
	for i := range 4 {
		s.Couple([]int{i, i + 1})
	}
	s.Reset()
	for i := range 4 {
		rows.Begin(2)
		rows.Set(0, -1)
		rows.Set(1, 1)
		rows.Equals(1)
		if sum := rows.AddTo(&s, []int{i, i + 1}); sum != 1 {
			t.Fatalf("the squared residual is %g", sum)
		}
	}
	finish(&s, &rows)
	if gain, ok := s.Solve(0); ok && math.Abs(gain-4) < 1e-6 {
		return s.Step
	}
	return nil
}

func TestSolve(t *testing.T) {
	pinned := solved(t, func(s *lsq.System, rows *lsq.Rows) {
		rows.Begin(1)
		rows.Set(0, 1)
		rows.Equals(0)
		rows.AddTo(s, []int{0})
	})
	centred := solved(t, func(s *lsq.System, _ *lsq.Rows) { s.HoldSum([]int{0, 2, 4}) })
	for i := range 5 {
		if math.Abs(pinned[i]-float64(i)) > 1e-9 || math.Abs(centred[i]-float64(i-2)) > 1e-9 {
			t.Fatal(pinned, centred)
		}
	}
	if free := solved(t, func(*lsq.System, *lsq.Rows) {}); free != nil {
		t.Errorf("a singular system gave %v", free)
	}
}
