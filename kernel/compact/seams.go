package compact

import (
	"context"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// A curve is fitted in parts where it is symmetric, and where it shares stretches with others. Under a continuity the
// parts must agree on the direction and the curvature where they meet. Noise hides those in the source, so they are
// read off a pilot: a fair fit of the whole curve by itself.

// pilot is such a fit.
type pilot struct {
	pieces     *index.Tree
	closed     bool
	continuity Continuity
	tolerance  float64
}

func newPilot(ctx context.Context, fit md.Curve, o *Options) pilot {
	return pilot{index.New(ctx, fit.Bezier().Pieces), fit.Closed, o.Continuity, o.Tolerance}
}

// pilotSeams returns a function that gives the curve's seam at a point. Its first call fits the pilot.
func (a *approximation) pilotSeams(ctx context.Context) func(geom.Point) rules.Seam {
	whole := sync.OnceValues(func() (pilot, bool) {
		fitted, _, ok := attempt{source: a.source, rules: a.rules, effort: Fast}.run(ctx, a.cleaned())
		if !ok {
			return pilot{}, false
		}
		return newPilot(ctx, fitted, a.options), true
	})
	return func(point geom.Point) rules.Seam {
		if p, ok := whole(); ok {
			return p.seamAt(point)
		}
		return rules.Seam{}
	}
}

// seamAt returns how the pilot passes a point, or no seam if it has a corner there.
func (p pilot) seamAt(point geom.Point) rules.Seam {
	hit := p.pieces.Nearest(point, 0, 0)
	piece, count := p.pieces.Curve(hit.Index), p.pieces.Len()
	for _, i := range [2]int{hit.Index, hit.Index + 1} {
		joint := smooth.Joint{Before: p.pieces.Curve((i + count - 1) % count), After: p.pieces.Curve(i % count)}
		isJoint := p.closed || i > 0 && i < count
		if isJoint && joint.At().Dist(point) <= rules.MayMove*p.tolerance && joint.Order() == smooth.Corner {
			return rules.Seam{}
		}
	}
	const inside = 1e-9 // A handle may have no length.
	t := min(max(hit.T, inside), 1-inside)
	return seamOn(piece, t, piece.Derivatives(t, 1)[1].Unit(), p.continuity)
}

// seamOn returns the seam with a direction at a parameter of a piece. Under G2 it has the piece's bend there too.
func seamOn(piece bezier.Curve, t float64, direction geom.Point, continuity Continuity) rules.Seam {
	seam := rules.Seam{Direction: direction}
	if bend := smooth.Bend(piece, t); continuity == G2 && bend.Valid() {
		seam.Bend, seam.HasBend = bend, true
	}
	return seam
}

// directionAtEnd returns the direction of a curve at its start, for side 0, or at its end.
func directionAtEnd(c md.Curve, side int) geom.Point {
	start, end := pieceAtEnd(c, side).Tangents()
	return [2]geom.Point{start, end}[side]
}

func pieceAtEnd(c md.Curve, side int) bezier.Curve {
	for i, piece := range c.Segments() {
		if i == side*(len(c.Degrees)-1) {
			return piece.Clone()
		}
	}
	return bezier.Curve{}
}

// findSeams gives the stretches a seam at each junction that a curve passes smoothly.
func (f *networkFit) findSeams(ctx context.Context) error {
	seams := make([][]rules.Seam, len(f.seamed))
	err := parallel.Each(ctx, len(seams), func(i int) error {
		curve := f.seamed[i]
		options := f.drawing.Options(curve)
		legs := f.network.Routes[curve].Legs
		options.Progress = nil
		fit, err := Curve(ctx, f.drawing.Curves[curve], options)
		if err != nil {
			return err
		}
		p := newPilot(ctx, fit.Curve, &options)
		for k := range f.junctionsOf(curve) {
			seams[i] = append(seams[i], f.seamBetween(p, legs[k], legs[(k+1)%len(legs)]))
		}
		return nil
	})
	for i, own := range seams {
		legs := f.network.Routes[f.seamed[i]].Legs
		for k, seam := range own {
			f.shareSeam(legs[k], legs[(k+1)%len(legs)], seam)
		}
	}
	return err
}

// seamBetween returns the pilot's seam at a junction, but with the direction of a side that may be kept as it is.
func (f *networkFit) seamBetween(p pilot, from, to network.Leg) rules.Seam {
	before, _ := f.endOf(from, 1)
	after, _ := f.endOf(to, 0)
	seam := p.seamAt(after.Start())
	if !seam.Exists() {
		return seam
	}
	_, in := before.Tangents()
	out, _ := after.Tangents()
	isKept := func(piece bezier.Curve, direction geom.Point) bool {
		isLong := piece.Start().Dist(piece.End()) >= rules.LineLength*p.tolerance
		isCurved := piece.Degree() > 1 && in.Angle(out) <= smooth.UnseenTurn
		return isCurved || isLong && quick.Within(direction, seam.Direction, rules.SourceKink)
	}
	if isKept(before, in) && (before.Degree() <= after.Degree() || !isKept(after, out)) {
		seam.Direction = in
	} else if isKept(after, out) {
		seam.Direction = out
	}
	return seam
}

// keepSeam gives a new junction the source's own seam, since one of its sides is to stay as it is.
func (f *networkFit) keepSeam(from, to network.Leg, continuity Continuity) {
	before, _ := f.endOf(from, 1)
	after, _ := f.endOf(to, 0)
	if continuity == AnyContinuity || quick.Turn(before, after) > smooth.UnseenTurn {
		return
	}
	direction, _ := after.Tangents()
	f.shareSeam(from, to, seamOn(after, 0, direction, continuity))
}

// shareSeam gives a seam to both sides of a junction. If another curve has given one to either, that stands for both.
func (f *networkFit) shareSeam(from, to network.Leg, seam rules.Seam) {
	if !seam.Exists() {
		return
	}
	legs := [2]network.Leg{from, to}
	var ends [2]*rules.Seam
	for k, leg := range legs {
		_, side := f.endOf(leg, 1-k)
		ends[k] = &f.constraints[leg.Stretch].seams[side]
	}
	alongLeg := func(seam rules.Seam, leg network.Leg) rules.Seam {
		if leg.Reversed {
			seam.Direction = seam.Direction.Scale(-1)
		}
		return seam
	}
	if k := slices.IndexFunc(ends[:], (*rules.Seam).Exists); k >= 0 {
		seam = alongLeg(*ends[k], legs[k])
	}
	for k, end := range ends {
		if !end.Exists() {
			*end = alongLeg(seam, legs[k])
		}
	}
}
