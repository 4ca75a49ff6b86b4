package parts

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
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
	rank   int // as in region.Cut
	bodies []*body
}

func isHole(outline draft.Item) bool { return outline.Curves[0].Bezier().SignedArea() < 0 }

func (b *body) region() region.Region {
	return region.Region{Outlines: curvesOf(b.outlines), Rule: region.Positive}
}

// keepsLines reports whether the lines are cut as they were drawn, and not as the outlines of their bodies.
func (p *plan) keepsLines() bool { return !p.needsSides() }

func (p *plan) makeBodies(ctx context.Context) error {
	p.addBodiesOfLines()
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
	return err
}

var (
	commonNote = formats.Warning.Note("common-line",
		"line with a part on each side, which leaves no room for a kerf and is cut as drawn; {} leaves out lines that are only marks", "cut")
	openNote = formats.Warning.Note("open-cut",
		"line that cuts nothing out, so that it has no waste side and stays as drawn; {} closes gaps", "join")
	strayNote = formats.Warning.Note("open-cut",
		"open line that lies on no part, and is taken to be a mark; {} closes gaps, and {} says what is cut", "join", "cut")
)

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

// addPaths adds what is cut of a line beside the outlines of the bodies.
func (p *plan) addPaths(line draft.Item, cut region.Cut) {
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
	rank := cut.Rank
	if !p.keepsLines() { // Outlines have odd ranks, and what is left of a line must come before the outline that has the rest.
		rank += rank % 2
	}
	var bodies []*body
	for _, k := range cut.Bodies {
		bodies = append(bodies, p.bodies[k])
	}
	for _, it := range whatRemains(line, remainder) {
		it.Curves[0], _ = join.Closed(it.Curves[0], p.d.Budget.Noise()) // It may have run on past its start.
		p.paths = append(p.paths, &path{it, rank, bodies})
	}
	isStraight := len(line.Curves[0].Points) == 2
	switch {
	case cut.Common.Length > p.tolerance:
		p.doubts.Put(commonNote, 1, wording.Place(cut.Common.At))
	case cut.Stray.Length > p.tolerance:
		p.doubts.Put(openNote, 1, wording.Place(cut.Stray.At))
	case cut.Slit.Length > p.tolerance && !isStraight: // It may be a hole that a gap leaves open.
		p.doubts.Put(openNote, 1, wording.Place(cut.Slit.At))
	}
}

// doubtStrayMarks records the open lines that were taken for marks and lie on nothing. They may be an outline with a gap.
func (p *plan) doubtStrayMarks(ctx context.Context) error {
	guessed, _ := split(p.marks, func(i int) bool {
		it := p.marks[i]
		return it.Role == draft.NoRole && !draft.HasFill(it.Style) && !it.Style.Dashed() && !it.Curves[0].Closed
	})
	if len(guessed) == 0 || !p.tellsDoubts() {
		return nil
	}
	for _, material := range []region.Region{p.material(), {Outlines: curvesOf(p.fills), Rule: region.EvenOdd}} {
		var firsts []md.Curve
		for _, it := range guessed {
			firsts = append(firsts, it.Curves[0])
		}
		on, err := region.ClipCurves(ctx, p.tolerance, firsts, material, region.Inside)
		if err != nil {
			return err
		}
		guessed, _ = split(guessed, func(i int) bool { return !on[i].Whole && on[i].Parts == nil })
	}
	for _, it := range guessed {
		p.doubts.Put(strayNote, 1, wording.Place(draft.PlaceOf(it.Shape)))
	}
	return nil
}

// warnOfBorders tells of the borders between areas of different looks, which are on the outlines of both.
func (p *plan) warnOfBorders(ctx context.Context) error {
	if !p.HasRoles || p.ColoursApart || p.PartsApart || p.d.Output.Solid || looksAmong(p.fills) < 2 {
		return nil
	}
	doubles, err := network.Doubles(ctx, pointersTo(curvesOf(p.fills)), func(int) int { return 0 }, p.d.Budget.Touching())
	total := 0.0
	for _, d := range doubles {
		total += d.Length
	}
	text := "border between two colours or layers, so that " + wording.Length(total, p.d.Drawing.Units) +
		" in all is cut twice; {} cuts it once, and {} gives each colour a file"
	for _, d := range doubles {
		p.d.Notes.Put(formats.Warning.Note("border", text, "cut all", "split colour"), 1, wording.Place(d.At))
	}
	return err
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
