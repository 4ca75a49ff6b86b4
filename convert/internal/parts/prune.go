package parts

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
)

var (
	smallPartNote  = formats.Info.Note("small", "part that is smaller than {}, left out", "smallest")
	smallHoleNote  = formats.Info.Note("small", "hole that is smaller than {}, left out", "smallest")
	filledHoleNote = formats.Info.Note("hole-filled", "hole that was filled")
	islandNote     = formats.Info.Note("hole-filled", "part that lay in a hole that was filled, left out")
)

// dropSmall leaves out the parts and the holes whose boxes are less than a length across, both ways.
func (p *plan) dropSmall(context.Context) error {
	least := p.d.Budget.Resolve(p.Smallest)
	if least == 0 {
		return nil
	}
	isSmall := func(outline draft.Item) bool {
		size := outline.Curves[0].Bounds().Size()
		return max(size.X, size.Y) < least
	}
	for _, b := range p.bodies {
		if isSmall(b.outlines[0]) {
			b.isDropped = true
			p.d.Notes.Put(smallPartNote, b.parts, wording.Place(draft.PlaceOf(b.outlines[0].Shape)))
			continue
		}
		var small []draft.Item
		small, b.outlines = split(b.outlines, func(k int) bool { return isSmall(b.outlines[k]) })
		for _, hole := range small {
			p.d.Notes.Put(smallHoleNote, 1, wording.Place(draft.PlaceOf(hole.Shape)))
		}
	}
	p.removeDropped()
	return nil
}

// removeDropped takes away the bodies that are not to be cut, with the paths that are only theirs.
func (p *plan) removeDropped() {
	isDropped := func(b *body) bool { return b.isDropped }
	p.bodies = slices.DeleteFunc(p.bodies, isDropped)
	p.paths = slices.DeleteFunc(p.paths, func(path *path) bool {
		hadBodies := len(path.bodies) > 0
		path.bodies = slices.DeleteFunc(slices.Clone(path.bodies), isDropped)
		return hadBodies && len(path.bodies) == 0
	})
}

// fillHoles leaves only outer outlines. An area in the hole of another look is a layer of its own, and stays.
func (p *plan) fillHoles(ctx context.Context) error {
	if !p.FillsHoles {
		return nil
	}
	parents, err := p.parents(ctx)
	if err != nil {
		return err
	}
	lookOf := func(b *body) draft.Look { return draft.LookOf(b.outlines[0].Layer, b.outlines[0].Style, draft.AsLines) }
	for k, b := range p.bodies {
		for parent := parents[k]; parent >= 0 && !b.isDropped; parent = parents[parent] {
			outer := p.bodies[parent]
			b.isDropped = !b.isArea || !outer.isArea || lookOf(b) == lookOf(outer)
		}
	}
	for _, b := range p.bodies {
		var holes []draft.Item
		holes, b.outlines = split(b.outlines, func(k int) bool { return isHole(b.outlines[k]) })
		if b.isDropped {
			p.d.Notes.Put(islandNote, b.parts)
		} else {
			p.d.Notes.Put(filledHoleNote, len(holes))
		}
	}
	p.removeDropped()
	return nil
}
