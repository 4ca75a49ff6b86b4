package write

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/svg/internal/pathwriter"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

// sheet is the file's page and its user space.
type sheet struct {
	page     geom.Box
	unit     formats.Unit // of the root's width and height
	scale    float64      // from the drawing's unit to user units
	noise    float64      // in the drawing's unit
	drawn    int          // see pathwriter.Encoder.Drawn
	mm       float64      // a millimetre, in user units
	hairline float64      // the width for strokes that have none, in user units
	// weight is the width in user units of a line weight of 1 mm. Line weights are meant for paper, so for a
	// drawing that is larger than any sheet they are as wide as on one that fills a screen.
	weight float64
}

// These are in mm, along the diagonal.
const largestSheet, screen = 3000, 500

// Grid returns the coarsest grid on which the compactor can keep any corner. Rounding moves a point by up to 0.71
// steps, and a corner may move by 0.09 tolerances, so a step is at most 0.127 tolerances. The step divides a power of
// ten, so that round numbers stay exact.
func Grid(d *formats.Drawing, tolerance float64) *compact.Grid {
	const widest = 0.127 // tolerances
	power := math.Pow10(int(math.Floor(math.Log10(widest * tolerance))))
	step := 0.0
	for _, multiple := range [...]float64{1, 1.25, 2, 2.5, 5} {
		if step == 0 || multiple*power <= widest*tolerance {
			step = multiple * power
		}
	}
	var corner geom.Point
	if d.Page != nil {
		corner = geom.Pt(d.Page.Min.X, d.Page.Max.Y)
	}
	frame := geom.Translation(corner.Scale(-1)).Then(geom.Scaling(1/step, -1/step, 1))
	if _, ok := frame.Inverse(); !ok {
		return nil
	}
	return &compact.Grid{Frame: frame, Steps: []float64{1, 0.1}, Radii: true, Shorthands: true}
}

// newSheet chooses the user space. Its unit is that of the page, unless one step of the grid gives shorter path data.
func newSheet(d *formats.Drawing, options formats.WriteOptions) sheet {
	const mostSteps = 1 << 23 // across a page: renderers work in single precision
	s := sheet{unit: pageUnit(d, options)}
	var hull geom.Box
	s.page, hull = pageOf(d, options.Grid)
	s.noise = digits.Noise(hull)
	s.scale = d.Units.Millimetres() / s.unit.Millimetres()
	size := s.page.Diagonal() * s.scale
	s.mm = 1 / s.unit.Millimetres()
	s.hairline = math.Pow(10, math.Round(math.Log10(size/1000)))
	s.weight = s.mm
	if size > largestSheet*s.mm {
		s.weight = size / screen
	}
	if d.Native && options.Slack == 0 {
		s.drawn, _ = digits.Drawn(size)
	}
	if options.Grid == nil || hull.Diagonal()*options.Grid.Frame.X.X > mostSteps {
		return s
	}
	scaled := s
	factor := options.Grid.Frame.X.X / s.scale
	scaled.scale = options.Grid.Frame.X.X
	scaled.mm = s.mm * factor
	scaled.hairline = s.hairline * factor
	scaled.weight = s.weight * factor
	if scaled.sampleBytes(d, options.Slack) < s.sampleBytes(d, options.Slack) {
		return scaled
	}
	return s
}

func (s *sheet) toUser() geom.Transform {
	return geom.Translation(geom.Pt(-s.page.Min.X, -s.page.Max.Y)).Then(geom.Scaling(s.scale, -s.scale, 1))
}

func (s *sheet) pathEncoder(slack float64) pathwriter.Encoder {
	return pathwriter.Encoder{
		ToUser: s.toUser(),
		Slack:  max(slack-2*s.noise, 0) * s.scale, Noise: s.noise * s.scale, Drawn: s.drawn,
	}
}

// sampleBytes estimates the size of the path data, from a sample of curves from all over the drawing.
func (s *sheet) sampleBytes(d *formats.Drawing, slack float64) (bytes int) {
	const shapes, curves = 64, 8
	paths := s.pathEncoder(slack)
	var data []byte
	for i := 0; i < len(d.Shapes); i += 1 + len(d.Shapes)/shapes {
		all := d.Shapes[i].Curves
		for k := 0; k < len(all); k += 1 + len(all)/curves {
			data = paths.AppendPath(data[:0], all[k:k+1], false)
			bytes += len(data)
		}
	}
	return bytes
}

// pageUnit returns pixels for a drawing in pixels, a unit that the user chose if SVG has it, and otherwise millimetres.
func pageUnit(d *formats.Drawing, options formats.WriteOptions) formats.Unit {
	if d.Units == formats.Pixel || options.KeepUnits && syntax.PerInch[string(d.Units)] > 0 {
		return d.Units
	}
	if options.KeepUnits {
		text := "SVG has no unit " + string(d.Units) + ", so the drawing is written in mm, at true size"
		options.Notes.Put(formats.Info.Note("written-in-mm", text), 1)
	}
	return formats.Millimetre
}

// pageOf returns the drawing's page, or else its bounds, and a box around both.
func pageOf(d *formats.Drawing, grid *compact.Grid) (page, hull geom.Box) {
	if d.Page != nil {
		hull = *d.Page
		for c := range d.Curves {
			hull = hull.Union(geom.BoxOf(c.Points...))
		}
		return *d.Page, hull
	}
	page = d.Bounds()
	if page.Empty() {
		page = geom.Box{}
	}
	page.Min.Z, page.Max.Z = 0, 0
	// A page without an area would show nothing.
	margin := page.Diagonal() / 100
	if margin == 0 {
		margin = 0.5
	}
	if page.Size().X <= 1e-9*margin {
		page.Min.X -= margin
		page.Max.X += margin
	}
	if page.Size().Y <= 1e-9*margin {
		page.Min.Y -= margin
		page.Max.Y += margin
	}
	if grid != nil { // Coordinates are short only if the page's corner lies on the grid.
		const onIt = 1e-3 // of a step
		steps := grid.Frame.X.X
		outwards := func(x, sign float64) float64 { return sign * math.Ceil(sign*x*steps-onIt) / steps }
		wider := geom.Box{
			Min: geom.Pt(outwards(page.Min.X, -1), outwards(page.Min.Y, -1)), Max: geom.Pt(outwards(page.Max.X, 1), outwards(page.Max.Y, 1)),
		}
		if wider.Size().X > 0 && wider.Size().Y > 0 {
			page = wider
		}
	}
	return page, page
}
