package convert

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
)

// Readiness says whether a drawing can go to a cutter as it is. The counts are those that Cutting would find.
type Readiness struct {
	Ready bool `json:"ready"`
	Parts int  `json:"parts"`
	Holes int  `json:"holes"`
	Marks int  `json:"marks"`
	// Reasons holds each reason why it is not ready, with the option that mends it, if one does.
	Reasons []formats.Note `json:"reasons"`
}

var (
	noPartsReason  = formats.Warning.Note("no-area", "nothing is cut out")
	notFlatReason  = formats.Warning.Note("not-flat", "the drawing is not flat; {} drops z, and {} turns a tilted plane flat", "project", "lay-flat")
	tooLargeReason = formats.Warning.Note("tangled", "the drawing is too large for a quick search for its parts; {} finds them", "for cutting")
	noSizeReason   = formats.Warning.Note("no-unit", "the drawing has no physical size; {} or {} gives it one", "units", "width")
	otherDPIReason = formats.Warning.Note("other-dpi", "its program counts another number of px to the inch; {} goes by that", "for cutting")
	doubledReason  = formats.Warning.Note("duplicate", "stretch that would be cut twice; {} cuts it once", "for cutting")
	borderReason   = formats.Warning.Note("border", "stretch that is drawn in two colours or layers; {} cuts it once, and {} gives each a file",
		"cut all", "split colour")
	unseenReason   = formats.Warning.Note("hidden-outline", "outline that would be cut unseen; {} leaves what is seen", "for cutting")
	crossingReason = formats.Warning.Note("crossing", "place where two lines of one layer and style cross")
)

// readinessOf judges a drawing that has been chained and clipped, given what was noted in reading it and found in it.
func (o *Options) readinessOf(ctx context.Context, j *job, s *Summary) (Readiness, error) {
	var reasons formats.Notes
	for _, n := range s.Notes {
		if n.Level != formats.Info {
			reasons.Put(n, n.Count, n.Places...)
		}
	}
	switch {
	case slices.ContainsFunc(s.Notes, func(n formats.Note) bool { return n.Code == "other-dpi" }):
		reasons.Put(otherDPIReason, 1)
	case !j.Drawing.Units.Physical():
		reasons.Put(noSizeReason, 1)
	}
	for _, double := range s.Doubles {
		reasons.Put(doubledReason, 1, wording.Place(pointAt(double.At)))
	}
	for _, border := range s.Borders {
		reasons.Put(borderReason, 1, wording.Place(pointAt(border.At)))
	}
	for _, unseen := range s.Unseen {
		reasons.Put(unseenReason, 1, wording.Place(pointAt(unseen.At)))
	}
	for _, at := range s.CrossingsAt {
		reasons.Put(crossingReason, 1, wording.Place(pointAt(at)))
	}
	r, err := o.countParts(ctx, j, &reasons)
	r.Reasons = append([]formats.Note{}, reasons.List()...)
	r.Ready = len(r.Reasons) == 0
	return r, err
}

// countParts tries Cutting on a copy, and takes its warnings for reasons.
func (o *Options) countParts(ctx context.Context, j *job, reasons *formats.Notes) (Readiness, error) {
	const mostPoints = 300_000
	if j.Drawing.Bounds().Size().Z > j.Budget.Noise() {
		reasons.Put(notFlatReason, 1)
		return Readiness{}, nil
	}
	if j.Before.Points > mostPoints {
		reasons.Put(tooLargeReason, 1)
		return Readiness{}, nil
	}
	trial, err := Options{For: Cutting, Cut: o.Cut, Mark: o.Mark, Join: o.Join}.checked()
	if err != nil {
		return Readiness{}, err
	}
	drawing := *j.Drawing
	drawing.Loose = j.OfEntities
	cut, err := trial.seenCopy(ctx, &drawing, draft.Output{ToBeCut: true})
	if err != nil {
		return Readiness{}, err
	}
	// Only a kerf needs room beside a common line, and the others have reasons of their own.
	passedOver := []string{"common-line", "no-outlines", "no-area"}
	if slices.ContainsFunc(reasons.List(), func(n formats.Note) bool { return n.Code == borderReason.Code }) {
		passedOver = append(passedOver, borderReason.Code)
	}
	for _, n := range cut.Notes.List() {
		if n.Level == formats.Warning && !slices.Contains(passedOver, n.Code) {
			reasons.Put(n, n.Count, n.Places...)
		}
	}
	if cut.Parts.Count == 0 {
		reasons.Put(noPartsReason, 1)
	}
	return Readiness{Parts: cut.Parts.Count, Holes: cut.Parts.Holes, Marks: cut.Parts.Marks}, nil
}

// lines returns the verdict as lines of a summary.
func (r *Readiness) lines() []string {
	counts := fmt.Sprintf("%s, %s, %s", wording.Count(r.Parts, "part"), wording.Count(r.Holes, "hole"), wording.Count(r.Marks, "mark"))
	if r.Ready {
		return []string{"  to cut     ready: " + counts}
	}
	lines := []string{"  to cut     not ready: " + counts}
	for _, n := range r.Reasons {
		lines = append(lines, "             - "+strings.TrimPrefix(n.String(), string(formats.Warning)+": "))
	}
	return lines
}
