// Package duplicates has the steps that remove, or warn of, the stretches that lie on others of the same layer and style.
package duplicates

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/network"
)

// Find returns all that is drawn, and the duplicates in it.
func Find(ctx context.Context, d *draft.Draft) (*draft.Drawn, []network.Double, error) {
	all, err := d.Drawn(draft.HasLength)
	if err == nil {
		err = all.CheckMemory()
	}
	if err != nil {
		return nil, nil, err
	}
	found, err := network.Doubles(ctx, all.Curves, all.Family, d.Budget.Touching())
	return all, found, err
}

// Warn tells of the duplicates that would be cut twice.
func Warn(ctx context.Context, d *draft.Draft) error {
	all, found, err := Find(ctx, d)
	if err != nil {
		return err
	}
	found = slices.DeleteFunc(found, func(x network.Double) bool { return all.Obstacle(x.Curve) == draft.NotChosen })
	text := "stretch that lies on another, so that " + totalLength(d, found) + " in all would be cut twice; {} leaves one copy"
	noteEach(d, formats.Warning.Note("duplicate", text, "duplicates remove"), found)
	return nil
}

// WarnOfRest tells of the duplicates that Remove has had to leave: how much, where and why.
func WarnOfRest(ctx context.Context, d *draft.Draft) error {
	all, found, err := Find(ctx, d)
	if err != nil {
		return err
	}
	byReason := map[string][]network.Double{}
	for _, duplicate := range found {
		reason := cmp.Or(all.Obstacle(duplicate.Curve), draft.NotAlike)
		byReason[reason] = append(byReason[reason], duplicate)
	}
	delete(byReason, draft.NotChosen)
	for _, reason := range slices.Sorted(maps.Keys(byReason)) {
		text := "stretch that lies on another, " + totalLength(d, byReason[reason]) + " in all, left since " + reason
		noteEach(d, formats.Warning.Note("duplicate-left", text), byReason[reason])
	}
	return nil
}

// NoteRemoved tells of the duplicates whose removal the destination has accepted.
func NoteRemoved(_ context.Context, d *draft.Draft) error {
	text := "stretch that lay on another and was removed, " + totalLength(d, d.Removed) + " in all"
	noteEach(d, formats.Info.Note("duplicate-removed", text), d.Removed)
	return nil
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
