package annotation

import (
	"cmp"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// drawMeasure draws the text, and the dimension line where the text leaves room for it.
func (d *draughting) drawMeasure(m measure) error {
	t := d.c.Numbers
	l, err := d.set(strings.Replace(cmp.Or(d.c.Fields.Text(group.TextValue), "<>"), "<>", m.value, 1))
	if err != nil {
		d.line(group.DimLineColor, m.line[0], m.line[1])
		d.drawArc(m.arc, 0, m.arc.Sweep)
		return err
	}
	along := m.along
	if along.X < -1e-9 || along.X < 1e-9 && along.Y < 0 { // It is read from below or from the right.
		along = along.Scale(-1)
	}
	gap := d.size(group.DimGap)
	if at := t.Point(group.DimensionTextPoint); at != (geom.Point{}) {
		m.at = geom.Pt(at.X, at.Y)
	} else if d.numbers.Integer(group.DimTextAbove, 1) != 0 {
		m.at = m.at.AddScaled(along.Left(), gap+l.size.Y/2)
	}
	if d.numbers.Integer(group.DimTextLevel, 0) != 0 {
		along = geom.Pt(1, 0)
	}
	reach := func(direction geom.Point) float64 {
		return (math.Abs(direction.Dot(along))*l.size.X + math.Abs(direction.Cross(along).Z)*l.size.Y) / 2
	}
	d.drawInterrupted(m.line, m.at, reach)
	d.drawInterruptedArc(m.arc, m.at, reach)
	return d.paint(l, m.at, along)
}

// drawInterrupted draws a dimension line but for where it would strike through a text, which reaches some way from its middle.
func (d *draughting) drawInterrupted(line [2]geom.Point, middle geom.Point, reach func(direction geom.Point) float64) {
	along, length := line[1].Sub(line[0]).Unit(), line[0].Dist(line[1])
	offset := middle.Sub(line[0])
	if math.Abs(offset.Dot(along.Left())) >= reach(along.Left()) {
		d.line(group.DimLineColor, line[0], line[1])
		return
	}
	room := reach(along) + d.size(group.DimGap)
	at := func(distance float64) geom.Point { return line[0].AddScaled(along, distance) }
	// A line runs on to a text that lies beyond its end.
	d.line(group.DimLineColor, at(0), at(max(offset.Dot(along)-room, 0)))
	d.line(group.DimLineColor, at(min(offset.Dot(along)+room, length)), at(length))
}

// drawInterruptedArc is drawInterrupted for a round dimension line.
func (d *draughting) drawInterruptedArc(arc bezier.Arc, middle geom.Point, reach func(direction geom.Point) float64) {
	arm := middle.Sub(arc.Center)
	if arc.Sweep == 0 || math.Abs(arm.Len()-arc.U.Len()) >= reach(arm.Unit()) {
		d.drawArc(arc, 0, arc.Sweep)
		return
	}
	turn := math.Mod(math.Atan2(arm.Dot(arc.V), arm.Dot(arc.U))-arc.Start+2*math.Pi, 2*math.Pi)
	room := (reach(arm.Unit().Left()) + d.size(group.DimGap)) / arc.U.Len()
	d.drawArc(arc, 0, min(turn-room, arc.Sweep))
	d.drawArc(arc, turn+room, arc.Sweep)
}

// drawArc draws the part of an arc between two angles from its start.
func (d *draughting) drawArc(arc bezier.Arc, from, to float64) {
	if !(from < to) {
		return
	}
	arc.Start += from
	arc.Sweep = to - from
	var b md.Builder
	b.MoveTo(arc.At(arc.Start))
	b.ArcTo(arc, arc.At(arc.Start+arc.Sweep))
	d.c.Add(d.look(group.DimLineColor), b.Curve(false).Transform(d.frame))
}
