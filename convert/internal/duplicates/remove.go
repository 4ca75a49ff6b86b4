package duplicates

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

var otherCopyNote = formats.Info.Note("other-copy", "outline that was trimmed in place of its copy, which must stay")

// Remove leaves one copy of each stretch, as far as the destination lets its shapes be trimmed. Where a shape cannot
// lose its copy, a second pass takes the other one.
func Remove(ctx context.Context, d *draft.Draft) error {
	for _, s := range d.Spaces {
		r := removal{space: s, distance: d.Budget.Touching() / s.Scale, keepsLater: d.Output.Paints(), fixed: map[int]bool{}}
		err := r.pass(ctx)
		if err == nil && len(r.fixed) > 0 {
			r.trimmed = 0
			err = r.pass(ctx)
			d.Notes.Put(otherCopyNote, r.trimmed)
		}
		if err != nil {
			return err
		}
		s.Moved = s.Prune(s.Moved)
	}
	return nil
}

// removal is the work on one space.
type removal struct {
	space    *draft.Space
	distance float64 // within which curves lie on each other
	// keepsLater is for a picture, in which the later copy hides the earlier one, and may hide what lies between them.
	keepsLater bool
	fixed      map[int]bool // the shapes that could not lose their duplicates
	trimmed    int          // shapes that have lost a part
}

func (r *removal) pass(ctx context.Context) error {
	s := r.space
	all := s.List(draft.ToFindDuplicates, func(c *md.Curve) bool { return !draft.IsEmptied(*c) && draft.HasLength(c) })
	if err := all.CheckMemory(); err != nil {
		return err
	}
	if r.keepsLater {
		all.Reverse()
	}
	isFixed := func(curve int) bool { return r.fixed[int(all.Shapes[curve])] }
	found, err := network.DoublesAround(ctx, all.Curves, all.Family, isFixed, r.distance)
	if err != nil || len(found) == 0 {
		return err
	}
	byCurve := map[*md.Curve][]network.Double{}
	for _, duplicate := range found {
		c := all.Curves[duplicate.Curve]
		byCurve[c] = append(byCurve[c], duplicate)
	}
	var covered []int // for each fill whose outlines are all duplicates, one of its curves
	kept := newFills(r.distance)
	for i, shape := range all.Shapes {
		if i > 0 && shape == all.Shapes[i-1] {
			continue
		}
		curves := *s.Curves(int(shape))
		rest, own := without(curves, byCurve)
		isFill := s.IsFilled(int(shape)) && slices.ContainsFunc(curves, canEnclose)
		switch {
		case !isFill:
			r.trim(int(shape), rest, own)
		case own != nil && rest == nil && !isFixed(i):
			covered = append(covered, i)
		default:
			kept.add(all.Family(i), curves)
			r.refuse(int(shape), own)
		}
	}
	for _, i := range covered { // Its neighbours' outlines may cover a fill's, so it goes only if another has its area.
		shape := int(all.Shapes[i])
		curves := *s.Curves(shape)
		_, own := without(curves, byCurve)
		if !kept.hasCopyOf(all.Family(i), curves) || !r.trim(shape, nil, own) {
			kept.add(all.Family(i), curves)
			r.refuse(shape, own)
		}
	}
	return nil
}

func canEnclose(c md.Curve) bool { return len(c.Points) > 2 }

// trim gives a shape what is left of it without some duplicates, if the destination allows that.
func (r *removal) trim(shape int, rest []md.Curve, duplicates []network.Double) bool {
	if duplicates == nil || r.fixed[shape] || !r.space.Trim(shape, duplicates, rest == nil) {
		r.refuse(shape, duplicates)
		return false
	}
	if rest != nil {
		r.trimmed++
	}
	*r.space.Curves(shape) = append(rest, md.Curve{}) // The emptied curve tells Prune of a shape that has lost all.
	return true
}

// refuse records that a shape keeps its duplicates, if it has any.
func (r *removal) refuse(shape int, duplicates []network.Double) {
	if duplicates != nil {
		r.fixed[shape] = true
	}
}

// without returns what is left of some curves without their duplicates, and those duplicates.
func without(curves []md.Curve, byCurve map[*md.Curve][]network.Double) (rest []md.Curve, own []network.Double) {
	for k, c := range curves {
		if found := byCurve[&curves[k]]; found != nil {
			rest = append(rest, network.Without(c, found)...)
			own = append(own, found...)
		} else if !draft.IsEmptied(c) {
			rest = append(rest, c)
		}
	}
	return rest, own
}
