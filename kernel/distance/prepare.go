package distance

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

var errWild = errors.New("its weights are too far apart to measure it")

// prepared is two sets of curves in a form that keeps the arithmetic sound.
type prepared struct {
	sets     [2][]bezier.Curve
	exponent int     // the coordinates have been multiplied by this power of two
	rounding float64 // the most that a bound may be off, after that
}

func prepare(a, b []bezier.Curve) (p prepared, err error) {
	// Squares of distances must stay far from underflow, down to the rounding of the coordinates.
	const smallestReach = 1e-60
	p.sets = [2][]bezier.Curve{a, b}
	reach := 0.0
	for _, set := range p.sets {
		for i, c := range set {
			if err := c.Validate(); err != nil {
				return p, fmt.Errorf("curve %d: %w", i, err)
			}
			reach = max(reach, geom.BoxOf(c.Points...).Reach())
		}
	}
	if reach > 0 && reach < smallestReach {
		p.exponent = -math.Ilogb(reach)
	}
	spread := 1.0
	for side, set := range p.sets {
		if p.sets[side], err = conditioned(set, p.exponent); err != nil {
			return p, err
		}
		for _, c := range set {
			spread = max(spread, min(net.Spread(c.Weights), net.TameSpread))
		}
	}
	p.rounding = roundingOf(math.Ldexp(reach, p.exponent)) * magnification(spread)
	return p, nil
}

// conditioned returns the set itself unless it must be scaled, or has weights to tame.
func conditioned(set []bezier.Curve, exponent int) ([]bezier.Curve, error) {
	isTame := func(c bezier.Curve) bool {
		return c.Weights == nil || net.Spread(c.Weights) <= net.TameSpread && math.Abs(math.Logb(c.Weights[0])) < 64
	}
	var result []bezier.Curve
	for i, c := range set {
		if result == nil && exponent == 0 && isTame(c) {
			continue
		}
		if result == nil {
			result = append(make([]bezier.Curve, 0, len(set)), set[:i]...)
		}
		c = c.Clone()
		for j, p := range c.Points {
			c.Points[j] = scaledBy(p, exponent)
		}
		add := func(points []geom.Point, weights []float64) {
			result = append(result, bezier.Curve{Points: points, Weights: weights})
		}
		if isTame(c) {
			add(c.Points, c.Weights)
		} else if !net.Tame(c.Points, c.Weights, add) {
			return nil, fmt.Errorf("curve %d: %w", i, errWild)
		}
	}
	if result == nil {
		return set, nil
	}
	return result, nil
}

func scaledBy(p geom.Point, exponent int) geom.Point {
	return geom.Point{X: math.Ldexp(p.X, exponent), Y: math.Ldexp(p.Y, exponent), Z: math.Ldexp(p.Z, exponent)}
}

// restored returns a result in the caller's scale.
func (p *prepared) restored(r Result) Result {
	if p.exponent == 0 {
		return r
	}
	upper := math.Nextafter(math.Ldexp(r.Upper, -p.exponent), math.Inf(1)) // it may have been rounded down to 0
	return Result{Lower: math.Ldexp(r.Lower, -p.exponent), Upper: upper, At: scaledBy(r.At, -p.exponent)}
}
