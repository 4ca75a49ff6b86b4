// Package edge takes borders along the pixels' sides, and finds where the edges lay that the pixels were sampled from.
//
// An edge that crosses a row of pixels steeply covers just two of them in part, and the sum of their coverages is its place
// in that row. Those places make a fine polyline, but a pixel rounds off each corner. So where two sides meet at an
// angle they are extended to their crossing, and so are the edges that meet at a junction. Coordinates are in pixels, with y down.
package edge

import (
	"context"
	"image"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/mosaic"
)

// Tracer has what is known of an image.
type Tracer struct {
	Size image.Point
	// Coverage returns the share of one patch's colour in a pixel that is a mixture of it and another's.
	Coverage func(pixel image.Point, own, other int32) float64
	// Noise is how far the places of a straight edge may scatter, in pixels.
	Noise float64
}

// Edge is a border's true course. A ring does not repeat its first point.
type Edge struct {
	Points []geom.Point
	IsRing bool
}

// Trace returns an edge for each border. Those that meet at a junction end at one point.
func (t *Tracer) Trace(ctx context.Context, borders []mosaic.Border) []Edge {
	const batchSize = 16
	courses := make([]*course, len(borders))
	parallel.Batches(ctx, len(borders), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			if b := &borders[i]; b.Left != mosaic.Outside && b.Right != mosaic.Outside {
				courses[i] = t.newCourse(t.places(b), b.IsRing)
			}
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	junctions := t.junctions(borders, courses)
	edges := make([]Edge, len(borders))
	for i := range borders {
		b := &borders[i]
		edges[i] = Square(b)
		if courses[i] != nil {
			edges[i].Points = courses[i].polyline()
			for k, p := range edges[i].Points {
				edges[i].Points[k] = t.withinFrame(p)
			}
		} else if !b.IsRing {
			edges[i].Points = edges[i].Points[1 : len(edges[i].Points)-1]
		}
		if !b.IsRing {
			first, last := junctions[b.Corners[0]], junctions[b.Corners[len(b.Corners)-1]]
			edges[i].Points = slices.Concat([]geom.Point{first}, edges[i].Points, []geom.Point{last})
		}
	}
	return edges
}

func (t *Tracer) withinFrame(p geom.Point) geom.Point {
	return geom.Pt(min(max(p.X, 0), float64(t.Size.X)), min(max(p.Y, 0), float64(t.Size.Y)))
}

func pointOf(corner image.Point) geom.Point { return geom.Pt(float64(corner.X), float64(corner.Y)) }

// Square returns a border as it is, by the corners at which it turns.
func Square(b *mosaic.Border) Edge {
	e := Edge{IsRing: b.IsRing}
	last := len(b.Corners) - 1
	for k, corner := range b.Corners {
		isEnd := k == 0 || k == last
		if b.IsRing && k == last {
			break
		}
		if isEnd || corner.Sub(b.Corners[k-1]) != b.Corners[k+1].Sub(corner) {
			e.Points = append(e.Points, pointOf(corner))
		}
	}
	return e
}

// places returns a point of the edge for each step of a border that runs about the edge's way.
func (t *Tracer) places(b *mosaic.Border) (places []geom.Point) {
	const shallowest = 0.65 // the cosine between the two; at a slighter one the edge is spread over more than two pixels
	count := len(b.Corners) - 1
	all := make([]geom.Point, count)
	for k := range all {
		all[k] = t.place(b, k)
	}
	for k, place := range all {
		before, after := max(k-1, 0), min(k+1, count-1)
		if b.IsRing {
			before, after = (k+count-1)%count, (k+1)%count
		}
		step := pointOf(b.Corners[k+1].Sub(b.Corners[k]))
		if way := all[after].Sub(all[before]); way.Dot(step) >= shallowest*way.Len() || count <= fewestSteps {
			if len(places) == 0 || place.Dist(places[len(places)-1]) > nearest {
				places = append(places, place)
			}
		}
	}
	if b.IsRing && len(places) < 3 {
		return all
	}
	return places
}

const (
	fewestSteps = 8    // of a border, below which it can spare none
	nearest     = 0.35 // pixels between two places, below which the second says nothing new
)

// place returns where the edge passes between the two pixels beside step k of a border.
func (t *Tracer) place(b *mosaic.Border, k int) geom.Point {
	const farthest = 0.47 // pixels from the step, so that the two sides of a thin line stay apart
	step := b.Corners[k+1].Sub(b.Corners[k])
	leftPixel, rightPixel := mosaic.Beside(b.Corners[k], step)
	inner := max(t.Coverage(leftPixel, b.Left, b.Right), 0.5)
	outer := min(t.Coverage(rightPixel, b.Left, b.Right), 0.5)
	// A sharp edge falls by a half at least from one to the other. A blurred one falls by less, and is then where its ramp
	// passes a half.
	shift := 0.0
	if inner > outer {
		shift = (inner + outer - 1) / min(2*(inner-outer), 1)
	}
	middle := pointOf(b.Corners[k]).AddScaled(pointOf(step), 0.5)
	return middle.AddScaled(pointOf(rightPixel.Sub(leftPixel)), max(-farthest, min(shift, farthest)))
}
