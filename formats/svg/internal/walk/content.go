package walk

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/textlayout"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Outline is the geometry of a shape, in its user space.
type Outline struct {
	Curves  []md.Curve // the slice is reused for the walker's next shape, but the curves are not
	Dots    int        // the number of subpaths of zero length that were left out
	IsWhole bool       // its data has no error
}

// Outline reads a shape, and moves its state into the shape's own user space. With closesFills, the open subpaths of a
// shape that has a fill and no stroke are closed, as its fill is.
func (w *Walker) Outline(s *style.State, closesFills bool) Outline {
	isStroked := s.Look.Strokes(s.Element)
	p := &w.pen
	p.Curves, p.Dots = p.Curves[:0], 0
	p.ClosesAll = closesFills && s.Look.Fills() && !isStroked
	p.KeepsDots = isStroked && s.Look.Cap != ""
	errorAt, data := geometry.Outline(w.Log, p, s.Element, &s.Frame)
	p.Finish(false)
	if errorAt >= 0 {
		w.Log.At(report.PathError, s.Element.Node, data[errorAt:])
	}
	w.applyTransform(s, func() geom.Box { return w.shapeBox(s, p.Curves) })
	return Outline{Curves: p.Curves, Dots: p.Dots, IsWhole: errorAt < 0}
}

// Vertices returns the places of a shape's markers, in user space.
func (w *Walker) Vertices(s *style.State) []pathdata.Vertex {
	pen := pathdata.Pen{Vertices: new(pathdata.Vertices)}
	geometry.Outline(w.Log, &pen, s.Element, &s.Frame)
	return pen.Vertices.List
}

// Place moves the control points of curves from a state's user space into the drawing, and counts them.
func (w *Walker) Place(s *style.State, curves []md.Curve) error {
	for _, c := range curves {
		for i, q := range c.Points {
			c.Points[i] = s.Transform.Apply(q)
			if !c.Points[i].Valid() {
				return w.Tree.Errorf(s.Element.Node, "a coordinate is NaN, infinite or beyond %g", geom.MaxCoordinate)
			}
		}
		if err := w.CountPoints(s.Element.Node, len(c.Points)); err != nil {
			return err
		}
	}
	return nil
}

// IsText reports whether an element is a text that can be drawn, which needs the option Text.
func (w *Walker) IsText(e *property.Element) bool {
	return e.Kind == xmltree.Text && w.typesetter != nil && string(w.Tree.LocalName(e.Node)) == "text"
}

// Text passes the outlines of a text to paint.
func (w *Walker) Text(s *style.State, paint textlayout.PaintFunc) error {
	return w.typesetter.Draw(w.ctx, w.Log, s, paint)
}

// NoteUndrawn notes an element that gives no outlines: an image, a foreign object, a text that is not drawn, or an
// unknown element. Only the last is noted even if it would not be seen.
func (w *Walker) NoteUndrawn(e *property.Element, isSeen bool) {
	switch name := string(w.Tree.LocalName(e.Node)); {
	case e.Kind == xmltree.Unknown:
		w.Log.At(report.UnknownElement, e.Node, w.Tree.Name(e.Node))
	case !isSeen:
	case e.Kind != xmltree.Text:
		w.Log.Put(formats.Skipped.Note("not-an-outline", name), 1)
	case !w.Tree.HasText(e.Node):
	case name == "text":
		w.Log.Put(report.Text, 1)
	default:
		w.Log.Put(formats.Skipped.Note("text", name), 1)
	}
}
