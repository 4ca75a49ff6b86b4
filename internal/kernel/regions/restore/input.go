package restore

import (
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Input is contours, each of which bounds an operand or has overlay.NoOperand.
type Input struct {
	Contours []contour.Contour
	Operands []int32        // for each contour
	Rules    []overlay.Rule // for each operand
	curves   []*md.Curve    // for each contour, the closed curve that it is, or nil
}

// AddContour adds one that bounds an operand, or that has overlay.NoOperand.
func (in *Input) AddContour(c contour.Contour, operand int32) {
	in.Contours = append(in.Contours, c)
	in.Operands = append(in.Operands, operand)
	in.curves = append(in.curves, nil)
}

// AddArea makes the inside of some outlines the next operand.
func (in *Input) AddArea(outlines []md.Curve, rule overlay.Rule) {
	for i, c := range outlines {
		in.AddContour(contour.Around(c), int32(len(in.Rules)))
		if c.Closed && !slices.ContainsFunc(c.Points, func(p geom.Point) bool { return p.Z != 0 }) {
			in.curves[len(in.curves)-1] = &outlines[i]
		}
	}
	in.Rules = append(in.Rules, rule)
}

// CurveOf returns an outline as an MD-spline. One that is the whole of an area's outline keeps that curve's own form.
func (in *Input) CurveOf(outline Outline) md.Curve {
	source := in.curves[outline.Sources[0]]
	switch {
	case !outline.Whole || source == nil:
		return outline.Curve()
	case outline.Reversed:
		return source.Reverse()
	}
	return source.Clone()
}
