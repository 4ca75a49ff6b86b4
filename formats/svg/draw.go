package svg

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

const hiddenNote = "hidden element (--hidden reads them)"

// draw adds an element's shapes. Use is the element that refers to it directly, if one does.
func (r *reading) draw(n int32, s state, use *values) error {
	kind := r.nodes[n].element
	if kind == 0 || kind == styleElement || kind == gradientElement || kind == stopElement || kind == symbolElement && use == nil {
		return nil
	}
	if r.steps++; r.steps%1024 == 0 && r.ctx.Err() != nil {
		return r.ctx.Err()
	}
	var v values
	if r.resolve(&v, n); !applies(&v) {
		return nil
	}
	if string(v[keyDisplay]) == "none" && kind != symbolElement && !r.Hidden {
		r.Notes.Add(formats.Skipped, hiddenNote, 1)
		return nil
	}
	r.inherit(&s, &v)
	s.selected = s.selected || r.edit != nil && r.edit.selects(string(v[keyID]))
	for k := keyClip; k <= keyFilter; k++ {
		if len(v[k]) > 0 && string(v[k]) != "none" && r.edit == nil {
			r.Notes.Add(formats.Skipped, [...]string{"clip path", "mask", "filter"}[k-keyClip]+" (the outlines are kept whole)", 1)
		}
	}
	if kind >= pathElement {
		return r.shape(n, &v, &s, use)
	}
	r.applyTransform(n, &v, &s, nil)
	switch kind {
	case textElement, imageElement, foreignElement:
		if r.edit == nil {
			r.Notes.Add(formats.Skipped, string(r.localName(n)), 1)
		}
		return nil
	case useElement:
		return r.use(n, &v, s)
	case svgElement, symbolElement:
		if n > 0 {
			return r.viewport(n, &v, s, use)
		}
	default:
		if string(v[keyGroupMode]) == "layer" {
			r.enterLayer(&v, &s)
		}
	}
	return r.drawChildren(n, &s)
}

func (r *reading) drawChildren(n int32, s *state) error {
	for child := range r.children(n) {
		if r.nodes[n].element == switchElement {
			var v values
			if r.resolve(&v, child); r.nodes[child].element != 0 && applies(&v) {
				return r.draw(child, *s, nil)
			}
		} else if err := r.draw(child, *s, nil); err != nil {
			return err
		}
	}
	return nil
}

// applies tests the conditional attributes. The language is always English, so that a file gives
// the same result everywhere.
func applies(v *values) bool {
	english := func(tag string) bool {
		tag = strings.TrimSpace(tag)
		return tag == "en" || strings.HasPrefix(tag, "en-")
	}
	return v[keyExtensions] == nil && (v[keyLanguage] == nil || slices.ContainsFunc(strings.Split(string(v[keyLanguage]), ","), english))
}

func (r *reading) enterLayer(v *values, s *state) {
	if s.layer = string(v[keyLabel]); s.layer == "" {
		s.layer = string(v[keyID])
	}
}

// applyTransform adds an element's own transform. Curves are those of a shape, for transform-box.
func (r *reading) applyTransform(n int32, v *values, s *state, curves []md.Curve) {
	if len(v[keyTransform]) == 0 {
		return
	}
	t, ok := r.transformOf(v[keyTransform], s)
	if !ok {
		r.note(formats.Warning, "transform that is not valid, and was ignored", n, text.Quote(v[keyTransform]))
	}
	box, own := geom.Box{Max: s.viewport}, bytes.HasSuffix(v[keyTransformBox], []byte("-box")) && string(v[keyTransformBox]) != "view-box"
	if own && curves == nil {
		r.note(formats.Warning, "transform-box on a group, which was ignored", n, text.Quote(v[keyTransformBox]))
	} else if own {
		box = geom.EmptyBox()
		for _, c := range curves {
			box = c.Grow(box)
		}
	}
	if len(v[keyOrigin]) > 0 {
		t = about(t, r.originOf(v[keyOrigin], box, s))
	} else if own {
		t = about(t, box.Min)
	}
	s.transform = t.Then(s.transform)
}

// length returns an attribute in user units, and notes one that cannot be read.
func (r *reading) length(n int32, v *values, k key, a axis, s *state, otherwise float64) float64 {
	if len(v[k]) == 0 || string(v[k]) == "auto" {
		return otherwise
	}
	if value, ok := r.userLength(v[k], a, s); ok {
		return value
	}
	r.note(formats.Skipped, "length that is not valid or has an unsupported unit", n, text.Quote(v[k]))
	return otherwise
}

func (r *reading) point(n int32, v *values, x key, s *state, otherwise geom.Point) geom.Point {
	return geom.Pt(r.length(n, v, x, across, s, otherwise.X), r.length(n, v, x+1, down, s, otherwise.Y))
}

func (r *reading) use(n int32, v *values, s state) error {
	if r.edit != nil {
		return nil // a clone follows its original
	}
	target := r.find(v[keyHref])
	if target < 0 {
		r.note(formats.Skipped, "use of an element that is not in the file", n, text.Quote(v[keyHref]))
		return nil
	}
	s.transform = geom.Translation(r.point(n, v, keyX, &s, geom.Point{})).Then(s.transform)
	s.uses++
	return r.draw(target, s, v)
}

