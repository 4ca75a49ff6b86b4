package compact_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func polar(radius, angle float64) geom.Point {
	return geom.Pt(math.Cos(angle), math.Sin(angle)).Scale(radius)
}

// wedge returns lines, arcs and cubics that run from the x axis round to an angle, at a radius of about 10.
func wedge(r sample.Rand, angle float64, endsAtStartRadius bool) md.Curve {
	var b md.Builder
	steps := 1 + r.IntN(4)
	at := polar(10, 0)
	b.MoveTo(at)
	for k := 1; k <= steps; k++ {
		radius := r.Between(7, 13)
		if k == steps && endsAtStartRadius {
			radius = 10
		}
		to := polar(radius, angle*float64(k)/float64(steps))
		aside := geom.Pt(at.Y-to.Y, to.X-at.X)
		switch bulge := r.Between(-0.4, 0.4); r.IntN(4) {
		case 0:
			b.LineTo(to)
		case 1:
			b.ConicTo(at.Lerp(to, 0.5).AddScaled(aside, bulge), to, 1/math.Hypot(1, 2*bulge))
		default: // The handles run round the centre, so these meet each other and the mirrors smoothly.
			handle := angle / float64(steps) / 3
			b.BezierTo(at.AddScaled(geom.Pt(-at.Y, at.X), handle), to.AddScaled(geom.Pt(to.Y, -to.X), handle), to)
		}
		at = to
	}
	return b.Curve(false)
}

// symmetricOutline returns an outline about the origin, and the motions that generate its symmetries.
func symmetricOutline(r sample.Rand) (md.Curve, []geom.Transform) {
	mirror := geom.Scaling(1, -1, 1)
	var b md.Builder
	switch r.IntN(8) {
	case 0: // an open arch
		half := wedge(r, 2, false)
		b.Append(half.Transform(mirror).Reverse())
		b.Append(half)
		return b.Curve(false), []geom.Transform{mirror}
	case 1: // an S
		half := wedge(r, 2, false).Transform(geom.Translation(geom.Pt(-10, 0)))
		b.Append(half.Transform(geom.Rotation(math.Pi)).Reverse())
		b.Append(half)
		return b.Curve(false), []geom.Transform{geom.Rotation(math.Pi)}
	}
	order := []int{1, 2, 3, 4, 7, 16}[r.IntN(6)]
	step := 2 * math.Pi / float64(order)
	motions := []geom.Transform{geom.Rotation(step)}
	period := wedge(r, step, true)
	if order < 3 || r.Chance(2) {
		half := wedge(r, step/2, false)
		b.Append(half.Transform(mirror).Reverse())
		b.Append(half)
		period, motions = b.Curve(false), append(motions, mirror)
	}
	for k := range order {
		b.Append(period.Transform(geom.Rotation(float64(k) * step)))
	}
	return b.Curve(true).StartAt(r.IntN(100)), motions
}

// asymmetry returns how far the images of a curve's joints and middles are from it.
func asymmetry(c md.Curve, motion geom.Transform) (most float64) {
	const mostPieces = 40
	path := c.Bezier()
	for i := 0; i < len(path.Pieces); i += 1 + len(path.Pieces)/mostPieces {
		for _, t := range [...]float64{0, 0.5} {
			_, distance := path.Closest(motion.Apply(path.Pieces[i].At(t)))
			most = max(most, distance)
		}
	}
	return most
}

func TestSymmetricOutlinesStaySymmetric(t *testing.T) {
	for seed := range *cases / 2 {
		r := sample.New(uint64(seed))
		o := anyOptions(r, math.Pow(10, r.Between(-1.8, -0.9)))
		c, motions := symmetricOutline(r)
		if isCircle := asymmetry(c, geom.Rotation(1)) < o.Tolerance/10; isCircle {
			continue
		}
		if r.Chance(2) {
			c = exploded(c, o.Tolerance/2, r.Between(1, 6)*o.Tolerance)
		}
		place := geom.Rotation(float64(r.IntN(2)) * r.Between(0, 7)).Then(geom.Translation(geom.Pt(r.Between(-50, 50), 20)))
		back, _ := place.Inverse()
		c = c.Transform(place)
		for i := 0; c.Degree() == 1 && seed%2 == 0 && i < len(c.Points); i++ {
			c.Points[i] = c.Points[i].AddScaled(geom.Pt(r.Between(-1, 1), r.Between(-1, 1)), o.Tolerance/120)
		}
		result := compacted(t, c, o)
		for _, motion := range motions {
			// The result's own mirrors may lie as far from these as the source leaves them in doubt.
			motion = back.Then(motion).Then(place)
			allowed := o.Tolerance / 10
			if o.Grid != nil {
				allowed += o.Tolerance / 5
			}
			if got := asymmetry(result, motion); got > allowed && len(result.Degrees) > 1 {
				t.Errorf("seed %d, %+v: lopsided by %.3g T", seed, o, got/o.Tolerance)
			}
		}
		keepsArcs := o.Form != compact.Plain && o.MaxDegree != 1
		if faults := sample.BrokenPromises(c, result, o.Tolerance, o.MaxDegree != 1, keepsArcs); faults != nil {
			t.Errorf("seed %d, %+v: %q", seed, o, faults)
		}
	}
}

func TestAFigureOfEightKeepsBothMirrors(t *testing.T) {
	var points []geom.Point
	for k := range 700 {
		a := 2 * math.Pi * (float64(k) + 0.3) / 700
		points = append(points, geom.Pt(20*math.Cos(a), 7*math.Sin(2*a)))
	}
	result := compacted(t, sample.Polyline(true, points...), compact.Options{Tolerance: 0.1})
	for _, mirror := range []geom.Transform{geom.Scaling(1, -1, 1), geom.Scaling(-1, 1, 1)} {
		if got := asymmetry(result, mirror); got > 0.002 || len(result.Points) > 16 {
			t.Errorf("%d points, lopsided by %g", len(result.Points), got)
		}
	}
}

func TestARippledRingTakesTwoPointsForEachRipple(t *testing.T) {
	c := sample.Polar(1240, func(a float64) float64 { return 100 + 2*math.Cos(31*a) })
	if got := compacted(t, c, compact.Options{Tolerance: 0.3}); len(got.Points) != 62 {
		t.Errorf("%d points", len(got.Points))
	}
}

func TestARingStartsWhereItDidIfThatCostsNoPoint(t *testing.T) {
	for seed := range *cases / 4 {
		r := sample.New(uint64(seed))
		o := anyOptions(r, 0.02)
		c, _ := symmetricOutline(r)
		if r.Chance(4) {
			c = sample.Circle(geom.Point{}, 5).Transform(geom.Rotation(r.Between(0, 7)))
		}
		if c = exploded(c, o.Tolerance, 4*o.Tolerance); c.Closed && r.Chance(2) {
			c = c.StartAt(r.IntN(1000))
		}
		pieces := compacted(t, c, o).Bezier().Pieces
		startsThere := func(piece bezier.Curve) bool { return piece.Start().Dist(c.Points[0]) < 0.9*o.Tolerance }
		isCircle := len(radii(compacted(t, c, o))) == len(pieces) && len(pieces) == 3
		for _, piece := range pieces {
			if (isCircle || startsThere(piece)) && pieces[0].Start().Dist(c.Points[0]) > 2*o.Tolerance {
				t.Errorf("seed %d, %+v: it starts at %v, not at %v", seed, o, pieces[0].Start(), c.Points[0])
				break
			}
		}
	}
}
