// Package duplicates has the steps that remove, or warn of, the stretches that lie on others of the same layer and style.
package duplicates

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Find returns the duplicates among some curves, which touch within a distance.
func Find(ctx context.Context, l *draft.List, distance float64) ([]network.Double, error) {
	if err := l.CheckMemory(); err != nil {
		return nil, err
	}
	return network.Doubles(ctx, l.Curves, l.Family, distance)
}

// Remove leaves one copy of each stretch, as far as the destination lets its shapes be trimmed.
func Remove(ctx context.Context, d *draft.Draft) error {
	for _, s := range d.Spaces {
		all := s.List(draft.ToFindDuplicates, draft.HasLength)
		found, err := Find(ctx, all, d.Budget.Touching()/s.Scale)
		if err != nil {
			return err
		}
		byCurve := map[*md.Curve][]network.Double{}
		for _, duplicate := range found {
			c := all.Curves[duplicate.Curve]
			byCurve[c] = append(byCurve[c], duplicate)
		}
		for shape := range s.Len() {
			curves := s.Curves(shape)
			rest, own := without(*curves, byCurve)
			if own != nil && s.Trim(shape, own, rest == nil) {
				*curves = append(rest, md.Curve{}) // The emptied curve tells Prune of a shape that has lost all.
			}
		}
		s.Moved = s.Prune(s.Moved)
	}
	return nil
}

// without returns what is left of some curves without their duplicates, and those duplicates.
func without(curves []md.Curve, byCurve map[*md.Curve][]network.Double) (rest []md.Curve, own []network.Double) {
	for k, c := range curves {
		found := byCurve[&curves[k]]
		if found == nil {
			rest = append(rest, c)
			continue
		}
		rest = append(rest, network.Without(c, found)...)
		own = append(own, found...)
	}
	return rest, own
}

// NoteRemoved tells of the duplicates whose removal the destination has accepted.
func NoteRemoved(_ context.Context, d *draft.Draft) error {
	text := "stretch that lay on another and was removed, " + totalLength(d, d.Removed) + " in all"
	noteEach(d, formats.Info.Note("duplicate-removed", text), d.Removed)
	return nil
}

// Warn tells of the duplicates that would be cut twice.
func Warn(ctx context.Context, d *draft.Draft) error {
	found, err := Find(ctx, d.Spaces[0].List(draft.ToFindDuplicates, draft.HasLength), d.Budget.Touching())
	text := "stretch that lies on another, so that " + totalLength(d, found) + " in all would be cut twice; {} leaves one copy"
	noteEach(d, formats.Warning.Note("duplicate", text, "duplicates remove"), found)
	return err
}

func totalLength(d *draft.Draft, duplicates []network.Double) string {
	total := 0.0
	for _, duplicate := range duplicates {
		total += duplicate.Length
	}
	return wording.Length(total, d.Drawing.Units)
}

func noteEach(d *draft.Draft, kind formats.Note, duplicates []network.Double) {
	for _, duplicate := range duplicates {
		d.Notes.Put(kind, 1, wording.Place(duplicate.At))
	}
}
