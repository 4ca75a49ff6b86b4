package annotation

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

var redrawnNote = formats.Info.Note("annotation", "DIMENSION whose picture is not in the file, drawn from its points and its style")

// These are the kinds of DIMENSION.
const (
	rotated = iota
	aligned
	betweenLines
	diameter
	radius
	betweenPoints
	ordinate
)

// measure is what a dimension says, and where.
type measure struct {
	value     string
	line      [2]geom.Point // a straight dimension line, which the text may interrupt
	arc       bezier.Arc    // or a round one
	at, along geom.Point    // where the text goes unless the entity says, and its direction
}

// drawDimension draws a DIMENSION from its points.
func (d *draughting) drawDimension() error {
	t := d.c.Numbers
	d.frame = geom.Translation(geom.Point{Z: d.inward.Apply(t.Point(group.DimensionPoint)).Z}).Then(d.frame)
	var m measure
	switch kind := t.Integer(group.Flags, 0) & bit.DimensionKind; kind {
	case rotated, aligned:
		m = d.drawLinear(kind)
	case diameter, radius:
		m = d.drawRadial(kind)
	case betweenLines, betweenPoints:
		m = d.drawAngular(kind)
	case ordinate:
		m = d.drawOrdinate()
	}
	if m.along == (geom.Point{}) {
		return noPicture(d.c)
	}
	d.c.Note(redrawnNote)
	return d.drawMeasure(m)
}

func (d *draughting) drawLinear(kind int) measure {
	feet := [2]geom.Point{d.point(group.DimensionFirstPoint), d.point(group.DimensionSecondPoint)}
	along := feet[1].Sub(feet[0]).Unit()
	if kind == rotated {
		along.Y, along.X = geom.Sincos(d.c.Numbers.Get(group.DimensionAngle, 0) * tag.Radians)
	}
	if feet[1].Sub(feet[0]).Dot(along) == 0 {
		return measure{}
	}
	m := measure{along: along}
	through := d.point(group.DimensionPoint)
	for k, foot := range feet {
		m.line[k] = through.AddScaled(along, foot.Sub(through).Dot(along))
		d.drawExtension(k, foot, m.line[k])
	}
	d.arrow(m.line[0], m.line[0].Sub(m.line[1]).Unit())
	d.arrow(m.line[1], m.line[1].Sub(m.line[0]).Unit())
	m.at = m.line[0].Lerp(m.line[1], 0.5)
	m.value = d.spellLength(m.line[0].Dist(m.line[1]))
	return m
}

// drawExtension draws the first or the second extension line, from what is measured to the dimension line.
func (d *draughting) drawExtension(which int, foot, end geom.Point) {
	outwards := end.Sub(foot).Unit()
	if d.numbers.Integer(group.DimNoFirstExtension+which, 0) == 0 {
		from := foot.AddScaled(outwards, d.size(group.DimExtensionOffset))
		d.line(group.DimExtensionColor, from, end.AddScaled(outwards, d.size(group.DimExtensionBeyond)))
	}
}

func (d *draughting) drawRadial(kind int) measure {
	m := measure{line: [2]geom.Point{d.point(group.DimensionPoint), d.point(group.DimensionThirdPoint)}}
	m.along = m.line[1].Sub(m.line[0]).Unit()
	m.at = m.line[0].Lerp(m.line[1], 0.5)
	d.arrow(m.line[1], m.along)
	prefix := "R"
	if kind == diameter {
		d.arrow(m.line[0], m.along.Scale(-1))
		prefix = "%%c"
	}
	m.value = prefix + d.spellLength(m.line[0].Dist(m.line[1]))
	return m
}

// drawAngular draws the arc through the entity's point, between the two legs that are nearest on its two sides.
func (d *draughting) drawAngular(kind int) measure {
	vertex, through := d.point(group.DimensionThirdPoint), d.point(group.DimensionPoint)
	feet := []geom.Point{d.point(group.DimensionFirstPoint), d.point(group.DimensionSecondPoint)}
	if kind == betweenLines {
		vertex, feet = legsOf(feet[0], feet[1], vertex, through)
		through = d.c.Numbers.Point(group.DimensionArcPoint)
		through.Z = 0
	}
	arm := through.Sub(vertex)
	if len(feet) == 0 || !(arm.Len() > 0) {
		return measure{}
	}
	turnTo := func(p geom.Point) float64 {
		return math.Mod(math.Atan2(arm.Cross(p.Sub(vertex)).Z, arm.Dot(p.Sub(vertex)))+2*math.Pi, 2*math.Pi)
	}
	slices.SortFunc(feet, func(p, q geom.Point) int { return cmp.Compare(turnTo(p), turnTo(q)) })
	first, second := feet[len(feet)-1], feet[0]
	arc := bezier.Arc{Center: vertex, U: arm, V: arm.Left(), Start: turnTo(first) - 2*math.Pi}
	arc.Sweep = turnTo(second) - arc.Start
	from, to := arc.At(arc.Start), arc.At(arc.Start+arc.Sweep)
	d.drawExtension(0, first, from)
	d.drawExtension(1, second, to)
	d.arrow(from, vertex.Sub(from).Unit().Left())
	d.arrow(to, to.Sub(vertex).Unit().Left())
	middle := arc.At(arc.Start + arc.Sweep/2)
	value := d.spell(arc.Sweep/tag.Radians, d.numbers.Integer(group.DimAngleDecimals, 0)) + "%%d"
	return measure{value: value, arc: arc, at: middle, along: middle.Sub(vertex).Unit().Left()}
}

// legsOf returns where the line from a to b meets that from c to e, and a point on each of the four legs from there.
// There are none if the lines are parallel.
func legsOf(a, b, c, e geom.Point) (vertex geom.Point, feet []geom.Point) {
	share := c.Sub(a).Cross(e.Sub(c)).Z / b.Sub(a).Cross(e.Sub(c)).Z
	if !(math.Abs(share) < 1e9) {
		return vertex, nil
	}
	vertex = a.Lerp(b, share)
	for _, ends := range [2][]geom.Point{{a, b}, {c, e}} {
		far := slices.MaxFunc(ends, func(p, q geom.Point) int { return cmp.Compare(p.Dist(vertex), q.Dist(vertex)) })
		feet = append(feet, far, vertex.Lerp(far, -1e-3)) // The line does not reach into the opposite leg.
	}
	return vertex, feet
}

func (d *draughting) drawOrdinate() measure {
	feature, end := d.point(group.DimensionFirstPoint), d.point(group.DimensionSecondPoint)
	offset := feature.Sub(d.point(group.DimensionPoint))
	value, along := offset.Y, geom.Pt(1, 0)
	if d.c.Numbers.HasBit(group.Flags, bit.OrdinateOfX) {
		value, along = offset.X, geom.Pt(0, 1)
	}
	start := feature.AddScaled(end.Sub(feature).Unit(), d.size(group.DimExtensionOffset))
	return measure{value: d.spellLength(math.Abs(value)), line: [2]geom.Point{start, end}, at: end, along: along}
}
