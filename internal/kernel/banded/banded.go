// Package banded solves symmetric positive definite systems whose entries lie near the diagonal,
// cyclically for closed curves, in time linear in their size.
package banded

import (
	"errors"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/mdspline/mdspline/kernel/geom"
)

// ErrSingular means that the conditions do not determine a curve to working precision.
var ErrSingular = errors.New("the linear system is singular")

// System is a matrix under construction, and after Factor its Cholesky factor.
type System struct {
	matrix blas64.SymmetricBand
	factor blas64.TriangularBand
	cyclic bool
}

// New returns a zero matrix of order n with entries at most reach from the diagonal.
func New(n, reach int, cyclic bool) *System {
	if cyclic {
		reach *= 2
	}
	reach = min(reach, n-1)
	return &System{cyclic: cyclic, matrix: blas64.SymmetricBand{
		Uplo: blas.Upper, N: n, K: reach, Stride: reach + 1, Data: make([]float64, n*(reach+1)),
	}}
}

// place folds a cycle into the order 0, n−1, 1, n−2, …, which makes a cyclic band a plain one of twice the width.
func (s *System) place(i int) int {
	n := s.matrix.N
	if !s.cyclic {
		return i
	}
	if i %= n; 2*i < n {
		return 2 * i
	}
	return 2*(n-1-i) + 1
}

// Add adds v to entry (i, j). The caller adds entry (j, i) as well.
func (s *System) Add(i, j int, v float64) {
	if i, j = s.place(i), s.place(j); i <= j {
		s.matrix.Data[i*s.matrix.Stride+j-i] += v
	}
}

// Factor prepares Solve.
func (s *System) Factor() error {
	var ok bool
	if s.factor, ok = lapack64.Pbtrf(s.matrix); !ok {
		return ErrSingular
	}
	return nil
}

// Solve overwrites four right-hand sides, one for each coordinate, with their solutions.
func (s *System) Solve(x []geom.Homogeneous) {
	data := make([]float64, 4*len(x))
	for i, h := range x {
		row := data[4*s.place(i):]
		row[0], row[1], row[2], row[3] = h.X, h.Y, h.Z, h.W
	}
	lapack64.Pbtrs(s.factor, blas64.General{Rows: len(x), Cols: 4, Stride: 4, Data: data})
	for i := range x {
		row := data[4*s.place(i):]
		x[i] = geom.Homogeneous{X: row[0], Y: row[1], Z: row[2], W: row[3]}
	}
}
