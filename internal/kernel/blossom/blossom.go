// Package blossom works on one polynomial piece given by d+1 points and its local knots.
//
// Edge k of the control polygon, from point k to point k+1, is supported on [begin[k], end[k]].
// Point j is the piece's blossom at begin[j:] and end[:j]. B-splines, MD-splines and Bézier
// curves differ only in where these knots come from.
package blossom

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// MaxDegree is the highest degree of any curve.
const MaxDegree = 25

// Piece is a polynomial piece in homogeneous coordinates.
type Piece struct {
	Degree     int
	Points     [MaxDegree + 1]geom.Homogeneous
	Begin, End [MaxDegree]float64
}

// At evaluates the piece by de Boor's triangle, which uses up its points.
func (p *Piece) At(t float64) geom.Homogeneous {
	d := p.Degree
	for level := range d {
		for k := range d - level {
			b := p.Begin[k+level]
			p.Points[k] = p.Points[k].Lerp(p.Points[k+1], (t-b)/(p.End[k]-b))
		}
	}
	return p.Points[0]
}

// sameKnot is the relative difference that sums of the same intervals in another order can show.
const sameKnot = 1e-14

// Rebase rewrites the points for other knots without changing the polynomial. Knots that are
// already there are skipped, so a refinement takes convex combinations only.
func (p *Piece) Rebase(begin, end []float64) {
	d := p.Degree
	for k, x := range end[:d] {
		if math.Abs(x-p.End[k]) > sameKnot*math.Abs(x-p.Begin[d-1]) {
			p.insertEnd(k, x)
		}
	}
	for k := d - 1; k >= 0; k-- {
		if x := begin[k]; math.Abs(x-p.Begin[k]) > sameKnot*math.Abs(p.End[0]-x) {
			p.insertBegin(k, x)
		}
	}
}

// ToBezier rewrites the points as the Bézier points of the part from a to b.
func (p *Piece) ToBezier(a, b float64) {
	for k := range p.Degree {
		if p.End[k] != b {
			p.insertEnd(k, b)
		}
	}
	for k := p.Degree - 1; k >= 0; k-- {
		if p.Begin[k] != a {
			p.insertBegin(k, a)
		}
	}
}

func (p *Piece) insertEnd(k int, x float64) {
	for j := p.Degree - 1; j >= k; j-- {
		p.Points[j+1] = p.Points[j].Lerp(p.Points[j+1], (x-p.Begin[j])/(p.End[j]-p.Begin[j]))
	}
	copy(p.End[k+1:p.Degree], p.End[k:])
	p.End[k] = x
}

func (p *Piece) insertBegin(k int, x float64) {
	for j := 0; j <= k; j++ {
		p.Points[j] = p.Points[j+1].Lerp(p.Points[j], (p.End[j]-x)/(p.End[j]-p.Begin[j]))
	}
	copy(p.Begin[:k], p.Begin[1:])
	p.Begin[k] = x
}

// Basis sets weights[j] to the share of point j in the piece's blossom at the given arguments.
// The shares are never negative for equal arguments within the piece, nor for sorted ones that
// are consecutive knots of a refinement and start within it (the Oslo algorithm).
func Basis(weights, begin, end, arguments []float64) {
	d := len(arguments)
	weights[0] = 1
	for level, x := range arguments {
		carry := 0.0
		for k := 0; k <= level; k++ {
			b, e := begin[d-1-level+k], end[k]
			share := weights[k] / (e - b)
			weights[k] = carry + (e-x)*share
			carry = (x - b) * share
		}
		weights[level+1] = carry
	}
}

// Binomial holds the binomial coefficients, up to those of a product of two curves.
var Binomial = func() (table [2*MaxDegree + 1][2*MaxDegree + 1]float64) {
	for n := range table {
		table[n][0] = 1
		for k := 1; k <= n; k++ {
			table[n][k] = table[n-1][k-1] + table[n-1][k]
		}
	}
	return table
}()

