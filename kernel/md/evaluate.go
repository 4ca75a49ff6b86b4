package md

import (
	"iter"
	"math"
	"sort"
	"sync"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// extractor walks a curve's segments in order.
type extractor struct {
	curve      Curve
	supports   *supports
	first      int
	start, end geom.Point
	scratch    *extractorScratch
}

type extractorScratch struct {
	piece   blossom.Piece
	points  [bezier.MaxDegree + 1]geom.Point
	weights [bezier.MaxDegree + 1]float64
}

var scratchPool = sync.Pool{New: func() any { return new(extractorScratch) }}

// next returns segment i, and whether it is a part of the curve's own points, not of scratch memory.
func (e *extractor) next(i int) (piece bezier.Curve, own bool) {
	c, d, first := &e.curve, e.curve.Degrees[i], e.first
	e.first += d - c.share(i)
	unshared := c.share(i-1) == 0 && c.share(i) == 0
	if own = unshared && first+d < len(c.Points) && c.conic(i) == 1; own {
		piece.Points = c.Points[first : first+d+1 : first+d+1]
		if c.Weights != nil {
			piece.Weights = c.Weights[first : first+d+1 : first+d+1]
		}
	} else {
		piece = e.compute(i, first, unshared)
	}
	if piece.Weights != nil && !piece.Rational() {
		piece.Weights = nil
	}
	if i == 0 {
		e.start = piece.Start()
	}
	e.end = piece.End()
	return piece, own
}

func (e *extractor) compute(i, first int, unshared bool) bezier.Curve {
	c, d := &e.curve, e.curve.Degrees[i]
	if e.scratch == nil {
		e.scratch = scratchPool.Get().(*extractorScratch)
	}
	points, weights := e.scratch.points[:d+1], e.scratch.weights[:d+1]
	if unshared {
		for j := range points {
			k := (first + j) % len(c.Points)
			points[j], weights[j] = c.Points[k], net.At(c.Points, c.Weights, k).W
		}
	} else {
		if e.supports == nil {
			e.supports = newSupports(*c)
		}
		p := &e.scratch.piece
		e.supports.load(p, i)
		p.ToBezier(0, c.span(i))
		for j := range points {
			points[j], weights[j] = p.Points[j].Point(), p.Points[j].W
		}
		// Neighbours must meet to the last bit.
		if c.share(i-1) == 0 {
			points[0] = c.Points[first%len(c.Points)]
		} else if i > 0 {
			points[0] = e.end
		}
		if c.share(i) == 0 {
			points[d] = c.Points[(first+d)%len(c.Points)]
		} else if c.Closed && i == len(c.Degrees)-1 && i > 0 {
			points[d] = e.start
		}
	}
	weights[1] *= c.conic(i)
	return bezier.Curve{Points: points, Weights: weights}
}

func (e *extractor) release() {
	if e.scratch != nil {
		scratchPool.Put(e.scratch)
	}
}

// Segments yields each segment's index and Bézier form. A piece is valid until the next one and
// must not be changed; Clone it to keep it.
func (c Curve) Segments() iter.Seq2[int, bezier.Curve] {
	return func(yield func(int, bezier.Curve) bool) {
		e := extractor{curve: c}
		for i := range c.Degrees {
			if piece, _ := e.next(i); !yield(i, piece) {
				break
			}
		}
		e.release()
	}
}

// Bezier returns the segments as Bézier curves, each at its own degree, under the same parameter.
// Pieces may share memory with c.
func (c Curve) Bezier() bezier.Path {
	path := bezier.Path{Pieces: make([]bezier.Curve, len(c.Degrees))}
	e := extractor{curve: c}
	for i := range path.Pieces {
		piece, own := e.next(i)
		if !own {
			piece = piece.Clone()
		}
		path.Pieces[i] = piece
	}
	e.release()
	if c.Intervals != nil {
		path.Breaks = c.breaks()
	}
	return path
}

func (c *Curve) breaks() []float64 {
	breaks := make([]float64, len(c.Degrees)+1)
	for i := range c.Degrees {
		breaks[i+1] = breaks[i] + c.interval(i)
	}
	return breaks
}

// Bounds returns the smallest box around the curve.
func (c Curve) Bounds() geom.Box { return c.Grow(geom.EmptyBox()) }

// Grow returns the smallest box that holds box and the curve.
func (c Curve) Grow(box geom.Box) geom.Box {
	if hull := geom.BoxOf(c.Points...); box.Union(hull) == box {
		return box
	}
	for _, piece := range c.Segments() {
		box = piece.Grow(box)
	}
	return box
}

// Evaluator finds points of a curve by parameter. Parameters wrap around a closed curve and are
// limited to an open one. It is safe for concurrent use.
type Evaluator struct {
	supports *supports
	breaks   []float64
}

// Evaluator prepares evaluation, in time linear in the curve's size. It keeps c's memory.
func (c Curve) Evaluator() *Evaluator { return &Evaluator{newSupports(c), c.breaks()} }

// locate returns the segment at t and the fraction of it.
func (e *Evaluator) locate(t float64) (segment int, fraction float64) {
	m := len(e.breaks) - 1
	if period := e.breaks[m]; e.supports.curve.Closed && (t < 0 || t > period) {
		t -= period * math.Floor(t/period)
	}
	segment = sort.Search(m-1, func(i int) bool { return t < e.breaks[i+1] })
	return segment, blossom.Clamp((t-e.breaks[segment])/e.supports.curve.interval(segment), 0, 1)
}

// At returns the point at parameter t by the paper's de Boor-like triangle. It allocates nothing.
func (e *Evaluator) At(t float64) geom.Point {
	var p blossom.Piece
	i, fraction := e.locate(t)
	if e.supports.curve.conic(i) != 1 {
		return blossom.Bernstein(e.supports.bezier(&p, i), fraction).Point()
	}
	e.supports.load(&p, i)
	return p.At(fraction * e.supports.curve.span(i)).Point()
}

// Sample appends the points at the parameters to dst. Each segment is prepared once for a run of
// parameters inside it, so sorted parameters are fastest. It allocates nothing if dst has room.
func (e *Evaluator) Sample(dst []geom.Point, parameters []float64) []geom.Point {
	var p blossom.Piece
	for j := 0; j < len(parameters); {
		i, fraction := e.locate(parameters[j])
		points := e.supports.bezier(&p, i)
		dst = append(dst, blossom.Bernstein(points, fraction).Point())
		from, to, scale := e.breaks[i], e.breaks[i+1], 1/e.supports.curve.interval(i)
		for j++; j < len(parameters) && parameters[j] >= from && parameters[j] < to; j++ {
			dst = append(dst, blossom.Bernstein(points, (parameters[j]-from)*scale).Point())
		}
	}
	return dst
}

// Derivatives returns the point at t and its derivatives up to the given order, from the right at a joint.
func (e *Evaluator) Derivatives(t float64, order int) []geom.Point {
	i, fraction := e.locate(t)
	points, weights := net.Project(e.supports.bezier(new(blossom.Piece), i), true, geom.Point{})
	interval := e.supports.curve.interval(i)
	path := bezier.Path{Pieces: []bezier.Curve{{Points: points, Weights: weights}}, Breaks: []float64{0, interval}}
	return path.Derivatives(fraction*interval, order)
}

// Blending returns the blending functions that may be above zero at t: values[j] belongs to point
// (first + j) modulo the number of points. They include weights and conics, and sum to 1.
func (e *Evaluator) Blending(t float64) (first int, values []float64) {
	i, fraction := e.locate(t)
	c, d := &e.supports.curve, e.supports.curve.Degrees[i]
	first, values = e.supports.first[i]%len(c.Points), make([]float64, d+1)
	var p blossom.Piece
	sum := 0.0
	for j := range values {
		e.supports.load(&p, i)
		weight := p.Points[j].W
		clear(p.Points[:])
		p.Points[j].W = weight
		p.ToBezier(0, c.span(i))
		p.Points[1].W *= c.conic(i)
		values[j] = blossom.Bernstein(p.Points[:d+1], fraction).W
		sum += values[j]
	}
	for j := range values {
		values[j] /= sum
	}
	return first, values
}
