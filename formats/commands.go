package formats

import (
	"context"
	"iter"

	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Verb is what a drawing command does.
type Verb int

// The verbs. Those that draw are numbered by their degree.
const (
	MoveTo Verb = iota
	LineTo
	QuadTo
	CubicTo
	Close
)

// Command is one step of a path, as renderers take it.
type Command struct {
	Verb Verb
	// Points holds the control points after the current one: one for MoveTo and LineTo, two for
	// QuadTo, three for CubicTo.
	Points [3]geom.Point
}

// Commands returns the shape as moves, lines, quadratics and cubics. Segments of those kinds are
// passed on exactly; arcs and higher degrees become cubics within tolerance.
func (s Shape) Commands(ctx context.Context, tolerance float64) (iter.Seq[Command], error) {
	curves := make([]md.Curve, len(s.Curves))
	for i, c := range s.Curves {
		result, err := compact.Conform(ctx, c, compact.Options{Tolerance: tolerance, MaxDegree: 3, Form: compact.Plain, Target: compact.Beziers})
		if err != nil {
			return nil, err
		}
		curves[i] = result.Curve
	}
	return func(yield func(Command) bool) {
		for _, c := range curves {
			for i, piece := range c.Segments() {
				if i == 0 && !yield(Command{MoveTo, [3]geom.Point{piece.Start()}}) {
					return
				}
				command := Command{Verb: Verb(piece.Degree())}
				if copy(command.Points[:], piece.Points[1:]); !yield(command) {
					return
				}
			}
			if c.Closed && !yield(Command{Verb: Close}) {
				return
			}
		}
	}, nil
}
