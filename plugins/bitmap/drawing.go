package bitmap

import (
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/edge"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/mosaic"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/raster"
)

var (
	noSizeNote     = formats.Info.Note("scale", "the image has no size, so a pixel is a 96th of an inch; {} sets one", "width")
	backgroundNote = formats.Info.Note("background-dropped", "the background is not painted; {} paints it", "option background=keep")
)

// page is where the pixels lie in the drawing.
type page struct {
	units     formats.Unit
	pixel     geom.Point // its width and height
	toDrawing geom.Transform
}

// placeOf spells where the pixel at an index lies, for a note.
func (p page) placeOf(i, width int) string {
	at := p.toDrawing.Apply(geom.Pt(float64(i%width)+0.5, float64(i/width)+0.5))
	return fmt.Sprintf("%.6g, %.6g", at.X, at.Y)
}

// pageFor goes by a dpi that was given, or else by the file's.
func (t *tracing) pageFor(given float64) page {
	p := page{units: formats.Pixel, pixel: geom.Pt(1, 1)}
	dpi := t.image.DPI
	if given > 0 {
		dpi = [2]float64{given, given}
	}
	if dpi[0] > 0 {
		p.units = formats.Millimetre
		p.pixel = geom.Pt(formats.Inch.Millimetres()/dpi[0], formats.Inch.Millimetres()/dpi[1])
	}
	switch {
	case dpi[0] == 0:
		t.notes.Put(noSizeNote, 1)
	case given == 0:
		text := fmt.Sprintf("the image says that it has %.4g dpi; {} sets another size", dpi[0])
		t.notes.Put(formats.Info.Note("scale", text, "width"), 1)
	}
	p.toDrawing = geom.Translation(geom.Pt(0, -float64(t.image.Height))).Then(geom.Scaling(p.pixel.X, -p.pixel.Y, 1))
	return p
}

func isClear(p raster.Pixel) bool  { return p[3] < 8 }
func isOpaque(p raster.Pixel) bool { return p[3] > math.MaxUint8-8 }

// styles returns one for each colour, or nil for one that is not painted.
func (t *tracing) styles(borders []mosaic.Border) []*formats.Style {
	const nearlyPure = 4 // levels; noise leaves black and white a little inside their range
	styles := make([]*formats.Style, len(t.palette.Colours))
	for k, c := range t.palette.Colours {
		p := t.palette.Pixel(c)
		if isClear(p) {
			continue
		}
		var levels [3]uint8
		for channel := range levels {
			levels[channel] = uint8((int(p[channel])*math.MaxUint8 + int(p[3])/2) / int(p[3]))
		}
		if t.settings.colours == nil && slices.Max(levels[:]) <= nearlyPure {
			levels = [3]uint8{}
		}
		styles[k] = &formats.Style{Fill: formats.Solid(formats.Color{R: levels[0], G: levels[1], B: levels[2]})}
		if !isOpaque(p) {
			styles[k].Fill.Opacity = math.Round(float64(p[3])/math.MaxUint8*100) / 100
		}
	}
	if label, ok := t.background(borders); ok && styles[label] != nil {
		styles[label] = nil
		t.notes.Put(backgroundNote, 1)
	}
	return styles
}

// background returns the colour that is left out as paper, if there is one.
func (t *tracing) background(borders []mosaic.Border) (label int, ok bool) {
	const darkestPaper, leastShare = 225, 0.1 // a level, and a share of the frame
	lengths := make([]int, len(t.palette.Colours))
	for _, b := range borders {
		if min(b.Left, b.Right) == mosaic.Outside {
			lengths[t.mosaic.Patches[max(b.Left, b.Right)].Label] += len(b.Corners) - 1
		}
	}
	switch t.settings.background {
	case "keep":
		return 0, false
	case "drop":
		return slices.Index(lengths, slices.Max(lengths)), true
	}
	longest := int(leastShare * float64(2*(t.image.Width+t.image.Height)))
	for k, c := range t.palette.Colours {
		p := t.palette.Pixel(c)
		if isClear(p) && lengths[k] > 0 {
			return 0, false // An image that has transparency says for itself what is not painted.
		}
		if slices.Min(p[:]) >= darkestPaper && lengths[k] > longest {
			label, longest, ok = k, lengths[k], true
		}
	}
	return label, ok
}

// drawing returns a shape for each patch that is painted. A patch has no hole for what it encloses if that is all opaque.
// It is painted over instead, which spares the points, and leaves no seam in a picture.
func (t *tracing) drawing(p page, borders []mosaic.Border, edges []edge.Edge) *formats.Drawing {
	d := &formats.Drawing{
		Units:      p.units,
		Page:       &geom.Box{Max: geom.Pt(float64(t.image.Width)*p.pixel.X, float64(t.image.Height)*p.pixel.Y)},
		Resolution: t.quality.resolution * min(p.pixel.X, p.pixel.Y),
	}
	styles, loops := t.styles(borders), t.mosaic.Loops(borders)
	showsThrough := map[*mosaic.Loop]bool{}
	for k, patch := range t.mosaic.Patches {
		if style := styles[patch.Label]; style == nil || style.Fill.Opacity < 1 {
			for hole := loops[k][0].Enclosing; hole != nil && !showsThrough[hole]; hole = hole.Enclosing {
				showsThrough[hole] = true
			}
		}
	}
	for k, patch := range t.mosaic.Patches {
		shape := formats.Shape{Style: styles[patch.Label]}
		for _, loop := range loops[k] {
			if shape.Style == nil || loop.IsHole && !showsThrough[loop] {
				continue
			}
			if outline, ok := outlineOf(loop, edges); ok {
				shape.Curves = append(shape.Curves, outline.Transform(p.toDrawing))
			}
		}
		if shape.Curves != nil {
			d.Shapes = append(d.Shapes, shape)
		}
	}
	t.noteColours(d.Shapes)
	return d
}

func (t *tracing) noteColours(shapes []formats.Shape) {
	used := map[*formats.Style]bool{}
	for _, shape := range shapes {
		used[shape.Style] = true
	}
	colours := fmt.Sprint(len(used), " colours")
	if len(used) == 1 {
		colours = "one colour"
	}
	t.notes.Put(formats.Info.Note("traced", "traced in "+colours+"; the deviation is from the traced edge"), 1)
}

// outlineOf joins a loop's edges. It fails if they enclose nothing.
func outlineOf(loop *mosaic.Loop, edges []edge.Edge) (md.Curve, bool) {
	var points []geom.Point
	for _, pass := range loop.Passes {
		own := slices.Clone(edges[pass.Border].Points)
		if pass.Reversed {
			slices.Reverse(own)
		}
		if !edges[pass.Border].IsRing {
			own = own[:len(own)-1]
		}
		points = append(points, own...)
	}
	points = slices.Compact(points)
	if len(points) < 3 {
		return md.Curve{}, false
	}
	return md.Polygon(points...), true
}