// Split cuts the Bézier curve in left at t, leaving the first part in left and the second in right.
func Split(left, right []geom.Homogeneous, t float64) {
	d := len(left) - 1
	right[d] = left[d]
	for level := 1; level <= d; level++ {
		for j := d; j >= level; j-- {
			left[j] = left[j-1].Lerp(left[j], t)
		}
		right[d-level] = left[d]
	}
}

// Slice replaces a Bézier curve by its part from a to b, which runs backwards if b < a.
func Slice(points []geom.Homogeneous, a, b float64) {
	d, backwards := len(points)-1, b < a
	if backwards {
		a, b = b, a
	}
	if b < 1 {
		for level := 1; level <= d; level++ {
			for j := d; j >= level; j-- {
				points[j] = points[j-1].Lerp(points[j], b)
			}
		}
	}
	if a > 0 {
		t := a / b
		for level := d; level > 0; level-- {
			for j := range level {
				points[j] = points[j].Lerp(points[j+1], t)
			}
		}
	}
	for i, j := 0, d; backwards && i < j; i, j = i+1, j-1 {
		points[i], points[j] = points[j], points[i]
	}
}

// Elevate raises a Bézier curve's degree by one, appending to its points.
func Elevate(points []geom.Homogeneous) []geom.Homogeneous {
	n := len(points)
	points = append(points, points[n-1])
	for j := n - 1; j > 0; j-- {
		points[j] = points[j].Lerp(points[j-1], float64(j)/float64(n))
	}
	return points
}

// Tangent evaluates a Bézier curve and its first derivative.
func Tangent(points []geom.Homogeneous, t float64) (at, velocity geom.Point) {
	var a, b geom.Homogeneous
	switch len(points) {
	case 2:
		a, b = points[0], points[1]
	case 3:
		a, b = points[0].Lerp(points[1], t), points[1].Lerp(points[2], t)
	case 4:
		middle := points[1].Lerp(points[2], t)
		a, b = points[0].Lerp(points[1], t).Lerp(middle, t), middle.Lerp(points[2].Lerp(points[3], t), t)
	default:
		a, b = Bernstein(points[:len(points)-1], t), Bernstein(points[1:], t)
	}
	h, d := a.Lerp(b, t), float64(len(points)-1)
	if a.W == 1 && b.W == 1 {
		return h.Numerator(), b.Numerator().Sub(a.Numerator()).Scale(d)
	}
	at = h.Numerator().Scale(1 / h.W)
	return at, b.Numerator().Sub(a.Numerator()).AddScaled(at, a.W-b.W).Scale(d / h.W)
}

// Bernstein evaluates a Bézier curve by Horner's rule in 1−t, whose terms are all positive.
func Bernstein(points []geom.Homogeneous, t float64) geom.Homogeneous {
	d := len(points) - 1
	sum, power := points[0], 1.0
	for j := 1; j <= d; j++ {
		power *= t
		sum = sum.Scale(1-t).AddScaled(points[j], Binomial[d][j]*power)
	}
	return sum
}

// Foot walks from t towards the nearest point to p on a Bézier curve, staying within [0, 1].
// It returns the best parameter that it saw and the squared distance there. It stops once a
// step would move the point by less than the square root of settled.
func Foot(points []geom.Homogeneous, p geom.Point, t, settled float64, steps int) (foot, squared float64) {
	squared = math.Inf(1)
	for range steps {
		at, velocity := Tangent(points, t)
		offset := p.Sub(at)
		d := offset.Dot(offset)
		if d >= squared {
			t = (t + foot) / 2 // overshot on a tight bend
			continue
		}
		foot, squared = t, d
		along, speed := offset.Dot(velocity), velocity.Dot(velocity)
		if speed == 0 {
			t += (0.5 - t) / 64 // a zero-length handle hides the direction
			continue
		}
		t = Clamp(t+Clamp(along/speed, -0.5, 0.5), 0, 1)
		if t == foot || along*along <= settled*speed {
			break
		}
	}
	return foot, squared
}

// Clamp limits x to [low, high]; it is much cheaper than min and max, which order NaNs and zeros.
func Clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}
