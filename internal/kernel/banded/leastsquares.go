package banded

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/mdspline/mdspline/kernel/geom"
)

// ErrOverconstrained means that the exact conditions contradict or repeat each other.
var ErrOverconstrained = errors.New("the constraints leave no solution")

// Row asks that a combination of consecutive unknown points, from First on, equal Target.
type Row struct {
	First   int
	Weights []float64
	Target  geom.Homogeneous
}

// Residual returns the target less the combination of x.
func (r Row) Residual(x []geom.Homogeneous) geom.Homogeneous {
	residual := r.Target
	for k, w := range r.Weights {
		residual = residual.AddScaled(x[(r.First+k)%len(x)], -w)
	}
	return residual
}

func (r Row) spread(x []geom.Homogeneous, v geom.Homogeneous) {
	for k, w := range r.Weights {
		i := (r.First + k) % len(x)
		x[i] = x[i].AddScaled(v, w)
	}
}

// LeastSquares returns the n points that best meet the rows among those that meet the few exact ones.
func LeastSquares(n int, cyclic bool, rows, exact []Row) ([]geom.Homogeneous, error) {
	reach := 0
	for _, r := range rows {
		reach = max(reach, len(r.Weights)-1)
	}
	s := New(n, reach, cyclic)
	for _, r := range rows {
		for j, a := range r.Weights {
			for k, b := range r.Weights {
				if a != 0 && b != 0 {
					s.Add(r.First+j, r.First+k, a*b)
				}
			}
		}
	}
	if err := s.Factor(); err != nil {
		return nil, err
	}
	// Normal equations square the condition number; solving again for the residual wins it back.
	x := make([]geom.Homogeneous, n)
	for range 3 {
		step := make([]geom.Homogeneous, n)
		for _, r := range rows {
			r.spread(step, r.Residual(x))
		}
		s.Solve(step)
		for i := range x {
			x[i] = x[i].AddScaled(step[i], 1)
		}
	}
	if len(exact) == 0 {
		return x, nil
	}
	return x, s.constrain(x, exact)
}

// constrain moves the least-squares solution x onto the exact rows by Lagrange multipliers.
func (s *System) constrain(x []geom.Homogeneous, exact []Row) error {
	m := len(exact)
	responses := make([][]geom.Homogeneous, m)
	schur := blas64.Symmetric{Uplo: blas.Upper, N: m, Stride: m, Data: make([]float64, m*m)}
	multipliers := blas64.General{Rows: m, Cols: 4, Stride: 4}
	largest := 0.0
	for i, r := range exact {
		responses[i] = make([]geom.Homogeneous, len(x))
		r.spread(responses[i], geom.Homogeneous{W: 1})
		s.Solve(responses[i])
		for j, other := range exact {
			schur.Data[i*m+j] = other.Target.W - other.Residual(responses[i]).W
		}
		largest = max(largest, schur.Data[i*m+i])
		h := r.Residual(x)
		multipliers.Data = append(multipliers.Data, h.X, h.Y, h.Z, h.W)
	}
	factor, ok := lapack64.Potrf(schur)
	for i := 0; ok && i < m; i++ {
		ok = factor.Data[i*m+i] > 1e-6*math.Sqrt(largest) // a smaller pivot is rounding: the rows depend on each other
	}
	if !ok {
		return ErrOverconstrained
	}
	lapack64.Potrs(factor, multipliers)
	for i, response := range responses {
		v := multipliers.Data[4*i:]
		for j := range x {
			x[j] = x[j].AddScaled(geom.Homogeneous{X: v[0], Y: v[1], Z: v[2], W: v[3]}, response[j].W)
		}
	}
	return nil
}