// viewport draws a nested svg or a symbol.
func (r *reading) viewport(n int32, v *values, s state, use *values) error {
	size := r.point(n, v, keyWidth, &s, s.viewport)
	if use != nil {
		size = r.point(n, use, keyWidth, &s, size)
	}
	s.transform = geom.Translation(r.point(n, v, keyX, &s, geom.Point{})).Then(s.transform)
	toViewport, invertible := s.transform.Inverse()
	if s.viewport = size; size.X <= 0 || size.Y <= 0 {
		r.Notes.Add(formats.Skipped, "viewport of no size", 1)
		return nil
	}
	if corner, view, ok := viewBoxOf(v[keyViewBox]); ok {
		s.transform, s.viewport = fitViewBox(corner, view, size, v[keyAspect]).Then(s.transform), view
	}
	first := len(r.drawing.Shapes)
	if err := r.drawChildren(n, &s); err != nil || !invertible || r.edit != nil || oneOf(v[keyOverflow], "visible", "auto") != "" {
		return err
	}
	inside := geom.Box{Min: size.Scale(-1e-3), Max: size.Scale(1.001)}
	for c := range (&formats.Drawing{Shapes: r.drawing.Shapes[first:]}).Curves {
		if c.Transform(toViewport).Grow(inside) != inside {
			r.Notes.Add(formats.Skipped, "clipping at a nested viewport (the outlines are kept whole)", 1)
			break
		}
	}
	return nil
}

func (r *reading) shape(n int32, v *values, s *state, use *values) error {
	if s.hidden && !r.Hidden {
		r.Notes.Add(formats.Skipped, hiddenNote, 1)
		return nil
	}
	if r.edit != nil && !s.selected {
		return nil
	}
	p := &r.pen
	p.curves, p.dots = p.curves[:0], 0
	errorAt, data := r.outline(n, v, s)
	if p.finish(false); errorAt >= 0 {
		r.note(formats.Skipped, "rest of a path after an error in its data", n, text.Quote(data[errorAt:]))
	}
	if r.applyTransform(n, v, s, p.curves); r.edit != nil && (len(p.curves) == 0 || !r.edit.admits(r, n, s, errorAt < 0 && p.dots == 0)) {
		return nil
	}
	if r.Notes.Add(formats.Skipped, "outline of no size", p.dots); len(p.curves) == 0 {
		return nil
	}
	for _, c := range p.curves {
		for i, q := range c.Points {
			if c.Points[i] = s.transform.Apply(q); !c.Points[i].Valid() {
				return r.errorAt(int(r.nodes[n].name), "a coordinate is NaN, infinite or beyond %g", geom.MaxCoordinate)
			}
		}
		if r.points += len(c.Points); r.points > formats.MaxPoints {
			return fmt.Errorf("line %d: %w", r.lineOf(int(r.nodes[n].name)), formats.ErrTooManyPoints)
		}
	}
	shape := formats.Shape{Layer: s.layer, Curves: slices.Clone(p.curves)}
	if r.edit == nil {
		if shape.Style = r.style(s, v); s.markers {
			r.Notes.Add(formats.Skipped, "set of markers", 1)
		}
	}
	if s.uses == 0 {
		shape.ID = string(v[keyID])
	} else if s.uses == 1 && use != nil {
		shape.ID = string(use[keyID])
	}
	if s.layer != "" && !r.layers[s.layer] {
		r.layers[s.layer], r.drawing.Layers = true, append(r.drawing.Layers, formats.Layer{Name: s.layer, Color: shape.Style.Color()})
	}
	r.drawing.Shapes = append(r.drawing.Shapes, shape)
	return nil
}

// outline draws a shape with the pen. It returns the offset of an error in its data, or −1.
func (r *reading) outline(n int32, v *values, s *state) (errorAt int, data []byte) {
	p, kind := &r.pen, r.nodes[n].element
	radii := func() geom.Point { // one that is missing or negative takes the other's value
		radii := r.point(n, v, keyRX, s, geom.Pt(-1, -1))
		if radii.X < 0 {
			radii.X = radii.Y
		}
		if radii.Y < 0 {
			radii.Y = radii.X
		}
		return radii
	}
	var size geom.Point
	switch kind {
	case pathElement:
		return p.path(v[keyD]), v[keyD]
	case polylineElement, polygonElement:
		return p.points(v[keyPoints], kind == polygonElement), v[keyPoints]
	case lineElement:
		p.moveTo(r.point(n, v, keyX1, s, size))
		p.lineTo(r.point(n, v, keyX2, s, size))
		return -1, nil
	case rectElement:
		size = r.point(n, v, keyWidth, s, size)
	case circleElement:
		radius := r.length(n, v, keyR, diagonal, s, 0)
		size = geom.Pt(radius, radius)
	default:
		size = radii()
	}
	switch {
	case size.X <= 0 || size.Y <= 0:
		p.dots++
	case kind != rectElement:
		p.ellipse(r.point(n, v, keyCX, s, geom.Point{}), size)
	default:
		corner := radii()
		if corner = geom.Pt(min(corner.X, size.X/2), min(corner.Y, size.Y/2)); corner.X <= 0 || corner.Y <= 0 {
			corner = geom.Point{}
		}
		p.rectangle(r.point(n, v, keyX, s, geom.Point{}), size, corner)
	}
	return -1, nil
}
