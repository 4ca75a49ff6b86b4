package convert

import (
	"context"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

const removedNote = "stretch that lay on another and was removed, %s in all"

// removeDuplicates leaves one copy of whatever lies on top of something of the same layer and style.
// A filled shape needs all its outlines, so it goes only if all of it is a copy.
func removeDuplicates(ctx context.Context, d *draft, p *plan) error {
	byCurve, err := listCurves(d.drawing, everyCurve, true).doubles(ctx, p.budget.together())
	if err != nil {
		return err
	}
	var removed []network.Double
	for i := range d.drawing.Shapes {
		s := &d.drawing.Shapes[i]
		rest, own := without(s.Curves, byCurve)
		if filled := s.Style != nil && s.Style.Fill.Opacity > 0; own == nil || filled && rest != nil {
			continue
		}
		s.Curves, removed = append(rest, md.Curve{}), append(removed, own...)
	}
	d.moved = dropTaken(d.drawing, d.moved)
	noteDoubles(d.notes, d.drawing.Units, removed, formats.Info, removedNote)
	return nil
}

// doubles returns each curve's.
func (l *curveList) doubles(ctx context.Context, reach float64) (map[*md.Curve][]network.Double, error) {
	if err := l.checkRoomToSearch(); err != nil {
		return nil, err
	}
	doubles, err := network.Doubles(ctx, l.curves, l.family, reach)
	byCurve := map[*md.Curve][]network.Double{}
	for _, double := range doubles {
		byCurve[l.curves[double.Curve]] = append(byCurve[l.curves[double.Curve]], double)
	}
	return byCurve, err
}

// without returns what is left of some curves without their doubles, and those.
func without(curves []md.Curve, byCurve map[*md.Curve][]network.Double) (rest []md.Curve, own []network.Double) {
	for k, c := range curves {
		if found := byCurve[&curves[k]]; found != nil {
			rest, own = append(rest, network.Without(c, found)...), append(own, found...)
		} else {
			rest = append(rest, c)
		}
	}
	return rest, own
}
