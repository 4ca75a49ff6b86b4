package geometry

import (
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/geom"
)

// HasTransform reports whether an element has a transform attribute or any transform property.
func HasTransform(e *property.Element) bool {
	v := &e.Values
	return len(v[property.Transform]) > 0 || v[property.CSSTransform] != nil ||
		v[property.Translate] != nil || v[property.Rotate] != nil || v[property.Scale] != nil
}

// Transform returns an element's own transform followed by outer. Percentages and the transform-origin refer to box.
func Transform(log *report.Log, e *property.Element, f *syntax.Frame, box geom.Box, outer geom.Transform) geom.Transform {
	inBox, list := *f, property.Transform
	inBox.Viewport = box.Size()
	if e.Values[property.CSSTransform] != nil {
		list = property.CSSTransform
	}
	t := geom.Identity()
	for _, k := range [...]property.Key{list, property.Scale, property.Rotate, property.Translate} {
		if len(e.Values[k]) == 0 {
			continue
		}
		if step, ok := property.ParseTransform(k, e.Values[k], &inBox); ok {
			t = t.Then(step)
		} else {
			log.At(report.Transform, e.Node, e.Values[k])
		}
	}
	origin := box.Min
	if text := e.Values[property.Origin]; text != nil {
		offset, _ := inBox.Origin(text) // The cascade has validated it.
		origin = origin.Add(offset)
	}
	if origin != (geom.Point{}) && t != geom.Identity() {
		t = syntax.About(t, origin)
	}
	return t.Then(outer)
}
