package parts

import (
	"context"
	"errors"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/cutout"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
	"github.com/mdspline/mdspline/kernel/region"
)

// takeApart sorts a drawing's shapes into lines, fills and covers.
func (p *plan) takeApart(items []draft.Item) {
	onlyStrokes := map[*formats.Style]*formats.Style{}
	for _, it := range items {
		if !draft.HasFill(it.Style) || len(it.Curves) == 0 {
			p.addLines(it)
			continue
		}
		isPaper := p.isPaper(it)
		lines, outlines := p.linesAndOutlinesOf(it, isPaper)
		if lines != nil {
			if onlyStrokes[it.Style] == nil {
				onlyStrokes[it.Style] = new(it.Style.WithoutFill())
			}
			stroke := it
			stroke.Style = onlyStrokes[it.Style]
			stroke.Curves = lines
			p.addLines(stroke)
		}
		switch {
		case isPaper || outlines == nil && draft.IsOpaque(it.Style):
			p.covers = append(p.covers, it)
		case outlines != nil:
			it.Curves = outlines
			p.fills = append(p.fills, it)
		}
	}
}

// linesAndOutlinesOf divides the curves of a filled shape into those that are the paths of a tool, and those that bound its area.
func (p *plan) linesAndOutlinesOf(it draft.Item, isPaper bool) (lines, outlines []md.Curve) {
	if !draft.HasStroke(it.Style) {
		return nil, it.Curves
	}
	// A stroke in the fill's own colour is not seen as a line. It only makes the shape a little bolder.
	isLine := it.Style.Stroke.Color != it.Style.Fill.Color && (areas.IsThin(p.d, it.Style) || !areas.IsWide(p.d, it.Style))
	if p.HasRoles && isLine || isPaper && it.Style.Stroke.Color != it.Style.Fill.Color {
		return it.Curves, nil
	}
	for _, c := range it.Curves {
		if areas.IsFlat(c, p.tolerance) {
			lines = append(lines, c)
		} else {
			outlines = append(outlines, c)
		}
	}
	return lines, outlines
}

// addLines adds each curve of a shape by itself. A dot or a hatch cuts nothing out, and so is a mark whatever its name.
func (p *plan) addLines(it draft.Item) {
	isHatch := p.HasRoles && p.d.OfEntities && it.Role != draft.Cut && isHatch(it.Curves)
	for _, c := range it.Curves {
		line := withCurve(it, c, 0)
		if formats.IsDot(c) || isHatch {
			p.marks = append(p.marks, line)
		} else {
			p.lines = append(p.lines, line)
		}
	}
}

// isHatch reports whether the curves of one entity are several straight lines, of which no two share an end.
func isHatch(curves []md.Curve) bool {
	const fewest = 2
	if len(curves) < fewest {
		return false
	}
	ends := map[geom.Point]bool{}
	for _, c := range curves {
		if len(c.Points) > 2 || ends[c.Points[0]] || ends[c.Points[len(c.Points)-1]] {
			return false
		}
		ends[c.Points[0]] = true
		ends[c.Points[len(c.Points)-1]] = true
	}
	return true
}

// chained makes one line of each chain of lines of one family, in the place of the earliest.
func (p *plan) chained(lines []draft.Item, familyOf func(draft.Item) int) ([]draft.Item, error) {
	method := join.ForCuts(&p.d.Budget)
	var open, families []int
	var curves []*md.Curve
	for i, line := range lines {
		if !line.Curves[0].Closed {
			open = append(open, i)
			families = append(families, familyOf(line))
			curves = append(curves, &line.Curves[0])
		}
	}
	result := slices.Clone(lines)
	for legs, closed := range network.Chains(curves, func(k int) int { return families[k] }, method.Gaps, method.Closing) {
		chain := make([]md.Curve, len(legs))
		moved := 0.0
		for k, leg := range legs {
			chain[k] = curves[leg.Stretch].Clone()
			if leg.Reversed {
				chain[k] = chain[k].Reverse()
			}
			moved = max(moved, lines[open[leg.Stretch]].Moved)
			result[open[leg.Stretch]].Curves = nil
		}
		whole, distance, err := method.Fuse(chain, closed)
		if err != nil {
			return nil, err
		}
		earliest := &result[open[slices.MinFunc(legs, func(a, b network.Leg) int { return a.Stretch - b.Stretch }).Stretch]]
		earliest.Curves = []md.Curve{whole}
		earliest.Moved = moved + distance
	}
	return slices.DeleteFunc(result, func(line draft.Item) bool { return line.Curves == nil }), nil
}

// coveredWhole reports for each of some curves whether all of it runs within a distance of others, which are then kept.
// The first few are kept in any case.
func coveredWhole(ctx context.Context, curves []md.Curve, kept int, distance float64) ([]bool, error) {
	doubles, err := network.DoublesAround(ctx, pointersTo(curves), func(int) int { return 0 }, func(i int) bool { return i < kept }, distance)
	isCovered := make([]bool, len(curves))
	for len(doubles) > 0 {
		curve := doubles[0].Curve
		count := 1
		for count < len(doubles) && doubles[count].Curve == curve {
			count++
		}
		isCovered[curve] = curve >= kept && network.Without(curves[curve], doubles[:count]) == nil
		doubles = doubles[count:]
	}
	return isCovered, err
}

// dropCopies removes the lines that are drawn again a little to the side. An overlay would merge them only where they
// are nearest, and leave slivers between them elsewhere.
func (p *plan) dropCopies(ctx context.Context) error {
	const nearShare = 0.3 // of the tolerance
	isCopy, err := coveredWhole(ctx, curvesOf(p.lines), 0, max(nearShare*p.d.Budget.Promised, p.d.Budget.Touching()))
	var copies []draft.Item
	copies, p.lines = split(p.lines, func(i int) bool { return isCopy[i] })
	for _, line := range copies {
		p.noteRemoved(region.Stretch{Length: line.Curves[0].Bezier().Length(), At: draft.PlaceOf(line.Shape)})
	}
	return err
}

func (p *plan) noteRemoved(s region.Stretch) {
	p.d.Removed = append(p.d.Removed, network.Double{Length: s.Length, At: s.At})
}

var tangledNote = formats.Warning.Note("tangled",
	"the lines cross too often to find all the parts, so some are taken for marks and get no kerf; {} names the lines to cut", "cut")

// divide finds what the lines make of the sheet. If they are too tangled, it tries without the open ones, and then without any.
func (p *plan) divide(ctx context.Context) (err error) {
	if !p.KeepsDoubles || p.needsSides() {
		if err := p.dropCopies(ctx); err != nil {
			return err
		}
	}
	if p.lines, err = p.chainedAcrossWeights(p.lines); err != nil {
		return err
	}
	for _, keepsClosed := range [2]bool{true, false} {
		p.division, err = cutout.Divide(ctx, p.tolerance, curvesOf(p.lines), p.PartsApart)
		if !errors.Is(err, region.ErrTangled) {
			return err
		}
		var others []draft.Item
		p.lines, others = split(p.lines, func(i int) bool { return keepsClosed && p.lines[i].Curves[0].Closed })
		p.marks = append(p.marks, others...)
		p.d.Notes.Put(tangledNote, 1)
	}
	p.division = cutout.Division{}
	return nil
}
