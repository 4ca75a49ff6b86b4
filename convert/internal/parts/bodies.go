package parts

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/cutout"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// body is a part, or several that have common lines.
type body struct {
	outlines []draft.Item // Each has one curve, with the material on its left unless the body is as drawn.
	isArea   bool         // Its outlines are those of one filled shape.
	// isAsDrawn marks an area whose outlines may cross, and run either way. They are sorted from the largest.
	isAsDrawn bool
	depth     int
	parts     int
	// place is its outer outline before any kerf, which says what it lies in. After a kerf, near outlines may cross.
	place md.Curve
	// isDropped is set if it is not to be cut after all.
	isDropped bool
}

// path is a cut that is no outline of a body. If the bodies are cut as they were drawn, that is every line.
type path struct {
	draft.Item
	rank   rank
	bodies []*body
}

// rank says when a cut is made, the highest first. The zero rank frees nothing.
type rank struct {
	depths int // as cutout.Cut's Rank
	layer  int // as in cutout.Turn
}

func (r rank) compare(other rank) int {
	return cmp.Or(cmp.Compare(r.depths, other.depths), cmp.Compare(r.layer, other.layer))
}

func (r rank) freesAny() bool { return r != rank{} }

func isHole(outline draft.Item) bool { return outline.Curves[0].Bezier().SignedArea() < 0 }

func (b *body) region() region.Region {
	return region.Region{Outlines: curvesOf(b.outlines), Rule: region.Positive}
}

// keepsLines reports whether the lines are cut as they were drawn, and not as the outlines of their bodies.
func (p *plan) keepsLines() bool { return !p.needsSides() && !p.splitsLines }

func (p *plan) makeBodies(ctx context.Context) error {
	isTrapped := func(c cutout.Cut) bool { return c.OnceTurn.Trapped }
	p.splitsLines = p.Orders && !p.KeepsDoubles && slices.ContainsFunc(p.division.Cuts, isTrapped)
	p.addBodiesOfLines()
	p.doubtPartsInOpenLines()
	if err := p.doubtStrayMarks(ctx); err != nil {
		return err
	}
	if err := p.warnOfBorders(ctx); err != nil {
		return err
	}
	pieces := make([][]*body, len(p.fills))
	err := parallel.Each(ctx, len(p.fills), func(i int) (err error) {
		pieces[i], err = p.bodiesOfArea(ctx, p.fills[i])
		return err
	})
	for _, own := range pieces {
		if own == nil {
			p.d.Notes.Put(areas.CoveredNote, 1)
		}
		p.bodies = append(p.bodies, own...)
	}
	p.warnOfHairlines()
	return err
}

func (p *plan) addBodiesOfLines() {
	moved := 0.0 // An outline may be made of any of the lines.
	for _, line := range p.lines {
		moved = max(moved, line.Moved)
	}
	for _, found := range p.division.Bodies {
		b := &body{depth: found.Depth, parts: found.Parts, place: found.Outlines[0]}
		for k, outline := range found.Outlines {
			it := withCurve(p.lines[found.Sources[k]], outline, 0)
			if !found.Unchanged {
				it.Moved = moved
			}
			it.Moved += found.Deviation
			b.outlines = append(b.outlines, it)
		}
		p.bodies = append(p.bodies, b)
	}
	for i, cut := range p.division.Cuts {
		p.addPaths(p.lines[i], cut)
	}
}

// An outline that has moved would leave such a piece behind, where it would only pierce the part.
var remnantNote = formats.Info.Note("small", "loop or stub on an outline that is smaller than the kerf, left out")

