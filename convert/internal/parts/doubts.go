package parts

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/cutout"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
	"github.com/mdspline/mdspline/kernel/region"
)

var (
	commonNote = formats.Warning.Note("common-line",
		"line with a part on each side, which leaves no room for a kerf and is cut as drawn; {} leaves out lines that are only marks", "cut")
	openNote = formats.Warning.Note("open-cut",
		"line that cuts nothing out, so that it has no waste side and stays as drawn; {} closes gaps", "join")
	strayNote = formats.Warning.Note("open-cut",
		"open line that lies on no part, and is taken to be a mark; {} closes gaps, and {} says what is cut", "join", "cut")
	inWasteNote = formats.Info.Note("open-cut",
		"closed line that runs through the waste where it meets another, and is cut there as drawn")
	amongOpenNote = formats.Warning.Note("role",
		"closed line among open ones, which has the kerf of a part but may be a hole; {} closes gaps, and holding tabs too", "join")
	trappedNote = formats.Warning.Note("order",
		"line that crosses others so that some of it is cut on a piece that is free, in any order; {} leaves out lines that are only marks", "cut")
	hairlineNote = formats.Warning.Note("thin-area",
		"fill that is as thin as a line, and is cut along both its edges; draw it as a stroke to cut it once")
)

// doubtCut records what a line does beside bounding a part.
func (p *plan) doubtCut(line md.Curve, cut cutout.Cut) {
	isStraight := len(line.Points) == 2
	switch {
	case cut.Common.Length > p.tolerance:
		p.doubts.Put(commonNote, 1, wording.Place(cut.Common.At))
	case cut.Stray.Length > p.tolerance && line.Closed:
		p.doubts.Put(inWasteNote, 1, wording.Place(cut.Stray.At))
	case cut.Stray.Length > p.tolerance:
		p.doubts.Put(openNote, 1, wording.Place(cut.Stray.At))
	case cut.Slit.Length > p.tolerance && !isStraight: // It may be a hole that a gap leaves open.
		p.doubts.Put(openNote, 1, wording.Place(cut.Slit.At))
	}
}

// doubtPartsInOpenLines records the parts that lie among lines which cut nothing out. If those are an outline with
// gaps or holding tabs, the parts are its holes.
func (p *plan) doubtPartsInOpenLines() {
	box := geom.EmptyBox()
	for i, cut := range p.division.Cuts {
		if cut.Rank == 0 && len(cut.Bodies) == 0 && cut.Stray.Length > p.tolerance {
			box = box.Union(p.lines[i].Curves[0].Bounds())
		}
	}
	for _, b := range p.bodies {
		if b.depth == 1 && !box.Empty() && holds(box, b.place.Bounds()) {
			p.doubts.Put(amongOpenNote, 1, wording.Place(b.place.Evaluator().At(0)))
		}
	}
}

// warnOfHairlines tells of the areas that are rings as thin as a line, as a stroke is once a drawing program has expanded it.
func (p *plan) warnOfHairlines() {
	const widest = 0.3 // mm
	for _, b := range p.bodies {
		if !p.HasRoles || !b.isArea || len(b.outlines) < 2 || !p.d.Drawing.Units.Physical() {
			continue
		}
		outlines := curvesOf(b.outlines)
		length := 0.0
		for _, c := range outlines {
			length += c.Bezier().Length()
		}
		if width := 2 * areaOf(outlines) / length; width*p.d.Drawing.Units.Millimetres() <= widest {
			p.d.Notes.Put(hairlineNote, 1, wording.Place(b.place.Evaluator().At(0)))
		}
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
	if !p.HasRoles || p.ColoursApart || p.PartsApart || p.d.Output.Solid || len(p.fills) == 0 {
		return nil
	}
	outlines := p.material().Outlines // A plate with lines on it is among these.
	if len(outlines) == 0 && looksAmong(p.fills) < 2 {
		return nil
	}
	outlines = append(outlines, curvesOf(p.fills)...)
	doubles, err := network.Doubles(ctx, pointersTo(outlines), func(int) int { return 0 }, p.d.Budget.Touching())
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
