package convert

import (
	"context"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// removeDuplicates leaves one copy of whatever lies on top of something of the same layer and style.
// A filled shape needs all its outlines, so it goes only if all of it is a copy.
func removeDuplicates(ctx context.Context, d *draft, p *plan) error {
	all := listCurves(d.drawing, everyCurve, true)
	doubles, err := network.Doubles(ctx, all.curves, all.family, p.budget.together())
	if err != nil {
		return err
	}
	byCurve := map[*md.Curve][]network.Double{}
	for _, double := range doubles {
		byCurve[all.curves[double.Curve]] = append(byCurve[all.curves[double.Curve]], double)
	}
	var removed []network.Double
	for i := range d.drawing.Shapes {
		s := &d.drawing.Shapes[i]
		var rest []md.Curve
		var own []network.Double
		for k, c := range s.Curves {
			if found := byCurve[&s.Curves[k]]; found != nil {
				rest, own = append(rest, network.Without(c, found)...), append(own, found...)
			} else {
				rest = append(rest, c)
			}
		}
		if filled := s.Style != nil && s.Style.Fill.Opacity > 0; own == nil || filled && rest != nil {
			continue
		}
		s.Curves, removed = append(rest, md.Curve{}), append(removed, own...)
	}
	d.moved = dropTaken(d.drawing, d.moved)
	noteDoubles(d, removed, formats.Info, "stretch that lay on another and was removed, %s in all")
	return nil
}
