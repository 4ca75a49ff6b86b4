package svg

import (
	"errors"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// purpose is why elements are being drawn. A probe is a reading whose shapes do not enter the drawing.
type purpose int

const (
	toDraw    purpose = iota
	toMeasure         // for their bounds
	toClip            // as the windows of a clip path
	toMask
)

// What a probe spends of the budget, in the time of looking at one edge.
const (
	elementWork = 100
	pointWork   = 10
)

var errProbe = errors.New("a clip, a mask or a bounding box takes too much work")

// probe returns the shapes that draw adds to a reading of their own. They are whole if nothing was left out.
func (r *reading) probe(why purpose, draw func(*reading) error) (shapes []formats.Shape, whole bool) {
	const deepest = 16 // a clip may clip itself
	if r.probes == deepest {
		return nil, false
	}
	p := *r
	p.purpose = why
	p.probes = r.probes + 1
	p.log = report.NewTrialLog()
	p.Notes = p.log.Notes
	p.drawing = formats.Drawing{Units: r.drawing.Units}
	p.unpainted = nil
	p.open = nil
	p.pen = pathdata.Pen{}
	p.points = 0
	err := draw(&p)
	return p.drawing.Shapes, err == nil && !p.log.HasSkipped()
}

// contentBox returns the bounds of what a container draws, in its user space.
func (r *reading) contentBox(e *property.Element, s style.State, use *property.Element) geom.Box {
	if wantsStrokeBox(e) {
		r.log.At(report.StrokeBox, e.Node, nil)
	}
	box, known := r.boxes[e.Node]
	if known {
		return box
	}
	s.Transform = geom.Identity()
	if e.Kind == xmltree.Use { // browsers measure it before its x and y
		s.Transform = geom.Translation(geometry.Point(r.log, e, property.X, &s.Frame, geom.Point{}).Scale(-1))
	}
	shapes, whole := r.probe(toMeasure, func(p *reading) error { return p.drawInside(e, &s, use) })
	if !whole {
		r.log.At(report.PartBox, e.Node, nil)
	}
	box = (&formats.Drawing{Shapes: shapes}).Bounds()
	r.boxes[e.Node] = box
	return box
}
