package region_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

var cases = flag.Int("cases", 8, "how many random drawings of each kind to try")

// The checks here share no code with the package: they work on fine polylines, edge by edge.

type edge struct{ from, to geom.Point }

type polygons struct {
	edges []edge
	rule  region.Rule
}

func edgesOf(curves []md.Curve, tolerance float64, closes bool) (edges []edge) {
	for _, c := range curves {
		points := c.Bezier().Flatten(tolerance / 200)
		if closes {
			points = append(points, points[0])
		}
		for k, p := range points[1:] {
			if p != points[k] {
				edges = append(edges, edge{points[k], p})
			}
		}
	}
	return edges
}

func polygonsOf(r region.Region, tolerance float64) polygons {
	return polygons{edgesOf(r.Outlines, tolerance, true), r.Rule}
}

func (g polygons) winding(p geom.Point) (winding int) {
	for i := range g.edges {
		e := &g.edges[i]
		if (e.from.Y <= p.Y) != (e.to.Y <= p.Y) {
			winding += p.Winding(e.from, e.to)
		}
	}
	return winding
}

func (g polygons) contains(p geom.Point) bool {
	winding := g.winding(p)
	return g.rule == region.EvenOdd && winding%2 != 0 || g.rule == region.Nonzero && winding != 0 || g.rule == region.Positive && winding > 0
}

func distanceTo(edges []edge, p geom.Point) float64 {
	least := math.Inf(1)
	for _, e := range edges {
		_, distance := p.NearestOnSegment(e.from, e.to)
		least = min(least, distance)
	}
	return least
}

// truth is what a result should be.
type truth struct {
	contains  func(geom.Point) bool
	edges     []edge // among which its boundary lies, if that is known
	tolerance float64
}

// bordersNear reports whether there are points on both sides of the true edge within the tolerance of p.
func (t truth) bordersNear(p geom.Point) bool {
	own := t.contains(p)
	for _, e := range t.edges {
		along, distance := p.NearestOnSegment(e.from, e.to)
		if distance > t.tolerance {
			continue
		}
		for _, aside := range []float64{0.01, -0.01, 2e-4, -2e-4} {
			if t.contains(e.from.Lerp(e.to, along).AddScaled(e.to.Sub(e.from).Unit().Left(), aside*t.tolerance)) != own {
				return true
			}
		}
	}
	for k := range 160 { // a sunflower's seeds
		sin, cos := math.Sincos(2.39996 * float64(k))
		if t.contains(p.AddScaled(geom.Pt(cos, sin), t.tolerance*math.Sqrt(1-float64(k)/160))) != own {
			return true
		}
	}
	return false
}

// isInATip reports whether the curves pass p both ways, and turn back within the length of a tip, which stays however thin it is.
func (t truth) isInATip(p geom.Point) bool {
	const tip = 13 // tolerances
	var ways []geom.Point
	turnsBack := false
	for i, e := range t.edges {
		if distanceTo(t.edges[i:i+1], p) <= t.tolerance/4 {
			ways = append(ways, e.to.Sub(e.from))
		}
		for k := 0; k < len(t.edges) && !turnsBack && e.to.Dist(p) <= tip*t.tolerance; k++ {
			turnsBack = t.edges[k].from == e.to && t.edges[k].to.Sub(e.to).Dot(e.to.Sub(e.from)) < 0
		}
	}
	return turnsBack && slices.ContainsFunc(ways, func(v geom.Point) bool { return v.Dot(ways[0]) < 0 })
}

func pointOn(r sample.Rand, edges []edge) geom.Point {
	e := edges[r.IntN(len(edges))]
	return e.from.Lerp(e.to, r.Float64())
}

// check holds a result to the truth, at points along its own lines and all over the operands.
func (t truth) check(r sample.Rand, result region.Result) error {
	if result.Deviation > t.tolerance {
		return fmt.Errorf("the deviation is %.3g tolerances", result.Deviation/t.tolerance)
	}
	for _, c := range result.Outlines {
		if err := c.Validate(); err != nil || !c.Closed {
			return fmt.Errorf("an outline is open or not valid: %w", err)
		}
	}
	got := polygonsOf(result.Region, t.tolerance)
	all := append(got.edges[:len(got.edges):len(got.edges)], t.edges...)
	for k := 0; k < 60 && len(got.edges) > 0; k++ {
		if p := pointOn(r, got.edges); !t.bordersNear(p) && !t.isInATip(p) {
			return fmt.Errorf("the line at %v is not near the true edge", p)
		}
	}
	for k := 0; k < 200 && len(all) > 0; k++ {
		p := pointOn(r, all).AddScaled(geom.Pt(r.NormFloat64(), r.NormFloat64()), 2*t.tolerance)
		if k%2 == 0 {
			p = p.Lerp(pointOn(r, all), r.Float64())
		}
		winding := got.winding(p)
		isRight := winding == 1 && t.contains(p) || winding == 0 && !t.contains(p)
		if !isRight && !t.bordersNear(p) && !t.isInATip(p) {
			return fmt.Errorf("the result winds %d times round %v", winding, p)
		}
	}
	return nil
}

