package write

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// mostBands bounds how often a gradient repeats, since PDF needs each band spelt out.
const mostBands = 1000

// setGradient returns the operators that paint with a gradient on the page, within a box.
// A shading has no opacities, so those that vary are a second one, which is a mask.
func (w *writer) setGradient(t target, g *formats.Gradient, opacity float64, box geom.Box) string {
	first, last := w.bandsOf(g, box)
	pattern := func(space string, spell func(formats.Stop) string) string {
		m := g.Transform
		shading := w.addShading(g, first, last, space, spell)
		return w.name("Pattern", w.add("<</PatternType 2/Matrix[%s]/Shading %v>>", numbers(m.X.X, m.X.Y, m.Y.X, m.Y.Y, m.Origin.X, m.Origin.Y), shading))
	}
	mask := ""
	if slices.ContainsFunc(g.Stops, func(s formats.Stop) bool { return s.Opacity != g.Stops[0].Opacity }) {
		greys := pattern("DeviceGray", func(s formats.Stop) string { return numbers(s.Opacity) })
		data := fmt.Appendf(nil, "/Pattern cs %s scn %s re f", greys, numbers(box.Min.X, box.Min.Y, box.Size().X, box.Size().Y))
		mask = w.setParameters(fmt.Sprintf("/SMask<</S/Luminosity/G %v>>", w.addGroup(data, box, "DeviceGray")))
	} else {
		opacity *= g.Stops[0].Opacity
	}
	colours := pattern("DeviceRGB", func(s formats.Stop) string { return components(s.Color) })
	return fmt.Sprintf("%s%s/Pattern %s %s %s ", mask, w.setOpacity(t.opacity, opacity), t.space, colours, t.paint)
}

// bandsOf returns whole offsets between which a gradient covers a box.
func (w *writer) bandsOf(g *formats.Gradient, box geom.Box) (first, last float64) {
	toGradient, isInvertible := g.Transform.Inverse()
	if g.Spread == formats.Pad || !isInvertible {
		return 0, 1
	}
	last = 1
	for _, corner := range box.Corners() {
		p := toGradient.Apply(geom.Pt(corner.X, corner.Y))
		if !g.Radial {
			first = min(first, math.Floor(p.X))
			last = max(last, math.Ceil(p.X))
		} else if growth := 1 - g.FocalRadius - g.Focus.Len(); growth > 0 { // The circles spread at least this fast.
			last = max(last, math.Ceil(p.Sub(g.Focus).Len()/growth))
		} else {
			last = math.Inf(1)
		}
	}
	if last-first > mostBands {
		w.notes.Put(formats.Skipped.Note("not-writable", fmt.Sprintf("bands of a gradient after the first %d", mostBands)), 1)
		first = max(first, -mostBands/2)
		last = min(last, first+mostBands)
	}
	return first, last
}

func (w *writer) addShading(g *formats.Gradient, first, last float64, space string, spell func(formats.Stop) string) reference {
	function := w.addRamp(g.Stops, spell)
	if first != 0 || last != 1 {
		var bands stitches
		for band := first; band < last; band++ {
			bands.add(function, band, g.Spread == formats.Reflect && int(band)%2 != 0)
		}
		function = w.addStitches(bands, last)
	}
	kind, place := 2, numbers(first, 0, last, 0)
	if g.Radial {
		centre := g.Focus.Scale(1 - last)
		kind, place = 3, numbers(g.Focus.X, g.Focus.Y, g.FocalRadius, centre.X, centre.Y, g.FocalRadius+last*(1-g.FocalRadius))
	}
	const entries = "<</ShadingType %d/ColorSpace/%s/Coords[%s]/Domain[%s]/Function %v/Extend[true true]>>"
	return w.add(entries, kind, space, place, numbers(first, last), function)
}

// addRamp returns the function from offset 0 to 1. Each end has a sliver of its stop, which is what is extended.
func (w *writer) addRamp(stops []formats.Stop, spell func(formats.Stop) string) reference {
	const sliver = 1e-5
	start, end := stops[0], stops[len(stops)-1]
	start.Offset, end.Offset = 0, 1
	all := slices.Concat([]formats.Stop{start}, stops, []formats.Stop{end})
	for i := 1; i < len(all)-1; i++ {
		all[i].Offset = min(max(all[i].Offset, sliver), 1-sliver)
	}
	var parts stitches
	for i, s := range all[:len(all)-1] {
		if next := all[i+1]; next.Offset > s.Offset+sliver/2 {
			parts.add(w.add("<</FunctionType 2/Domain[0 1]/C0[%s]/C1[%s]/N 1>>", spell(s), spell(next)), s.Offset, false)
		}
	}
	return w.addStitches(parts, 1)
}

// stitches is a row of functions, each of which runs from its own start to that of the next.
type stitches struct {
	functions  []reference
	starts     []float64
	directions []string
}

func (s *stitches) add(function reference, start float64, isReversed bool) {
	direction := "0 1"
	if isReversed {
		direction = "1 0"
	}
	s.functions = append(s.functions, function)
	s.starts = append(s.starts, start)
	s.directions = append(s.directions, direction)
}

func (w *writer) addStitches(s stitches, end float64) reference {
	const entries = "<</FunctionType 3/Domain[%s]/Functions%v/Bounds[%s]/Encode[%s]>>"
	return w.add(entries, numbers(s.starts[0], end), s.functions, numbers(s.starts[1:]...), strings.Join(s.directions, " "))
}
