package parts

import (
	"cmp"
	"context"
	"math"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// batch is the bodies that are offset as one, and what becomes of them.
type batch struct {
	bodies   []*body
	outlines []draft.Item // of all of them
	result   region.OffsetResult
	lost     *geom.Point // This is where the offset has lost a slit or a neck, if it has.
}

// batches returns one for each body, or for each area if its pieces grow together.
func (p *plan) batches() (all []*batch) {
	byArea := map[int]*batch{}
	for _, b := range p.bodies {
		area := b.outlines[0].Index
		own := new(batch)
		if p.Gathers && b.isArea {
			own = cmp.Or(byArea[area], own)
			byArea[area] = own
		}
		if own.bodies == nil {
			all = append(all, own)
		}
		own.bodies = append(own.bodies, b)
		own.outlines = append(own.outlines, b.outlines...)
	}
	return all
}

var (
	lostDetailNote = formats.Warning.Note("vanished", "slit or neck that is too narrow for the offset, and is lost")
	tooNearNote    = formats.Warning.Note("too-near",
		"place where two parts are too near for the kerf, so that the cut of each spoils the other; {} makes one part of them", "overlaps silhouette")
)

// addKerf moves the outlines of each body to their waste side.
func (p *plan) addKerf(ctx context.Context) error {
	isAllMarked := len(p.bodies) == 0 && len(p.Mark) > 0
	if p.offset == 0 || isAllMarked {
		return nil
	}
	if len(p.bodies) == 0 {
		p.d.Notes.Put(areas.NoAreaNote, 1)
		return nil
	}
	if !p.HasRoles { // With roles, the summary has the marks.
		p.d.Notes.Put(areas.NotOffsetNote, len(p.paths)+len(p.marks))
	}
	batches := p.batches()
	if err := parallel.Each(ctx, len(batches), func(k int) error { return p.grow(ctx, batches[k]) }); err != nil {
		return err
	}
	results := make([]region.OffsetResult, len(batches))
	for k, b := range batches {
		results[k] = b.result
		if b.lost != nil {
			p.d.Notes.Put(lostDetailNote, 1, wording.Place(*b.lost))
		}
	}
	if err := areas.NoteOffset(p.d.Notes, results, p.offset, p.d.Drawing.Units); err != nil {
		return err
	}
	for _, b := range batches {
		if err := p.replaceOutlines(ctx, b); err != nil {
			return err
		}
	}
	p.removeDropped()
	return p.warnOfCollisions(ctx)
}

// grow offsets a batch, within what the earlier stages have left of the tolerance.
func (p *plan) grow(ctx context.Context, b *batch) (err error) {
	source := region.Region{Outlines: curvesOf(b.outlines), Rule: region.Positive}
	b.result, err = region.Offset(ctx, p.tolerance, source, p.offset, p.Corners)
	growsTogether := p.Gathers && b.bodies[0].isArea
	isKerf := p.HasRoles && !growsTogether
	if err != nil || !isKerf || b.result.Vanished != nil || b.result.Outlines == nil {
		return err
	}
	b.lost, err = p.findLostDetail(ctx, source.Outlines, b.result)
	return err
}

// findLostDetail returns a place where an offset has closed a slit or parted a neck, or nil.
func (p *plan) findLostDetail(ctx context.Context, sources []md.Curve, result region.OffsetResult) (*geom.Point, error) {
	// A corner of 11.5° draws back by ten times the offset. What draws back farther was no corner.
	reach := 10.5*math.Abs(p.offset) + p.tolerance
	offsets := make([][]md.Curve, len(sources))
	for k, outline := range result.Outlines {
		offsets[result.Sources[k]] = append(offsets[result.Sources[k]], outline)
	}
	for k, own := range offsets {
		if len(own) == 0 { // It has run into another.
			return new(sources[k].Evaluator().At(0)), nil
		}
		before := sources[k].Bezier()
		var after bezier.Path
		for _, c := range own {
			after.Pieces = append(after.Pieces, c.Bezier().Pieces...)
		}
		// An offset that loses nothing changes the length by a circle, and a slit takes its two sides from that.
		expected := before.Length() + math.Copysign(2*math.Pi*p.offset, p.offset*before.SignedArea())
		isParted := len(own) > 1
		if !isParted && after.Length() > expected-reach {
			continue
		}
		farthest, err := distance.Hausdorff(ctx, before.Pieces, after.Pieces, distance.Accuracy{Absolute: math.Abs(p.offset) / 4})
		if err != nil || isParted || farthest.Lower > reach {
			return &farthest.At, err
		}
	}
	return nil, nil
}

// replaceOutlines gives the bodies of a batch their new outlines, each in the style of the one that most of it comes from.
func (p *plan) replaceOutlines(ctx context.Context, b *batch) error {
	moved := 0.0
	for _, it := range b.outlines {
		moved = max(moved, it.Moved)
	}
	var outlines []draft.Item
	for k, c := range b.result.Outlines {
		it := withCurve(b.outlines[b.result.Sources[k]], c, 0)
		it.Moved = moved + b.result.Deviation
		outlines = append(outlines, it)
	}
	if len(b.bodies) == 1 && outlines != nil {
		holes, outers := split(outlines, func(k int) bool { return isHole(outlines[k]) })
		b.bodies[0].outlines = append(outers, holes...)
		return nil
	}
	for _, old := range b.bodies {
		old.isDropped = true
	}
	if outlines == nil {
		return nil
	}
	area := outlines[0]
	area.Curves = b.result.Outlines
	pieces, err := p.piecesOf(ctx, area)
	p.bodies = append(p.bodies, pieces...)
	return err
}

// warnOfCollisions tells where the bodies of one job have grown into each other. The lines are one job, and each look of area another.
func (p *plan) warnOfCollisions(ctx context.Context) error {
	if p.offset < 0 || p.PartsApart || !p.HasRoles {
		return nil
	}
	var jobs [][]region.Region
	numbers := map[draft.Look]int32{}
	for _, b := range p.bodies {
		var look draft.Look
		if b.isArea {
			look = draft.LookOf(b.outlines[0].Layer, b.outlines[0].Style, draft.AsAreas)
		}
		number := int(edit.Number(numbers, look))
		if number > len(jobs) {
			jobs = append(jobs, nil)
		}
		jobs[number-1] = append(jobs[number-1], b.region())
	}
	for _, job := range jobs {
		if len(job) < 2 {
			continue
		}
		shared, err := region.Overlap(ctx, p.tolerance, job...)
		if err != nil {
			return err
		}
		for _, c := range shared.Outlines {
			if c.Bezier().SignedArea() > 0 {
				p.d.Notes.Put(tooNearNote, 1, wording.Place(c.Evaluator().At(0)))
			}
		}
	}
	return nil
}
