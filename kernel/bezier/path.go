package bezier

import (
	"errors"
	"fmt"
	"math"
	"sort"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Path is a chain of Bézier curves, end to end, under one parameter.
type Path struct {
	Pieces []Curve
	// Breaks holds the parameter at the start of each piece and at the end of the last.
	// If it is nil, piece i runs from i to i+1.
	Breaks []float64
}

// Validate reports what, if anything, makes the path unusable.
func (p Path) Validate() error {
	if len(p.Pieces) == 0 {
		return errors.New("there are no pieces")
	}
	if p.Breaks != nil && len(p.Breaks) != len(p.Pieces)+1 {
		return fmt.Errorf("there are %d breaks, but %d pieces need one more than that", len(p.Breaks), len(p.Pieces))
	}
	for i, c := range p.Pieces {
		if err := c.Validate(); err != nil {
			return fmt.Errorf("piece %d: %w", i, err)
		}
		if from, to := p.Range(i); !(from < to) || math.IsInf(to-from, 0) {
			return fmt.Errorf("piece %d: the breaks must be finite and increase", i)
		}
	}
	noise := p.noise()
	for i, c := range p.Pieces[1:] {
		if gap := c.Start().Dist(p.Pieces[i].End()); gap > noise {
			return fmt.Errorf("piece %d starts %g away from the end of the one before", i+1, gap)
		}
	}
	return nil
}

func (p Path) noise() float64 {
	box := geom.EmptyBox()
	for _, c := range p.Pieces {
		box = box.Union(geom.BoxOf(c.Points...))
	}
	return 10 * net.Noise([]geom.Point{box.Min, box.Max})
}

// Closed reports whether the path ends where it starts, to within rounding.
func (p Path) Closed() bool {
	return p.Pieces[0].Start().Dist(p.Pieces[len(p.Pieces)-1].End()) <= p.noise()
}

// Range returns the parameters at the ends of piece i.
func (p Path) Range(i int) (from, to float64) {
	if p.Breaks == nil {
		return float64(i), float64(i + 1)
	}
	return p.Breaks[i], p.Breaks[i+1]
}

// Locate returns the piece at parameter t and the piece's own parameter there. A joint belongs to
// the piece that starts at it; t is limited to the path.
func (p Path) Locate(t float64) (piece int, local float64) {
	piece = sort.Search(len(p.Pieces)-1, func(i int) bool {
		_, to := p.Range(i)
		return t < to
	})
	from, to := p.Range(piece)
	return piece, min(max((t-from)/(to-from), 0), 1)
}

func (p Path) parameter(piece int, local float64) float64 {
	from, to := p.Range(piece)
	return from + (to-from)*local
}

// At returns the point at parameter t.
func (p Path) At(t float64) geom.Point {
	i, local := p.Locate(t)
	return p.Pieces[i].At(local)
}

// Derivatives returns the point at t and its derivatives up to the given order.
func (p Path) Derivatives(t float64, order int) []geom.Point {
	i, local := p.Locate(t)
	from, to := p.Range(i)
	derivatives, scale := p.Pieces[i].Derivatives(local, order), 1.0
	for k := range derivatives {
		derivatives[k] = derivatives[k].Scale(scale)
		scale /= to - from
	}
	return derivatives
}

// Curvature is [Curve.Curvature] at parameter t.
func (p Path) Curvature(t float64) float64 {
	i, local := p.Locate(t)
	return p.Pieces[i].Curvature(local)
}

// Bounds returns the smallest box around the path.
func (p Path) Bounds() geom.Box {
	box := geom.EmptyBox()
	for _, c := range p.Pieces {
		box = c.Grow(box)
	}
	return box
}

// Length returns the arc length.
func (p Path) Length() (length float64) {
	for _, c := range p.Pieces {
		length += c.Length()
	}
	return length
}

// ParameterAtLength returns the parameter that lies the given arc length from the start,
// limited to the path.
func (p Path) ParameterAtLength(length float64) float64 {
	for i, c := range p.Pieces {
		whole := c.Length()
		if length < whole {
			return p.parameter(i, c.ParameterAtLength(length))
		}
		length -= whole
	}
	return p.parameter(len(p.Pieces)-1, 1)
}

// SignedArea returns the area that the path encloses when seen from +z, positive if it runs
// counter-clockwise. An open path is closed by a straight line.
func (p Path) SignedArea() (area float64) {
	for _, c := range p.Pieces {
		area += c.sweptArea(p.Pieces[0].Start())
	}
	return area
}

// Closest returns the parameter of the path's nearest point to q, and the distance.
func (p Path) Closest(q geom.Point) (t, distance float64) {
	reach := math.Inf(1)
	for _, c := range p.Pieces {
		reach = min(reach, c.Start().Dist(q))
	}
	distance = math.Inf(1)
	for i, c := range p.Pieces {
		if geom.BoxOf(c.Points...).Dist(q) <= min(reach, distance) {
			if local, d := c.Closest(q); d < distance {
				t, distance = p.parameter(i, local), d
			}
		}
	}
	return t, distance
}

// Flatten returns a polyline that is within tolerance of the path in both directions.
func (p Path) Flatten(tolerance float64) []geom.Point {
	points := []geom.Point{p.Pieces[0].Start()}
	for _, c := range p.Pieces {
		points = c.Flatten(points, tolerance)
	}
	return points
}
