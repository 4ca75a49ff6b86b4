package walk

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Measure returns the bounding box of the content of a container or a text, after a transform of its user space. The box
// is whole if nothing had to be left out of it.
func (w *Walker) Measure(s style.State, t geom.Transform) (box geom.Box, isWhole bool) {
	s.Transform = t
	m := new(measurer)
	isWhole = w.Probe(m, func(probe *Walker) error {
		m.walker = probe
		return m.inside(&s)
	})
	return m.drawing.Bounds(), isWhole
}

// BoundingBox returns the box of an element that has been visited, in the user space that its state was left in.
func (w *Walker) BoundingBox(s *style.State) geom.Box {
	if !s.Element.Kind.IsShape() {
		box, _ := w.Measure(*s, w.withoutPosition(s)) // What cannot be measured was not drawn either, and has its note.
		return box
	}
	pen := pathdata.Pen{KeepsDots: true}
	geometry.Outline(report.NewTrialLog(), &pen, s.Element, &s.Frame)
	pen.Finish(false)
	for _, c := range pen.Curves {
		w.Budget.Spend(PointWork * len(c.Points))
	}
	return md.Bounds(pen.Curves)
}

// withoutPosition returns the transform that undoes the x and y of a use element, as browsers do to measure one.
func (w *Walker) withoutPosition(s *style.State) geom.Transform {
	if s.IsUse() {
		return geom.Translation(w.position(s).Scale(-1))
	}
	return geom.Identity()
}

// measurer is the Visitor that finds a bounding box. As SVG defines that box, it ignores strokes, markers, clips and
// opacity, and includes the shapes that visibility hides.
type measurer struct {
	walker  *Walker
	drawing formats.Drawing
}

// Admits implements Visitor.
func (m *measurer) Admits(e *property.Element) bool { return !e.IsUndisplayed() }

// Visit implements Visitor.
func (m *measurer) Visit(s *style.State) error {
	switch e := s.Element; {
	case e.Kind.IsShape():
		return m.add(s, slices.Clone(m.walker.Outline(s, true).Curves))
	case e.Kind.IsContainer() || m.walker.IsText(e):
		m.walker.Enter(s)
		return m.inside(s)
	}
	m.walker.NoteUndrawn(s.Element, !s.Hidden)
	return nil
}

func (m *measurer) inside(s *style.State) error {
	if m.walker.IsText(s.Element) {
		cells, err := m.walker.typesetter.Cells(m.walker.ctx, m.walker.Log, s)
		if err != nil {
			return err
		}
		return m.add(s, cells)
	}
	return m.walker.Inside(s)
}

func (m *measurer) add(s *style.State, curves []md.Curve) error {
	if err := m.walker.Place(s, curves); err != nil {
		return err
	}
	m.drawing.Shapes = append(m.drawing.Shapes, formats.Shape{Curves: curves})
	return nil
}
