// Package arcs is the compactor's third step. It takes an outline, and returns the stretches that
// are settled as circular arcs, outside the fit: the source's own arcs, and the polylines and curves
// that were drawn from circles.
//
// A candidate is a whole stretch between corners and long lines, or else pieces that bend alike. It
// gets its least-squares circle, and stays only if that is proved to be near enough. The arcs come
// in order, do not overlap, and end on the outline's own joints unless one is a whole ring.
package arcs

import (
	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Arc is a stretch of an outline that is settled as a circular arc.
type Arc struct {
	From, To int            // pieces of the outline
	Curves   []bezier.Curve // the conics that stand for them

	circle     bezier.Arc // with U and V perpendicular and of equal length; Sweep is 0 for a piece kept as it is
	start, end geom.Point
}

// shapeAs sets the arc's circle, and its conics from that.
func (a *Arc) shapeAs(circle bezier.Arc) {
	a.circle, a.Curves = circle, circle.Curves()
	a.Curves[0].Points[0], a.Curves[len(a.Curves)-1].Points[2] = a.start, a.end
}

// Tangents returns the directions at the arc's ends.
func (a *Arc) Tangents() (start, end geom.Point) {
	start, _ = a.Curves[0].Tangents()
	_, end = a.Curves[len(a.Curves)-1].Tangents()
	return start, end
}

// Places returns where each conic starts on the outline, and where the last ends.
func (a *Arc) Places(o *outline.Outline) []float64 {
	from, to := float64(a.From), float64(a.To)
	places := []float64{from}
	for i, c := range a.Curves[1:] {
		guess := o.Between(from, to, float64(i+1)/float64(len(a.Curves)))
		place, _, _ := o.Touch(c.Start(), places[i], to, guess, 0)
		places = append(places, place)
	}
	return append(places, to)
}

// WithLines adds an outline's kept lines to its arcs, as arcs of no curvature. A fair fit goes on from either in the same way.
// A line that would turn at a seam is given up.
func WithLines(r *rules.Rules, o *outline.Outline, found []Arc) (all []Arc) {
	for side, seam := range r.Seams {
		i := side * (len(o.Pieces) - 1)
		if direction, _ := o.Pieces[i].Tangents(); seam.Exists() && !quick.Within(direction, seam.Direction, smooth.UnseenTurn/2) {
			o.Nodes[i].Locked = false
		}
	}
	for i := 0; i < len(o.Pieces); i++ {
		switch {
		case len(found) > 0 && found[0].From == i:
			all = append(all, found[0])
			i = found[0].To - 1
			found = found[1:]
		case o.Nodes[i].Locked:
			all = append(all, Arc{From: i, To: i + 1, Curves: o.Pieces[i : i+1]})
		}
	}
	return all
}
