// Package lsq solves the small, damped least-squares problems of package fit. Equations are gathered
// in Rows, a dense block for one segment, and summed into a System, which is solved by Cholesky's method.
package lsq

import "math"

// System is the normal equations of one Gauss-Newton step. Row i has no entries left of start[i],
// so a long window costs linear time, and a ring only fills its last rows. General banded solvers
// cannot skip that ragged edge, and their call overhead exceeds the arithmetic at these sizes.
type System struct {
	Step    []float64 // the solution
	Damping []float64 // for each variable, set by the caller

	n      int
	matrix []float64 // lower triangle, n to a row
	rhs    []float64
	start  []int
}

func resized[T any](values []T, n int) []T {
	if cap(values) < n {
		return make([]T, n, 2*n)
	}
	return values[:n]
}

// Resize makes room for n variables, none coupled to another.
func (s *System) Resize(n int) {
	s.n, s.matrix, s.start = n, resized(s.matrix, n*n), resized(s.start, n)
	s.rhs, s.Step, s.Damping = resized(s.rhs, n), resized(s.Step, n), resized(s.Damping, n)
	for i := range s.start {
		s.start[i] = i
	}
}

// Reset removes the equations.
func (s *System) Reset() {
	for i, start := range s.start {
		clear(s.matrix[i*s.n+start : i*s.n+i+1])
	}
	clear(s.rhs)
}

// Solve sets Step by Cholesky's method, with damping times lambda on the diagonal, and returns by
// how much that step is expected to lower the sum of squares.
func (s *System) Solve(lambda float64) (gain float64, ok bool) {
	n, x := s.n, s.Step
	for i, start := range s.start {
		row := s.matrix[i*n : i*n+i+1]
		for j := start; j < i; j++ {
			from := max(start, s.start[j])
			other := s.matrix[j*n : j*n+j+1]
			row[j] = (row[j] - dot(row[from:j], other[from:j])) * other[j]
		}
		pivot := row[i] + lambda*s.Damping[i] - dot(row[start:i], row[start:i])
		if !(pivot > 0) {
			return 0, false
		}
		row[i] = 1 / math.Sqrt(pivot)
		x[i] = (s.rhs[i] - dot(row[start:i], x[start:i])) * row[i]
		gain += x[i] * x[i]
	}
	for i := n - 1; i >= 0; i-- {
		start := s.start[i]
		x[i] *= s.matrix[i*n+i]
		for j, l := range s.matrix[i*n+start : i*n+i] {
			x[start+j] -= l * x[i]
		}
		gain += lambda * s.Damping[i] * x[i] * x[i]
	}
	return gain, !math.IsNaN(gain)
}

func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// Couple declares that equations will have these variables together.
func (s *System) Couple(variables []int) {
	lowest := math.MaxInt
	for _, v := range variables {
		lowest = min(lowest, v)
	}
	for _, v := range variables {
		s.start[v] = min(s.start[v], lowest)
	}
}

// HoldSum adds a stiff equation that keeps the sum of some variables' steps at 0. They must be in rising order.
func (s *System) HoldSum(variables []int) {
	const stiffer = 1e3 // than any of them is already
	stiffness, lowest := 0.0, variables[0]
	for _, v := range variables {
		stiffness = max(stiffness, stiffer*s.matrix[v*s.n+v])
		if lowest < s.start[v] {
			clear(s.matrix[v*s.n+lowest : v*s.n+s.start[v]])
			s.start[v] = lowest
		}
	}
	for k, a := range variables {
		for _, b := range variables[:k+1] {
			s.matrix[a*s.n+b] += stiffness
		}
	}
}
