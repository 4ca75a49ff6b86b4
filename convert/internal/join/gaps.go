package join

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/network"
)

// gap is a joint of a chain at which two ends do not meet.
type gap struct {
	at     geom.Point
	width  float64
	curves [2]int
}

// gapsOf returns a chain's gaps that are wider than some width.
func gapsOf(open *draft.List, chain []network.Leg, closed bool, width float64) (gaps []gap) {
	end := func(leg network.Leg, side int) geom.Point {
		if leg.Reversed {
			side = 1 - side
		}
		return endOf(open.Curves[leg.Stretch], side)
	}
	for k, leg := range chain {
		next := chain[(k+1)%len(chain)]
		g := gap{at: end(leg, 1), curves: [2]int{leg.Stretch, next.Stretch}}
		g.width = g.at.Dist(end(next, 0))
		if g.width > width && (closed || k+1 < len(chain)) {
			gaps = append(gaps, g)
		}
	}
	return gaps
}

// obstacle returns the reason for which a gap's ends could not be brought together, or "" if neither has one.
func (g gap) obstacle(open *draft.Drawn) string {
	reasons := []string{open.Obstacle(g.curves[0]), open.Obstacle(g.curves[1])}
	for _, reason := range [...]string{draft.NotChosen, draft.MustStay} { // The others do not keep an end from moving.
		if slices.Contains(reasons, reason) {
			return reason
		}
	}
	return ""
}

// GapNote returns the warning on an outline that a gap of some width leaves open.
func GapNote(width float64, unit formats.Unit) formats.Note {
	const margin = 1.01 // so that the advice still holds after it is rounded
	advice := wording.Typed(wording.RoundedUp(margin*width), unit)
	return formats.Warning.Note("gap", "outline that a gap leaves open; {} closes it", "join "+advice)
}

// WarnOfGaps names the gap to join that would close more outlines. A wider one is an opening that is meant.
func WarnOfGaps(_ context.Context, d *draft.Draft) error {
	const (
		ofDrawing = 0.003 // of its diagonal: 30 times the default tolerance
		ofOutline = 0.02  // of its diagonal
	)
	b := &d.Budget
	open, err := d.Drawn(draft.IsOpen)
	if err != nil || len(open.Curves) == 0 || ofDrawing*b.Diagonal <= b.Finest {
		return err
	}
	tried := slices.Max(append([]float64{b.RoundingGap()}, b.Gaps...))
	byWidth := func(a, b gap) int { return cmp.Compare(a.width, b.width) }
	var found []gap
	for chain, closed := range network.Chains(open.Curves, open.Family, b.GapsUpTo(ofDrawing*b.Diagonal), 0) {
		gaps := gapsOf(&open.List, chain, closed, tried)
		if !closed || gaps == nil {
			continue
		}
		box := geom.EmptyBox()
		for _, leg := range chain {
			box = box.Union(geom.BoxOf(open.Curves[leg.Stretch].Points...))
		}
		widest := slices.MaxFunc(gaps, byWidth)
		if widest.width < ofOutline*box.Diagonal() && widest.obstacle(open) != draft.NotChosen {
			found = append(found, widest)
		}
	}
	if found == nil {
		return nil
	}
	widest := slices.MaxFunc(found, byWidth).width
	note := GapNote(widest, d.Drawing.Units)
	if b.Given && widest > closingShare*b.Promised { // To close it would break the tolerance that was asked for.
		wider := "tolerance " + wording.Typed(wording.RoundedUp(widest/closingShare), d.Drawing.Units)
		note = formats.Warning.Note("gap", note.Template+", with {}", "join "+note.Settings[0].Value, wider)
	}
	for _, g := range found {
		d.Notes.Put(note, 1, wording.Place(g.at))
	}
	return nil
}

var apartNote = formats.Info.Note("kept-separate",
	"joint whose pieces meet but stay separate, since they are filled, referred to, painted differently or in different groups")

// WarnOfRest tells of the gaps that were to be joined, and that Pieces has had to leave: how wide, where and why.
func WarnOfRest(_ context.Context, d *draft.Draft) error {
	open, err := d.Drawn(draft.IsOpen)
	if err != nil {
		return err
	}
	for chain, closed := range network.Chains(open.Curves, open.Family, d.Budget.Gaps, 0) {
		for _, g := range gapsOf(&open.List, chain, closed, math.Inf(-1)) {
			reason := cmp.Or(g.obstacle(open), draft.NotAlike)
			switch {
			case reason == draft.NotChosen:
			case g.width <= d.Budget.RoundingGap():
				d.Notes.Put(apartNote, 1)
			default:
				note := formats.Warning.Note("gap-left", "gap that {} left open, since "+reason, "join")
				d.Notes.Put(note, 1, wording.Length(g.width, d.Drawing.Units)+" at "+wording.Place(g.at))
			}
		}
	}
	return nil
}
