package bspline

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

func (c *Curve) load(p *blossom.Piece, span int) {
	p.Degree = c.Degree
	for j := range c.Degree + 1 {
		p.Points[j] = net.At(c.Points, c.Weights, span-c.Degree+j)
	}
	copy(p.Begin[:], c.Knots[span-c.Degree+1:span+1])
	copy(p.End[:], c.Knots[span+1:span+c.Degree+1])
}

// inside wraps t around a periodic curve, and limits it to the domain of any other.
func (c *Curve) inside(t float64) float64 {
	from, to := c.Knots[c.Degree], c.Knots[len(c.Points)]
	if c.Periodic && (t < from || t > to) {
		t -= (to - from) * math.Floor((t-from)/(to-from))
	}
	return blossom.Clamp(t, from, to)
}

// At returns the point at parameter t, which wraps around a periodic curve and is otherwise
// limited to the domain. It allocates nothing.
func (c Curve) At(t float64) geom.Point {
	var p blossom.Piece
	t = c.inside(t)
	c.load(&p, c.span(t))
	return p.At(t).Point()
}

// Derivatives returns the point at t and its derivatives up to the given order, from the right at a knot.
func (c Curve) Derivatives(t float64, order int) []geom.Point {
	t = c.inside(t)
	k := c.span(t)
	piece := bezier.Curve{Points: make([]geom.Point, c.Degree+1)}
	if c.Weights != nil {
		piece.Weights = make([]float64, c.Degree+1)
	}
	c.extract(new(blossom.Piece), k, piece)
	return bezier.Path{Pieces: []bezier.Curve{piece}, Breaks: c.Knots[k : k+2]}.Derivatives(t, order)
}

// Sample appends the points at the parameters to dst. Each span is prepared once for a run of
// parameters inside it, so sorted parameters are fastest. It allocates nothing if dst has room.
func (c Curve) Sample(dst []geom.Point, parameters []float64) []geom.Point {
	var piece blossom.Piece
	k := c.Degree
	for i := 0; i < len(parameters); {
		t := c.inside(parameters[i])
		if k++; k >= len(c.Points) || !(c.Knots[k] <= t && t < c.Knots[k+1]) {
			k = c.span(t)
		}
		from, to := c.Knots[k], c.Knots[k+1]
		scale := 1 / (to - from)
		if c.Degree == 3 && c.Weights == nil {
			b0, b1, b2, b3 := cubicBezier(c.Knots[k-2:k+4], c.Points[k-3:k+1])
			c1, c2 := b1.Sub(b0).Scale(3), b2.Sub(b1).Scale(3)
			c3 := b3.Sub(b0).Sub(c2)
			c2 = c2.Sub(c1)
			for {
				u := (t - from) * scale
				dst = append(dst, b0.AddScaled(c1.AddScaled(c2.AddScaled(c3, u), u), u))
				if i++; i == len(parameters) {
					break
				}
				if t = parameters[i]; !(t >= from && t < to) {
					break
				}
			}
			continue
		}
		c.load(&piece, k)
		piece.ToBezier(from, to)
		for more := true; more; more = t >= from && t < to {
			dst = append(dst, blossom.Bernstein(piece.Points[:c.Degree+1], (t-from)*scale).Point())
			if i++; i == len(parameters) {
				break
			}
			t = parameters[i]
		}
	}
	return dst
}

// cubicBezier is Bézier extraction written out for the commonest degree.
func cubicBezier(t []float64, p []geom.Point) (b0, b1, b2, b3 geom.Point) {
	_, _ = t[5], p[3]
	a, b, middle := t[2], t[3], 1/(t[4]-t[1])
	b1, b2 = p[1].Lerp(p[2], (a-t[1])*middle), p[2].Lerp(p[1], (t[4]-b)*middle)
	b0 = p[0].Lerp(p[1], (a-t[0])/(b-t[0])).Lerp(b1, (a-t[1])/(b-t[1]))
	b3 = p[3].Lerp(p[2], (t[5]-b)/(t[5]-a)).Lerp(b2, (t[4]-b)/(t[4]-a))
	return b0, b1, b2, b3
}

// extract writes a span's Bézier points into out.
func (c *Curve) extract(scratch *blossom.Piece, k int, out bezier.Curve) {
	if c.Degree == 3 && c.Weights == nil {
		out.Points[0], out.Points[1], out.Points[2], out.Points[3] = cubicBezier(c.Knots[k-2:k+4], c.Points[k-3:k+1])
		return
	}
	c.load(scratch, k)
	scratch.ToBezier(c.Knots[k], c.Knots[k+1])
	for j, h := range scratch.Points[:c.Degree+1] {
		out.Points[j] = h.Point()
		if c.Weights != nil {
			out.Weights[j] = h.W
		}
	}
}

// Bezier returns the curve's spans as Bézier curves, under the same parameter. Neighbouring
// pieces share the memory of their common point.
func (c Curve) Bezier() bezier.Path {
	p, spans := c.Degree, 0
	for k := p; k < len(c.Points); k++ {
		if c.Knots[k] < c.Knots[k+1] {
			spans++
		}
	}
	path := bezier.Path{Pieces: make([]bezier.Curve, spans), Breaks: make([]float64, spans+1)}
	points := make([]geom.Point, spans*p+1)
	var weights []float64
	if c.Weights != nil {
		weights = make([]float64, len(points))
	}
	var scratch blossom.Piece
	for i, k := 0, p; k < len(c.Points); k++ {
		if c.Knots[k] == c.Knots[k+1] {
			continue
		}
		piece, first, end := &path.Pieces[i], i*p, i*p+p+1
		piece.Points = points[first:end:end]
		if weights != nil {
			piece.Weights = weights[first:end:end]
		}
		c.extract(&scratch, k, *piece)
		path.Breaks[i], path.Breaks[i+1] = c.Knots[k], c.Knots[k+1]
		i++
	}
	return path
}
