package fill

import (
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/dash"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// The most lines and dashes that one hatch may have, and all those of a drawing.
const (
	mostInHatch   = 1_000_000
	mostInDrawing = 5_000_000
)

// family is the parallel copies of one pattern line.
type family struct {
	base, along, step geom.Point // a point of line 0, their direction, and the way from each line to the next
	dashes            dash.Pattern
	isDashed          bool
	first, last       float64 // the numbers of the lines that may meet the hatch
}

// familyOf reads a pattern line, whose numbers are already scaled and rotated, and finds which of its copies cross a
// box.
func familyOf(row tag.Numbers, box geom.Box) family {
	sin, cos := geom.Sincos(row.Get(group.PatternLineAngle, 0) * tag.Radians)
	f := family{
		base:  geom.Pt(row.Get(group.PatternBaseX, 0), row.Get(group.PatternBaseY, 0)),
		along: geom.Pt(cos, sin),
		step:  geom.Pt(row.Get(group.PatternOffsetX, 0), row.Get(group.PatternOffsetY, 0)),
	}
	f.first = math.Inf(1)
	f.last = math.Inf(-1)
	for _, corner := range box.Corners() {
		number := f.along.Cross(corner.Sub(f.base)).Z / f.along.Cross(f.step).Z
		f.first = min(f.first, math.Ceil(number))
		f.last = max(f.last, math.Floor(number))
	}
	lengths, offset := pen.DashesOf(row.All(group.PatternDashLength), 1)
	f.isDashed = lengths != nil && slices.Max(lengths) > 0
	if f.isDashed {
		f.dashes = dash.NewPattern(lengths, offset)
	}
	return f
}

// patternLines returns the lines of all families, cut to an area and into their dashes.
func (h *Hatcher) patternLines(c *composite.Composite, area region.Region, box geom.Box, tolerance float64) (lines []md.Curve, err error) {
	var families []family
	count := 0.0
	for row := range c.Numbers.Split(group.PatternLineAngle) {
		f := familyOf(row, box)
		if f.along.Cross(f.step).Z == 0 {
			return nil, record.Skip(noSpacingNote)
		}
		families = append(families, f)
		perLine := 1.0
		if f.isDashed {
			perLine = f.dashes.Most(box.Diagonal() / 2) // A line is about that long.
		}
		count += (f.last - f.first + 1) * perLine
	}
	if families == nil {
		return nil, record.Skip(noPatternNote)
	}
	if !(count <= mostInHatch && h.lines+count <= mostInDrawing) {
		const text = "HATCH whose pattern has about %.2g lines, beyond the limit of a million, and of 5 million in a drawing"
		return nil, record.Skip(formats.Skipped.Note("hatch", fmt.Sprintf(text, count)))
	}
	h.lines += count
	for _, f := range families {
		lines, err = appendFamily(c, lines, f, area, box, tolerance)
		if err != nil {
			return nil, composite.Fatal(err)
		}
	}
	return lines, nil
}

// appendFamily appends the lines of one family. It cuts them in a frame in which they are level, since the boxes of
// slanting lines would all overlap, which is slow.
func appendFamily(c *composite.Composite, lines []md.Curve, f family, area region.Region, box geom.Box, tolerance float64) ([]md.Curve, error) {
	fromLevel := geom.Transform{X: f.along, Y: f.along.Left(), Z: plane.Up, Origin: box.Center()}
	toLevel, _ := fromLevel.Inverse() // A rotation always has one.
	area.Outlines = md.Transformed(area.Outlines, toLevel)
	reach := 0.51 * box.Diagonal() // Each line must start and end outside.
	var whole []md.Curve
	var origins []geom.Point // where each line's dashes are counted from
	for k := range int(max(f.last-f.first+1, 0)) {
		origin := toLevel.Apply(f.base.AddScaled(f.step, f.first+float64(k)))
		whole = append(whole, outline.PolylineThrough([]geom.Point{geom.Pt(-reach, origin.Y), geom.Pt(reach, origin.Y)}))
		origins = append(origins, origin)
	}
	remainders, err := region.ClipCurves(c.Context, tolerance, whole, area, region.Inside)
	if err != nil {
		return nil, err
	}
	for k, remainder := range remainders {
		for _, part := range remainder.Parts {
			dashes := []md.Curve{part.Curve}
			if f.isDashed {
				dashes, err = f.dashes.Advanced(part.Curve.Points[0].X-origins[k].X).Split(c.Context, part.Curve)
			}
			if err != nil {
				return nil, err
			}
			lines = append(lines, md.Transformed(dashes, fromLevel)...)
		}
	}
	return lines, nil
}
