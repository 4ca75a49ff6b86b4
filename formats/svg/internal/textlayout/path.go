package textlayout

import (
	"cmp"
	"slices"
	"sort"

	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// textPath is a path that text runs along, in the text's user space. The gaps between its subpaths have no length.
type textPath struct {
	pieces []bezier.Curve
	ends   []float64 // the length up to the end of each piece
	start  float64   // the length at which the text starts
}

// textPathOf returns the path of a textPath element, or nil if it has none of any length.
func (l *layout) textPathOf(e *property.Element, s *style.State) *textPath {
	curves, statedLength := l.curvesOfTextPath(e, s)
	if string(l.document.Lookup(e.Node, "side")) == "right" {
		slices.Reverse(curves)
		for k, c := range curves {
			curves[k] = c.Reverse()
		}
	}
	p := new(textPath)
	length := 0.0
	for _, c := range curves {
		for _, piece := range c.Bezier().Pieces {
			length += piece.Length()
			p.pieces = append(p.pieces, piece)
			p.ends = append(p.ends, length)
		}
	}
	if !(length > 0) {
		return nil
	}
	along := s.Frame
	along.Viewport.X = cmp.Or(statedLength, length)
	p.start = l.length(e.Node, "startOffset", &along)
	p.start *= length / along.Viewport.X
	return p
}

// curvesOfTextPath returns the curves of a textPath's own path attribute, or of the shape that it refers to. It also
// returns that shape's pathLength, or 0.
func (l *layout) curvesOfTextPath(e *property.Element, s *style.State) (curves []md.Curve, statedLength float64) {
	var p pathdata.Pen
	transform := geom.Identity()
	data := l.document.Lookup(e.Node, "path")
	target := l.document.Find(e.Values[property.Href])
	if data != nil {
		p.Path(data)
	} else if target >= 0 && l.document.Nodes[target].Kind.IsShape() {
		var shape property.Element
		l.properties.Resolve(&shape, target, nil)
		geometry.Outline(l.log, &p, &shape, &s.Frame)
		transform = geometry.Transform(l.log, &shape, &s.Frame, geom.Box{Max: s.Viewport}, transform)
		statedLength, _, _ = syntax.Measure(shape.Values[property.PathLength])
	}
	p.Finish(false)
	isInvalid := func(c md.Curve) bool { return c.Validate() != nil }
	return slices.DeleteFunc(md.Transformed(p.Curves, transform), isInvalid), max(statedLength, 0)
}

// frameAt returns the frame of the path at a distance after the text's start: its origin is on the path, and its x axis
// is the tangent.
func (p *textPath) frameAt(distance float64) (frame geom.Transform, isOnPath bool) {
	distance += p.start
	k := sort.SearchFloat64s(p.ends, distance)
	if distance < 0 || k == len(p.ends) {
		return frame, false
	}
	if k > 0 {
		distance -= p.ends[k-1]
	}
	piece := p.pieces[k]
	local := piece.Derivatives(piece.ParameterAtLength(distance), 1)
	along := local[1].Unit()
	if along == (geom.Point{}) {
		along = piece.End().Sub(piece.Start()).Unit()
	}
	return geom.Transform{X: along, Y: along.Left(), Z: geom.Point{Z: 1}, Origin: local[0]}, true
}
