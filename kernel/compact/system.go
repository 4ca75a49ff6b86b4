package compact

import "math"

// system is the normal equations of one Gauss-Newton step. Row i has no entries left of start[i],
// so a long window costs linear time, and a ring only fills its last rows. General banded solvers
// cannot skip that ragged edge, and their call overhead exceeds the arithmetic at these sizes.
type system struct {
	n       int
	matrix  []float64 // lower triangle, n to a row
	rhs     []float64
	step    []float64
	damping []float64
	start   []int
}

func resized[T any](values []T, n int) []T {
	if cap(values) < n {
		return make([]T, n, 2*n)
	}
	return values[:n]
}

func (s *system) resize(n int) {
	s.n, s.matrix, s.start = n, resized(s.matrix, n*n), resized(s.start, n)
	s.rhs, s.step, s.damping = resized(s.rhs, n), resized(s.step, n), resized(s.damping, n)
	for i := range s.start {
		s.start[i] = i
	}
}

func (s *system) reset() {
	for i, start := range s.start {
		clear(s.matrix[i*s.n+start : i*s.n+i+1])
	}
	clear(s.rhs)
}

// solve sets step by Cholesky's method, with damping times lambda on the diagonal, and returns by
// how much that step is expected to lower the sum of squares.
func (s *system) solve(lambda float64) (gain float64, ok bool) {
	n, x := s.n, s.step
	for i, start := range s.start {
		row := s.matrix[i*n : i*n+i+1]
		for j := start; j < i; j++ {
			from := max(start, s.start[j])
			other := s.matrix[j*n : j*n+j+1]
			row[j] = (row[j] - dot(row[from:j], other[from:j])) * other[j]
		}
		pivot := row[i] + lambda*s.damping[i] - dot(row[start:i], row[start:i])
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
		gain += lambda * s.damping[i] * x[i] * x[i]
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

// mostColumns is the number of variables that one segment can depend on, and one for the residual.
const mostColumns = 3*(HighestDegree+1) + 2*mostReach + 2

// rows gathers the equations of one segment, four at a time, into a small dense block.
type rows struct {
	width   int // variables; the residual follows them
	pending int
	batch   [mostColumns][4]float64
	block   [mostColumns * (mostColumns + 1) / 2]float64
}

func (r *rows) begin(width int) {
	r.width, r.pending = width, 0
	clear(r.block[:(width+1)*(width+2)/2])
}

// commit finishes the row that was written at index pending.
func (r *rows) commit() {
	if r.pending++; r.pending == 4 {
		r.flush()
	}
}

func (r *rows) flush() {
	batch, block := r.batch[:r.width+1], r.block[:]
	for i := range batch {
		a0, a1, a2, a3 := batch[i][0], batch[i][1], batch[i][2], batch[i][3]
		row := block[:i+1]
		for j := range row {
			b := &batch[j]
			row[j] += a0*b[0] + a1*b[1] + a2*b[2] + a3*b[3]
		}
		block = block[i+1:]
	}
	r.pending = 0
}

// addTo adds the block to the system at the given variables, and returns the sum of squared residuals.
func (r *rows) addTo(s *system, variables []int) float64 {
	if r.pending > 0 {
		for i := range r.width + 1 {
			clear(r.batch[i][r.pending:])
		}
		r.flush()
	}
	block := r.block[:]
	for i, a := range variables {
		for j, b := range variables[:i] {
			switch v := block[j]; {
			case b < a:
				s.matrix[a*s.n+b] += v
			case b > a:
				s.matrix[b*s.n+a] += v
			default: // a small ring brings the same variable twice
				s.matrix[a*s.n+a] += 2 * v
			}
		}
		s.matrix[a*s.n+a] += block[i]
		block = block[i+1:]
	}
	for j, a := range variables {
		s.rhs[a] += block[j]
	}
	return block[r.width]
}
