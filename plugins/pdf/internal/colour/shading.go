package colour

import (
	"errors"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// The types of shading that are gradients.
const (
	axial  = 2
	radial = 3
)

// ParseShading returns the gradient of an axial or a radial shading, in the shading's own space.
func ParseShading(v object.Value) (*formats.Gradient, error) {
	kind := v.Get("ShadingType").Int()
	if kind != axial && kind != radial {
		return nil, errors.New("a shading is neither linear nor radial")
	}
	place := v.Get("Coords").Numbers()
	if len(place) != 2*kind {
		return nil, errors.New("a shading has no place")
	}
	stops, err := stopsOf(v)
	if err != nil {
		return nil, err
	}
	if kind == axial {
		return formats.LinearGradient(geom.Pt(place[0], place[1]), geom.Pt(place[2], place[3]), stops...), nil
	}
	inner, outer := place[:3], place[3:]
	if inner[2] > outer[2] {
		inner, outer = outer, inner
		slices.Reverse(stops)
		for i := range stops {
			stops[i].Offset = 1 - stops[i].Offset
		}
	}
	if inner[2] < 0 || outer[2] == 0 {
		return nil, errors.New("a shading has no radius")
	}
	centre := geom.Pt(outer[0], outer[1])
	g := formats.RadialGradient(centre, outer[2], stops...)
	g.Focus = geom.Pt(inner[0], inner[1]).Sub(centre).Scale(1 / outer[2])
	g.FocalRadius = inner[2] / outer[2]
	if !g.Focus.Valid() {
		return nil, errors.New("a shading has no place")
	}
	return g, nil
}

// sample is a shading's colour at an offset.
type sample struct {
	offset float64
	colour rgb
}

// stopsOf returns the stops of a shading. An end that is not extended gets a clear one beyond it.
func stopsOf(v object.Value) (stops []formats.Stop, err error) {
	samples, err := samplesOf(v)
	if err != nil {
		return nil, err
	}
	for _, s := range append(samples[:1:1], thinned(samples)...) {
		stops = append(stops, formats.Stop{Offset: s.offset, Color: s.colour.rounded(), Opacity: 1})
	}
	if !v.Get("Extend").At(0).IsTrue() {
		stops = slices.Insert(stops, 0, formats.Stop{Color: stops[0].Color})
	}
	if !v.Get("Extend").At(1).IsTrue() {
		stops = append(stops, formats.Stop{Offset: 1, Color: stops[len(stops)-1].Color})
	}
	return stops, nil
}

// samplesOf evaluates a shading at even steps, and on both sides of each place where its function may jump.
func samplesOf(v object.Value) (samples []sample, err error) {
	const (
		steps = 128
		aside = 1e-9
	)
	space, err := ParseSpace(v.Get("ColorSpace"))
	if err != nil {
		return nil, err
	}
	var functions []function
	var parser functionParser
	for _, item := range v.Get("Function").Items() {
		f, err := parser.parse(item, 0)
		if err != nil {
			return nil, err
		}
		functions = append(functions, f)
	}
	if len(functions) == 0 || len(functions) > mostComponents {
		return nil, errors.New("a shading has no function, or too many")
	}
	domain := numbersOr(v.Get("Domain"), 0, 1)
	unit := []float64{0, 1}
	var offsets []float64
	for i := range steps + 1 {
		offsets = append(offsets, float64(i)/steps)
	}
	for _, bound := range v.Get("Function").Get("Bounds").Numbers() {
		offsets = append(offsets, clamp(rescale(bound, domain, unit), 0, 1))
	}
	slices.Sort(offsets)
	for _, offset := range slices.Compact(offsets) {
		for _, side := range [2]float64{-aside, aside} {
			var components []float64
			for _, f := range functions {
				components = append(components, f([]float64{rescale(clamp(offset+side, 0, 1), unit, domain)})...)
			}
			samples = append(samples, sample{offset, space.rgb(components)})
		}
	}
	return samples, nil
}

// thinned returns the samples after the first that mixing their neighbours would not give.
func thinned(samples []sample) []sample {
	const unseen = 1.0 / 255
	first, last := samples[0], samples[len(samples)-1]
	worst, worstError := 0, unseen
	for i := 1; i < len(samples)-1; i++ {
		for k, level := range samples[i].colour {
			mixed := rescale(samples[i].offset, []float64{first.offset, last.offset}, []float64{first.colour[k], last.colour[k]})
			if difference := math.Abs(level - mixed); difference > worstError {
				worst, worstError = i, difference
			}
		}
	}
	if worst == 0 {
		return []sample{last}
	}
	return append(thinned(samples[:worst+1]), thinned(samples[worst:])...)
}