// addPaths adds what is cut of a line beside the outlines of the bodies.
func (p *plan) addPaths(line draft.Item, cut cutout.Cut) {
	remainder := cut.Inner
	switch {
	case p.keepsLines() && p.KeepsDoubles:
		remainder = region.Remainder{Whole: true}
	case p.keepsLines():
		remainder = cut.Once
	}
	if cut.Doubled.Length > p.tolerance && !remainder.Whole && !p.PartsApart {
		p.noteRemoved(cut.Doubled)
	}
	var bodies []*body
	for _, k := range cut.Bodies {
		bodies = append(bodies, p.bodies[k])
	}
	when, isTrapped := p.rankOf(cut, bodies)
	if isTrapped && p.Orders {
		p.d.Notes.Put(trappedNote, 1, wording.Place(draft.PlaceOf(line.Shape)))
	}
	pieces := whatRemains(line, remainder)
	remnants, pieces := split(pieces, func(i int) bool {
		return !remainder.Whole && pieces[i].Curves[0].Bounds().Diagonal() < 2*math.Abs(p.offset)
	})
	for _, it := range remnants {
		p.d.Notes.Put(remnantNote, 1, wording.Place(draft.PlaceOf(it.Shape)))
	}
	for _, it := range pieces {
		it.Curves[0], _ = join.Closed(it.Curves[0], p.d.Budget.Noise()) // It may have run on past its start.
		p.paths = append(p.paths, &path{it, when, bodies})
	}
	if remnants == nil || pieces != nil {
		p.doubtCut(line.Curves[0], cut)
	}
}

// rankOf returns that of what is cut of a line. Outlines have odd depths. The lines that free the parts of a body get the
// even one between its holes and its outline, and only their layers tell them apart.
func (p *plan) rankOf(cut cutout.Cut, bodies []*body) (r rank, isTrapped bool) {
	turn := cut.InnerTurn
	if p.keepsLines() {
		turn = cut.OnceTurn
	}
	r = rank{cut.Rank + cut.Rank%2, turn.Layer}
	for _, b := range bodies {
		if cut.Common.Length > 0 {
			r.depths = min(r.depths, 2*b.depth)
		}
	}
	return r, turn.Trapped
}

// bodiesOfArea returns each piece of an area with its holes. One whose outlines may cross stays whole, unless its sides matter.
func (p *plan) bodiesOfArea(ctx context.Context, it draft.Item) (bodies []*body, err error) {
	staysWhole := p.d.Output.Solid && p.offset == 0 && !p.FillsHoles && p.Smallest.Value == 0 && !p.PartsApart
	if !p.AreTrimmed && (!p.needsSides() || staysWhole) {
		return []*body{wholeBody(it)}, nil
	}
	if it, err = p.cleaned(ctx, it); err != nil {
		return nil, err
	}
	return p.piecesOf(ctx, it)
}

// wholeBody returns an area as one body, as it was drawn.
func wholeBody(it draft.Item) *body {
	curves := slices.Clone(it.Curves)
	slices.SortStableFunc(curves, func(x, y md.Curve) int { return cmp.Compare(y.Bounds().Diagonal(), x.Bounds().Diagonal()) })
	b := &body{isArea: true, isAsDrawn: true, depth: 1, parts: 1, place: curves[0]}
	for _, c := range curves {
		b.outlines = append(b.outlines, withCurve(it, c, 0))
	}
	return b
}

// piecesOf returns the bodies of an area whose outlines are closed and do not cross.
func (p *plan) piecesOf(ctx context.Context, it draft.Item) (bodies []*body, err error) {
	nestings, err := region.Nest(ctx, p.d.Budget.Noise(), it.Curves)
	if err != nil {
		return nil, err
	}
	for _, piece := range region.Pieces(it.Curves, nestings) {
		b := &body{isArea: true, depth: 1, parts: 1, place: piece.Outlines[0]}
		for _, c := range piece.Outlines {
			b.outlines = append(b.outlines, withCurve(it, c, 0))
		}
		bodies = append(bodies, b)
	}
	return bodies, nil
}

// parents returns, for each body, the nearest one whose outer outline goes round it, or −1.
func (p *plan) parents(ctx context.Context) ([]int, error) {
	places := make([]md.Curve, len(p.bodies))
	for k, b := range p.bodies {
		places[k] = b.place
	}
	nestings, err := region.Nest(ctx, p.d.Budget.Touching(), places)
	parents := make([]int, len(nestings))
	for k, n := range nestings {
		parents[k] = n.Parent
	}
	return parents, err
}