func rectangle(x, y, width, height float64) md.Curve {
	return sample.Polyline(true, geom.Pt(x, y), geom.Pt(x+width, y), geom.Pt(x+width, y+height), geom.Pt(x, y+height))
}

func regionOf(curves ...md.Curve) region.Region { return region.Region{Outlines: curves} }

func flat(c md.Curve, size float64) md.Curve { return c.Transform(geom.Scaling(size, size, 0)) }

func turned(c md.Curve, about geom.Point, angle float64) md.Curve {
	return c.Transform(geom.Translation(about.Scale(-1)).Then(geom.Rotation(angle)).Then(geom.Translation(about)))
}

// jitter is a length of about the size at which curves begin to count as one.
func jitter(r sample.Rand, tolerance float64) float64 {
	return r.NormFloat64() * tolerance * []float64{0, 1e-9, 0.01, 0.1, 0.3, 1}[r.IntN(6)]
}

func jittered(r sample.Rand, c md.Curve, most float64) md.Curve {
	c = c.Clone()
	for k := range c.Points {
		c.Points[k] = c.Points[k].Add(geom.Pt(r.Between(-most, most), r.Between(-most, most)))
	}
	return c
}

// kinds makes drawings about 10 across, of what breaks booleans.
var kinds = map[string]func(r sample.Rand, tolerance float64) []md.Curve{
	"jittered tiling": func(r sample.Rand, tolerance float64) (curves []md.Curve) {
		most := math.Abs(jitter(r, tolerance))
		for _, tile := range r.Tiling(3, 3, 5) {
			curves = append(curves, jittered(r, tile, most))
		}
		return curves
	},
	"tangent and equal circles": func(r sample.Rand, tolerance float64) (curves []md.Curve) {
		for range 6 {
			centre := geom.Pt(float64(r.IntN(4))+jitter(r, tolerance), float64(2*r.IntN(2)))
			circle := sample.Circle(centre, float64(1+r.IntN(2))+jitter(r, tolerance))
			curves = append(curves, turned(circle, centre, float64(r.IntN(3))))
		}
		return curves
	},
	"shared edges": func(r sample.Rand, tolerance float64) (curves []md.Curve) {
		angle := float64(r.IntN(2))
		for range 7 {
			c := rectangle(float64(r.IntN(5))+jitter(r, tolerance), float64(r.IntN(4)), float64(1+r.IntN(3)), float64(1+r.IntN(3)))
			if r.Chance(4) {
				c = sample.Circle(geom.Pt(float64(r.IntN(5)), float64(r.IntN(4))), 1)
			}
			curves = append(curves, turned(c, geom.Point{}, angle))
		}
		return curves
	},
	"slivers": func(r sample.Rand, tolerance float64) (curves []md.Curve) {
		blob := flat(r.Curve(3, 3), 8)
		curves = append(curves, blob, jittered(r, blob, math.Abs(jitter(r, tolerance))))
		for range 4 {
			strip := rectangle(-1, 4, 10, math.Abs(jitter(r, tolerance)))
			curves = append(curves, turned(strip, geom.Pt(4, 4), jitter(r, tolerance)))
		}
		return curves
	},
	"self-crossing": func(r sample.Rand, _ float64) []md.Curve {
		return []md.Curve{flat(r.Curve(5, 5), 8), flat(r.Outline(8), 2), flat(r.Curve(3, 3), 8)}
	},
}

// eachDrawing runs a check on seeded drawings of each kind, of which some lie far from the origin.
func eachDrawing(t *testing.T, check func(r sample.Rand, curves []md.Curve, tolerance float64) error) {
	for name, make := range kinds {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(*cases) {
				r := sample.New(seed)
				tolerance := []float64{0.1, 0.02, 0.004}[seed%3]
				curves := make(r, tolerance)
				for k := range curves {
					if seed%4 == 3 {
						curves[k] = curves[k].Transform(geom.Translation(geom.Pt(3e7, -5e8)))
					}
				}
				if err := check(r, curves, tolerance); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
			}
		})
	}
}
