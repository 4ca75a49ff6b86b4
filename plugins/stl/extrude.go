package stl

import (
	"bufio"
	"context"
	"errors"
	"io"
	"math"

	"github.com/hschendel/stl"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
	"github.com/mdspline/mdspline/plugins/internal/solid"
	"github.com/mdspline/mdspline/plugins/stl/internal/mesh"
)

type writer struct{}

// Capabilities implements formats.Writer. The writer makes its own facets, with their corners on
// the curves, so that a hole's circle can be found again.
func (writer) Capabilities(options map[string]string) (formats.Capabilities, error) {
	_, err := parseSettings(options)
	return formats.Capabilities{Target: compact.Beziers, Flat: true, Slack: 0.49, PrintsAll: true, Solid: true}, err
}

// grid maps a drawing to whole numbers that single precision holds exactly, with two bits to spare.
type grid struct {
	origin geom.Point
	step   float64 // in the drawing's unit
	stored float64 // the same in the file's, a power of two
}

func newGrid(d *formats.Drawing, atCorner bool, unit formats.Unit) (g grid, box geom.Box) {
	box = solid.Bounds(d)
	if atCorner {
		g.origin = box.Min
	}
	scale := d.Units.Millimetres() / unit.Millimetres()
	reach := geom.BoxOf(box.Min.Sub(g.origin), box.Max.Sub(g.origin)).Reach() * scale
	g.stored = math.Exp2(math.Ceil(math.Log2(reach * 1.001 / mesh.Reach)))
	g.step = g.stored / scale
	return g, box
}

// polygon flattens a closed curve, in the grid's coordinates.
func (g grid) polygon(c md.Curve, flatness float64) md.Curve {
	var points []geom.Point
	if !c.Closed {
		points = append(points, c.Points[0])
	}
	for _, piece := range c.Segments() {
		arc, off := piece.Circle()
		if !(off < flatness/100) {
			points = piece.Flatten(points, flatness)
			continue
		}
		facets := math.Ceil(arc.Sweep / (4 * math.Asin(math.Sqrt(min(0.99*flatness/(2*arc.U.Len()), 0.02)))))
		for k := 1.0; k < facets; k++ {
			points = append(points, arc.At(arc.Start+arc.Sweep*k/facets))
		}
		points = append(points, piece.End())
	}
	for i, p := range points {
		points[i] = geom.Pt((p.X-g.origin.X)/g.step, (p.Y-g.origin.Y)/g.step)
	}
	return md.Polygon(points...)
}

// areas returns what a drawing encloses, as polygons in the grid's coordinates, and notes the curves that enclose nothing.
func (g grid) areas(ctx context.Context, d *formats.Drawing, flatness float64, notes *formats.Notes) (areas []region.Region, err error) {
	const touching = 2 // cells
	var loose []md.Curve
	for _, shape := range d.Shapes {
		var polygons []md.Curve
		for _, c := range solid.Outlines(shape, notes) {
			polygons = append(polygons, g.polygon(c, flatness))
		}
		if solid.IsFilled(shape.Style) {
			areas = append(areas, formats.Shape{Style: shape.Style, Curves: polygons}.Region())
		} else {
			loose = append(loose, polygons...)
		}
	}
	nestings, err := region.Nest(ctx, touching, loose)
	if err != nil {
		return nil, err
	}
	for _, piece := range region.Pieces(loose, nestings) {
		areas = append(areas, piece.Region)
	}
	return areas, nil
}

// Write implements formats.Writer. A filled shape keeps its fill rule. All other closed curves nest
// by containment. The solid is the union of both.
func (writer) Write(ctx context.Context, w io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	s, err := parseSettings(options.Options)
	if err != nil {
		return 0, err
	}
	unit := formats.Millimetre
	if options.KeepUnits {
		unit = d.Units
	}
	g, box := newGrid(d, s.atCorner, unit)
	if !(box.Diagonal() > 0) {
		return 0, solid.ErrNoOutline
	}
	if !(g.stored > 1e-20 && g.stored < 1e20) {
		return 0, errors.New("the drawing is too large or too small for STL's single precision")
	}
	snapping := mesh.Movement * g.step
	flatness := options.Slack - snapping
	if options.Slack == 0 {
		flatness = max(1e-6*box.Diagonal(), snapping)
		options.Notes.Put(facetsNote, 1)
	} else if flatness < snapping/10 {
		return 0, errors.New("STL's single precision cannot hold the tolerance this far from the origin; use --option origin=corner or a wider tolerance")
	}
	areas, err := g.areas(ctx, d, flatness, options.Notes)
	if err != nil {
		return 0, err
	}
	outlines, err := region.UnionOnGrid(ctx, areas...)
	if err != nil {
		return 0, err
	}
	if len(outlines) == 0 {
		return 0, solid.ErrNoArea
	}
	out := bufio.NewWriter(w)
	if err := extrude(mesh.Of(outlines), g.stored, unit, s).WriteAll(out); err != nil {
		return 0, err
	}
	return flatness + snapping, out.Flush()
}

func extrude(base mesh.Mesh, scale float64, unit formats.Unit, s settings) *stl.Solid {
	body := &stl.Solid{Name: "mdspline", IsAscii: s.ascii, BinaryHeader: make([]byte, 80)}
	copy(body.BinaryHeader, "mdspline, in "+unit)
	at := func(p geom.Point, z float64) stl.Vec3 {
		return stl.Vec3{float32(p.X * scale), float32(p.Y * scale), float32(z)}
	}
	add := func(normal geom.Point, vertices ...stl.Vec3) {
		body.Triangles = append(body.Triangles, stl.Triangle{
			Normal: stl.Vec3{float32(normal.X), float32(normal.Y), float32(normal.Z)}, Vertices: [3]stl.Vec3(vertices),
		})
	}
	h, up := s.height/unit.Millimetres(), geom.Point{Z: 1}
	for _, t := range base.Triangles {
		add(up, at(t[0], h), at(t[1], h), at(t[2], h))
		add(geom.Point{Z: -1}, at(t[0], 0), at(t[2], 0), at(t[1], 0))
	}
	for _, e := range base.Boundary {
		outwards := e[1].Sub(e[0]).Cross(up).Unit()
		add(outwards, at(e[0], 0), at(e[1], 0), at(e[1], h))
		add(outwards, at(e[0], 0), at(e[1], h), at(e[0], h))
	}
	return body
}
