package annotation

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// blockWithHandle returns the block whose BLOCK_RECORD has a handle, or nil.
func blockWithHandle(c *composite.Composite, handle string) *database.Block {
	entry := c.DB.Styles.WithHandle("BLOCK_RECORD", handle)
	if entry == nil {
		return nil
	}
	return c.DB.Block([]byte(entry.Text(group.Name)))
}

// leader is a line that points at something from its first vertex.
type leader struct {
	vertices  []geom.Point
	isSpline  bool
	arrowSize float64         // 0 for none
	arrow     *database.Block // nil for the usual one, a filled triangle
	normal    geom.Point
	look      pen.Look
}

// addLeader adds a leader's line, and its arrowhead if the first segment has room for that.
func addLeader(c *composite.Composite, l leader) error {
	l.vertices = slices.Compact(l.vertices)
	if len(l.vertices) < 2 {
		return nil
	}
	line := outline.PolylineThrough(l.vertices)
	if l.isSpline && len(l.vertices) > 2 {
		last := len(l.vertices) - 1
		ends := bspline.InterpolateOptions{
			StartTangent: l.vertices[1].Sub(l.vertices[0]).Unit(),
			EndTangent:   l.vertices[last].Sub(l.vertices[last-1]).Unit(),
		}
		curves, err := outline.SplineThrough(l.vertices, ends)
		if err != nil {
			return err
		}
		line = curves[0]
	}
	c.Add(l.look, line)
	if l.arrowSize <= 0 || l.vertices[1].Dist(l.vertices[0]) < l.arrowSize {
		return nil
	}
	l.addArrow(c, composite.DirectedFrame(l.vertices[0], l.vertices[0].Sub(l.vertices[1]), l.normal, 0))
	return nil
}

// addArrow adds a leader's arrowhead, which points along x to the origin of a frame.
func (l leader) addArrow(c *composite.Composite, tip geom.Transform) {
	const halfWidth = 1.0 / 6
	frame := geom.Scaling(l.arrowSize, l.arrowSize, 1).Then(tip)
	if l.arrow != nil && l.arrow.Defined {
		c.Insert(l.look, l.arrow, frame)
	} else {
		c.Add(l.look.AsFill(), md.Polygon(geom.Point{}, geom.Pt(-1, halfWidth), geom.Pt(-1, -halfWidth)).Transform(frame))
	}
}

// dimensionStyle returns the groups of the entity's dimension style, after its own overrides, so that the first with a
// code is the one that counts. The overrides are extended data, as pairs of a code and a value.
func dimensionStyle(c *composite.Composite) (style tag.Fields) {
	_, changes, _ := c.Fields.Extended("ACAD").Cut(group.XString, "DSTYLE")
	isBrace := func(f tag.Field) bool { return f.Code == group.XControlString }
	changes = slices.DeleteFunc(slices.Clone(changes), isBrace)
	for k := 0; k+1 < len(changes) && changes[k].Code == group.XInteger; k += 2 {
		value := changes[k+1]
		value.Code = int(changes[k].Number)
		style = append(style, value)
	}
	return append(style, c.DB.Styles.Named("DIMSTYLE", strings.TrimSpace(c.Fields.Text(group.DimensionStyle)))...)
}

// DrawLeader draws a LEADER. Its text is an entity of its own.
func DrawLeader(c *composite.Composite) error {
	const usualArrow, withText = 0.18, 0
	t := c.Numbers
	style := dimensionStyle(c)
	numbers := style.Numbers()
	l := leader{vertices: t.Points(group.Vertex), isSpline: t.Integer(group.LeaderPathType, 0) == 1, normal: t.Normal()}
	if len(l.vertices) < 2 {
		return errors.New("it has fewer than two vertices")
	}
	l.look = c.Look.InColor(pen.Indexed(numbers.Integer(group.DimLineColor, pen.ColorByBlock)))
	if t.Integer(group.LeaderArrowhead, 1) != 0 {
		l.arrowSize = numbers.Get(group.DimArrowSize, usualArrow) * numbers.Positive(group.DimScale, 1)
		l.arrow = blockWithHandle(c, style.Handle(group.DimLeaderBlock))
	}
	hasTextAbove := t.Integer(group.LeaderCreation, 3) == withText && numbers.Integer(group.DimTextAbove, 0) != 0
	if hasTextAbove && t.Get(group.LeaderTextWidth, 0) > 0 { // The line runs on under the text.
		end := l.vertices[len(l.vertices)-1]
		along := cmp.Or(t.Point(group.LeaderHorizontal).Unit(), geom.Pt(1, 0))
		if along.Dot(end.Sub(l.vertices[len(l.vertices)-2])) < 0 {
			along = along.Scale(-1)
		}
		c.Add(l.look, outline.PolylineThrough([]geom.Point{end, end.AddScaled(along, t.Get(group.LeaderTextWidth, 0))}))
	}
	return addLeader(c, l)
}
