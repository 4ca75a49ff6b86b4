// Package smooth tells how smooth a joint is. It makes the joints of a chain of curves tangent where they
// nearly are, within a tolerance, and leaves corners alone.
//
// A joint is mended in the least obtrusive way that will do. Where a free-form curve ends there, its
// handle is turned. Otherwise both sides are cut back a little and a blend is put in, so that lines
// stay lines and arcs keep their circles.
package smooth

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Turns at a joint, in radians.
const (
	// cornerTurn is the least of a corner: the 5° that the compactor's promises count as smooth.
	cornerTurn = 5 * math.Pi / 180
	// roundedTurn is what coordinates of three or four decimals make of a tangent joint. A blend
	// for it would be a speck between two entities that any machine takes to be tangent.
	roundedTurn = 0.05 * math.Pi / 180
	noTurn      = 1e-9
)

// Result is a smoothed chain.
type Result struct {
	Chain   []md.Curve   // still end to end, with any blends among them
	Moved   float64      // a bound on the two-sided distance from the chain that was given
	Corners []geom.Point // the joints that are not smooth
}

// end is one end of an open curve.
type end struct {
	curve *md.Curve
	side  int // 0 for the start
}

// point returns the control point k steps in from the end.
func (e end) point(k int) *geom.Point {
	return &e.curve.Points[e.side*(len(e.curve.Points)-1)+k*(1-2*e.side)]
}

func (e end) segment(k int) int { return e.side*(len(e.curve.Degrees)-1) + k*(1-2*e.side) }

// inwards returns the direction into the curve, or zero if it is a single point.
func (e end) inwards() geom.Point {
	for k := 1; k < len(e.curve.Points); k++ {
		if *e.point(k) != *e.point(0) {
			return e.point(k).Sub(*e.point(0)).Unit()
		}
	}
	return geom.Point{}
}

// handle returns the length of the first edge, or 0 unless turning it alters no other tangent and no line.
func (e end) handle() float64 {
	c := e.curve
	if c.Degrees[e.segment(0)] < 3 || len(c.Degrees) > 1 && c.Degrees[e.segment(1)] < 3 && c.Shared != nil && c.Shared[e.segment(e.side)] > 1 {
		return 0
	}
	return e.point(1).Dist(*e.point(0))
}

// joint is where one curve ends and the next starts.
type joint struct{ before, after end }

func (j joint) turn() float64 {
	in, out := j.before.inwards(), j.after.inwards()
	if in == (geom.Point{}) || out == (geom.Point{}) {
		return math.Pi
	}
	return in.Scale(-1).Angle(out)
}

// turnHandles makes the joint tangent if no control point need move farther than limit, and returns
// how far one did. That bounds the curves' movement, by the convex hull.
func (j joint) turnHandles(limit float64) float64 {
	ends := [2]end{j.before, j.after}
	lengths, outwards := [2]float64{ends[0].handle(), ends[1].handle()}, [2]geom.Point{ends[0].inwards(), ends[1].inwards()}
	// The longer handle turns less, so that both tips move alike. What has no handle does not turn at all.
	direction := outwards[1].Scale(lengths[1]).AddScaled(outwards[0], -lengths[0]).Unit()
	if lengths[0] == 0 {
		direction = outwards[0].Scale(-1)
	} else if lengths[1] == 0 {
		direction = outwards[1]
	}
	tips, moved := [2]geom.Point{*ends[0].point(1), *ends[1].point(1)}, 0.0
	for i, e := range ends {
		if lengths[i] > 0 {
			tips[i] = e.point(0).AddScaled(direction, lengths[i]*float64(2*i-1))
			moved = max(moved, tips[i].Dist(*e.point(1)))
		}
	}
	if !(moved <= limit) {
		return 0
	}
	*ends[0].point(1), *ends[1].point(1) = tips[0], tips[1]
	return moved
}

// Chain smooths the joints between open curves whose ends coincide, and changes them in doing so.
// With closed, the last also meets the first. The only error is the context's.
func Chain(ctx context.Context, chain []md.Curve, closed bool, tolerance float64) (Result, error) {
	var joints []joint
	for i := range chain {
		if i+1 < len(chain) || closed {
			joints = append(joints, joint{end{&chain[i], 1}, end{&chain[(i+1)%len(chain)], 0}})
		}
	}
	turned := 0.0
	for _, j := range joints {
		if turn := j.turn(); turn > noTurn && turn <= cornerTurn {
			turned = max(turned, j.turnHandles(tolerance/2))
		}
	}
	var result Result
	blends := make([]blend, len(chain)) // after each curve
	for i, j := range joints {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		turn, blended := j.turn(), false
		if turn > roundedTurn && turn <= cornerTurn {
			blends[i], blended = j.blendWithin(tolerance - turned)
			result.Moved = max(result.Moved, blends[i].moved)
		}
		if turn > roundedTurn && !blended {
			result.Corners = append(result.Corners, *j.after.point(0))
		}
	}
	result.Moved += turned
	for i, c := range chain {
		result.Chain = append(result.Chain, trimmed(c, blends[(i+len(chain)-1)%len(chain)].cuts[1], blends[i].cuts[0]))
		if pieces := blends[i].pieces; pieces != nil {
			result.Chain = append(result.Chain, curveOf(pieces...))
		}
	}
	return result, nil
}

// trimmed returns a curve without fractions of its first and last segments.
func trimmed(c md.Curve, first, last float64) md.Curve {
	if first == 0 && last == 0 {
		return c
	}
	path := c.Bezier()
	if len(path.Pieces) == 1 { // a second cut would meet another parameter, since a conic's changes with the first
		return curveOf(path.Pieces[0].Slice(first, 1-last))
	}
	// Split fails only for a cut so near an end that it is of no account.
	from, to := path.Range(len(path.Pieces) - 1)
	if before, _, err := c.Split(to - last*(to-from)); err == nil {
		c = before
	}
	from, to = path.Range(0)
	if _, after, err := c.Split(from + first*(to-from)); err == nil {
		c = after
	}
	return c
}

func curveOf(pieces ...bezier.Curve) md.Curve {
	var b md.Builder
	for _, piece := range pieces {
		b.AppendPiece(piece)
	}
	return b.Curve(false)
}
