// Package write writes DXF R2000 or R12: a drawing as a whole file, or curves as bare entities for an editor. Package
// plan chooses the entities, and package catalogue the layers and line types. This one spells them, and rounds their
// numbers within the slack.
package write

import (
	"context"
	"io"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/geom"
)

// encoder writes a drawing's tags.
type encoder struct {
	text.Output
	plan.Planner
	catalogue *catalogue.Catalogue
	precision *precision
	decimals  int  // the most that are above the noise of arithmetic
	heavy     bool // flat polylines are POLYLINEs, as in R12
	handle    int
	polyline  int // the handle of the POLYLINE whose vertices are being written, or 0
	notes     *formats.Notes
	current
	rounding
}

// Drawing writes a whole file, as formats.Writer does.
func Drawing(ctx context.Context, w io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	s, err := plan.ParseSettings(options.Options)
	if err != nil {
		return 0, err
	}
	scale := 1.0
	units := d.Units
	box := d.Bounds()
	if units == formats.Pixel {
		scale = units.Millimetres()
		units = formats.Millimetre
		box = geom.Box{Min: box.Min.Scale(scale), Max: box.Max.Scale(scale)}
		notePixels(options.Notes)
	}
	// Half the slack is for writing near-circular spans as arcs, and the other half is for rounding.
	e := encoder{Output: text.NewOutput(ctx, w), notes: options.Notes}
	slack := options.Slack * scale / 2
	e.Planner = plan.NewPlanner(s, box, slack)
	e.precision = newPrecision(d, &e.Planner, scale, slack/roundingParts, box.Diagonal())
	e.decimals = digits.Within(e.Noise / 2)
	e.catalogue = catalogue.New(d, s.R12, scale, options.Notes)
	e.writeHead(d, units, box)
	// Batches of shapes are written on all cores. Each has its own range of handles, and its own notes.
	starts := text.Batches(d.Shapes)
	handles := []int{e.handle}
	deviations := make([]float64, len(starts))
	remarks := make([]formats.Notes, len(starts))
	for k, from := range starts[:len(starts)-1] {
		handles = append(handles, handles[k]+mostHandles(d.Shapes[from:starts[k+1]]))
	}
	e.InOrder(len(starts)-1, func(k int, out *text.Output) {
		part := encoder{
			Output: *out, Planner: plan.NewPlanner(s, box, slack), catalogue: e.catalogue, precision: e.precision,
			decimals: e.decimals, heavy: s.R12, handle: handles[k], notes: &remarks[k],
		}
		for i := starts[k]; i < starts[k+1]; i++ {
			part.writeShape(&d.Shapes[i], i+1)
		}
		*out = part.Output
		deviations[k] = part.deviation()
	})
	e.writeTail()
	for i := range remarks {
		for _, n := range remarks[i].List() {
			options.Notes.Put(n, n.Count, n.Places...)
		}
	}
	return (slices.Max(deviations) + 2*e.Noise) / scale, e.Close()
}

// notePixels tells the size that a pixel is written at, unless the reader has done so.
func notePixels(notes *formats.Notes) {
	givesSize := func(n formats.Note) bool { return n.Code == "scale" || n.Code == "other-dpi" }
	if !slices.ContainsFunc(notes.List(), givesSize) {
		notes.Put(pixelsNote, 1)
	}
}

// mostHandles bounds the handles that shapes take: at worst each segment is a polyline with three
// vertices and an end.
func mostHandles(shapes []formats.Shape) (count int) {
	for c := range (&formats.Drawing{Shapes: shapes}).Curves {
		count += 5 * len(c.Degrees)
	}
	return count
}

var pixelsNote = formats.Info.Note("written-in-mm",
	"DXF has no pixels, so the drawing is written in mm, at 96 px to the inch")
