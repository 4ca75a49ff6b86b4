package stl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type reader struct{}

func readMesh(ctx context.Context, r io.Reader, notes *formats.Notes) ([]triangle, geom.Box, error) {
	box := geom.EmptyBox()
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, box, err
	}
	triangles, err := parse(ctx, data, notes)
	if err != nil {
		return nil, box, err
	}
	for i := range triangles {
		for k := range 3 {
			p := triangles[i].vertex(k)
			if box.Include(p); !p.Valid() {
				return nil, box, fmt.Errorf("triangle %d has a coordinate that is NaN or infinite", i+1)
			}
		}
	}
	if box.Empty() {
		return nil, box, errors.New("the mesh has no triangles")
	}
	return triangles, box, nil
}

func level(text string, box geom.Box) (float64, error) {
	if text == "" {
		return box.Center().Z, nil
	}
	magnitude, negative := strings.CutPrefix(text, "-")
	length, err := formats.ParseLength(magnitude)
	if err != nil {
		return 0, fmt.Errorf("%w: z: %w", formats.ErrOption, err)
	}
	z := length.In(formats.Millimetre, box.Size().Z)
	if negative {
		z = -z
	}
	if length.Percent {
		z += box.Min.Z
	}
	// The file has single precision, so a face "at 0.1" is at the nearest such number.
	if z = float64(float32(z)); z < box.Min.Z || z > box.Max.Z {
		return 0, fmt.Errorf("z = %.7g misses the mesh, which runs from %.7g to %.7g", z, box.Min.Z, box.Max.Z)
	}
	return z, nil
}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	triangles, box, err := readMesh(ctx, r, options.Notes)
	if err != nil {
		return nil, err
	}
	z, err := level(options.Options["z"], box)
	if err != nil {
		return nil, err
	}
	const sliced = "sliced at z = %.7g; STL names no unit, so it was taken to be mm"
	options.Notes.Put(formats.Info.Note("slice", fmt.Sprintf(sliced, z)), 1)
	shape := formats.Shape{Style: &formats.Style{Fill: formats.Solid(formats.Color{})}}
	noise := 0x1p-21 * box.Reach() // a few units of single precision
	for _, c := range chainCuts(cuts(triangles, z, z == box.Max.Z)) {
		if c, ok := polyline(c, noise); ok {
			if shape.Curves = append(shape.Curves, c); !c.Closed {
				options.Notes.Put(openSliceNote, 1)
			}
		}
	}
	d := &formats.Drawing{Units: formats.Millimetre}
	if len(shape.Curves) > 0 {
		d.Shapes = append(d.Shapes, shape)
	}
	return d, nil
}

// cuts returns the segments in which a plane meets the triangles, with the inside on their left. It
// takes the plane to lie a hair above z, or below it at the top, so that it passes through no vertex.
func cuts(triangles []triangle, z float64, top bool) (segments [][2]geom.Point) {
	above := func(p geom.Point) bool { return p.Z > z || top && p.Z == z }
	for _, t := range triangles {
		var segment [2]geom.Point
		for i := range 3 {
			low, high, end := t.vertex(i), t.vertex((i+1)%3), 1
			if above(low) {
				low, high, end = high, low, 0 // so that both triangles at an edge find the same point
			}
			if !above(low) && above(high) {
				if segment[end] = low.Lerp(high, (z-low.Z)/(high.Z-low.Z)); high.Z == z {
					segment[end] = high
				}
				segment[end].Z = 0
			}
		}
		if segment[0] != segment[1] {
			segments = append(segments, segment)
		}
	}
	return segments
}

// chainCuts strings the segments into polylines. A closed one repeats its first point.
func chainCuts(segments [][2]geom.Point) (chains [][]geom.Point) {
	leaving, arriving := map[geom.Point][]geom.Point{}, map[geom.Point]int{}
	for _, s := range segments {
		leaving[s[0]] = append(leaving[s[0]], s[1])
		arriving[s[1]]++
	}
	for _, loose := range [2]bool{true, false} { // open chains first, from their starts
		for _, s := range segments {
			if loose && len(leaving[s[0]]) <= arriving[s[0]] {
				continue
			}
			chain := []geom.Point{s[0]}
			for at := s[0]; len(leaving[at]) > 0 && (len(chain) == 1 || at != s[0]); {
				next := leaving[at][0]
				leaving[at], chain = leaving[at][1:], append(chain, next)
				at = next
				arriving[at]--
			}
			if len(chain) > 1 {
				chains = append(chains, chain)
			}
		}
	}
	return chains
}

// polyline drops the vertices where the plane only crossed a flat face's diagonal. They lie on a
// facet, not on the surface that it stands for, and would hide a circle.
func polyline(chain []geom.Point, noise float64) (md.Curve, bool) {
	n := len(chain) - 1
	closed, start, sharpest := chain[0] == chain[n], 0, 0.0
	for i := 0; closed && i < n; i++ {
		if _, d := chain[i].NearestOnSegment(chain[(i+n-1)%n], chain[i+1]); d > sharpest*(1+1e-3) {
			start, sharpest = i, d
		}
	}
	at := func(i int) geom.Point {
		if closed {
			return chain[(start+i)%n]
		}
		return chain[i]
	}
	var b md.Builder
	b.MoveTo(at(0))
	for kept, i := 0, 1; i <= n; i++ {
		worst := math.Inf(1)
		if i < n && i-kept < 16 {
			worst = 0
			for j := kept + 1; j <= i; j++ {
				_, d := at(j).NearestOnSegment(at(kept), at(i+1))
				worst = max(worst, d)
			}
		}
		if worst > noise {
			b.LineTo(at(i))
			kept = i
		}
	}
	if closed && b.Len() < 3 {
		return md.Curve{}, false // the plane only grazes the mesh here
	}
	return b.Curve(closed), true
}
