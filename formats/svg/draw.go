package svg

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// draw adds an element's shapes.
func (r *reading) draw(n int32, s style.State) error {
	var use *property.Element // the element that refers to this one
	if s.Element != nil && s.Element.Kind == xmltree.Use {
		use = s.Element
	}
	kind := r.Nodes[n].Kind
	if !kind.IsDrawn() || kind == xmltree.Symbol && use == nil {
		return nil
	}
	if r.purpose == toClip && !kind.IsShape() && kind != xmltree.Text && kind != xmltree.Use { // Nothing else can clip.
		return nil
	}
	if err := r.step(); err != nil {
		return err
	}
	e := r.scratch(s.Depth)
	r.loaded.Properties.Resolve(e, n, s.Element)
	if !e.Applies() {
		return nil
	}
	if e.IsUndisplayed() && (!r.Hidden || r.purpose != toDraw) {
		if r.purpose == toDraw && r.holdsAnything(n) {
			r.Notes.Put(report.Hidden, 1)
		}
		return nil
	}
	r.loaded.Styles.Inherit(&s, e)
	first := len(r.drawing.Shapes)
	unpainted := len(r.unpainted)
	if err := r.drawContent(e, &s, use); err != nil {
		return err
	}
	// What is not understood may be just what would have painted a shape, or given it its outline.
	if shapes := r.drawing.Shapes[first:]; len(shapes) > 0 || len(r.unpainted) > unpainted || kind.IsShape() {
		r.noteEffects(e, &s, shapes)
	}
	return nil
}

// scratch returns the memory for the element being drawn at a depth.
func (r *reading) scratch(depth int) *property.Element {
	for len(r.open) <= depth {
		r.open = append(r.open, new(property.Element))
	}
	return r.open[depth]
}

func (r *reading) step() error {
	if r.purpose != toDraw {
		r.budget.Spend(elementWork)
		if r.budget.Spent() {
			return errProbe
		}
	}
	r.steps++
	if r.steps%1024 == 0 {
		return r.ctx.Err()
	}
	return nil
}

// drawContent draws an element whose properties s has inherited, and leaves s in its user space.
func (r *reading) drawContent(e *property.Element, s *style.State, use *property.Element) error {
	if r.drawsAsText(e) {
		r.applyTransform(e, s, func() geom.Box { return r.contentBox(e, *s, use) })
		return r.drawText(s)
	}
	switch e.Kind {
	case xmltree.Text, xmltree.Image, xmltree.Foreign:
		isSeen := !s.Hidden && (s.Look.Opacity > 0 || r.purpose != toDraw) // A box and a clip count what is transparent too.
		if isSeen && (e.Kind != xmltree.Text || r.HasText(e.Node)) {
			r.Notes.Put(r.noteOnContent(e), 1)
		}
		return nil
	case xmltree.Unknown:
		r.log.At(report.UnknownElement, e.Node, r.Name(e.Node))
		return nil
	default:
		if e.Kind.IsShape() {
			return r.shape(e, s, use)
		}
	}
	r.loaded.EnterLayer(s)
	if e.Node > 0 { // the root's transform is part of the page
		r.applyTransform(e, s, func() geom.Box { return r.contentBox(e, *s, use) })
	}
	return r.drawInside(e, s, use)
}

func (r *reading) drawsAsText(e *property.Element) bool {
	return e.Kind == xmltree.Text && r.loaded.Typesetter != nil && string(r.LocalName(e.Node)) == "text"
}

// noteOnContent returns the note on an element that holds text, a picture or another kind of document.
func (r *reading) noteOnContent(e *property.Element) formats.Note {
	name := string(r.LocalName(e.Node))
	if name == "text" {
		return report.Text
	}
	if e.Kind == xmltree.Text {
		return formats.Skipped.Note("text", name)
	}
	return formats.Skipped.Note("not-an-outline", name)
}

// drawInside draws what a container holds or refers to.
func (r *reading) drawInside(e *property.Element, s *style.State, use *property.Element) error {
	switch {
	case r.drawsAsText(e):
		return r.drawText(s)
	case e.Kind == xmltree.Use:
		return r.use(e, s)
	case e.Kind == xmltree.Symbol || e.Kind == xmltree.SVG && e.Node > 0:
		return r.viewport(e, *s, use)
	}
	return r.drawChildren(e.Node, s)
}

func (r *reading) drawChildren(n int32, s *style.State) error {
	for child := range r.Children(n) {
		if r.Nodes[n].Kind != xmltree.Switch {
			if err := r.draw(child, *s); err != nil {
				return err
			}
		} else if kind := r.Nodes[child].Kind; kind.IsDrawn() && kind != xmltree.Unknown {
			e := r.scratch(s.Depth)
			r.loaded.Properties.Resolve(e, child, s.Element)
			if e.Applies() {
				return r.draw(child, *s)
			}
		}
	}
	return nil
}

// holdsAnything reports whether an element is, or has in it, more than empty groups.
func (r *reading) holdsAnything(n int32) bool {
	return slices.ContainsFunc(r.Nodes[n:r.Nodes[n].End], func(inner xmltree.Node) bool { return inner.Kind.IsGraphic() })
}

func (r *reading) use(e *property.Element, s *style.State) error {
	target := r.Find(e.Values[property.Href])
	if target < 0 {
		r.log.At(report.MissingTarget, e.Node, e.Values[property.Href])
		return nil
	}
	s.Uses++
	if s.Uses > formats.MaxNesting { // only in a clip or a mask, which nothing has counted
		return errProbe
	}
	s.Transform = geom.Translation(geometry.Point(r.log, e, property.X, &s.Frame, geom.Point{})).Then(s.Transform)
	if r.paintsAsSeen() {
		s.Look.TakeContext(&s.Look)
	}
	return r.draw(target, *s)
}
