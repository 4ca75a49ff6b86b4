package inplace

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/compact"
)

var (
	wrongFormNote = formats.Warning.Note("wrong-form",
		"outline that was left as it is, and so is not of the form that was asked for")
	gapLeftNote = formats.Warning.Note("gap-left",
		"outline that {} left as it is, since its entity or element cannot hold the result", "join")
	pinnedNote = formats.Info.Note("kept-separate",
		"piece that a group or another object points to, and so is not chained to others")
	twinNote   = formats.Info.Note("duplicate-removed", "block or symbol that was placed twice in one spot, now placed once")
	copiedNote = formats.Info.Note("not-smaller", "the file would not get smaller, and was copied as it is")
)

func (to *destination) Accept(ctx context.Context) error {
	for _, s := range to.spaces {
		if err := s.accept(ctx); err != nil {
			return err
		}
	}
	for _, twin := range to.document.Twins() {
		to.replacements = append(to.replacements, twin.Replacement)
		to.asked = true
		to.draft.Notes.Put(twinNote, 1, twin.Place)
	}
	slices.SortFunc(to.replacements, func(a, b edit.Replacement) int { return cmp.Compare(a.From, b.From) })
	err := to.guardSize()
	if to.replacements == nil {
		to.draft.Notes.Put(copiedNote, 1)
	}
	return err
}

// guardSize is the last word on growth, which compression or a header can bring about although each outline has shrunk.
func (to *destination) guardSize() error {
	counter := files.Counter{Writer: io.Discard}
	if err := to.document.Write(&counter, to.replacements); err != nil || counter.Bytes <= to.size {
		return err
	}
	grew := fmt.Sprintf("the file grew by %d bytes, since ", counter.Bytes-to.size)
	switch {
	case to.forced:
		to.draft.Notes.Put(formats.Warning.Note("file-grew", grew+"the form that was asked for takes more room"), 1)
	case to.asked:
		to.draft.Notes.Put(formats.Warning.Note("file-grew", grew+"what was joined or trimmed takes more room"), 1)
	default:
		to.replacements = nil
		to.after = to.draft.Before
		to.deviation = 0
	}
	return nil
}

// accept makes the last verdicts final. Without compaction there has been no review, and it judges the curves as they are.
func (s *items) accept(ctx context.Context) error {
	asItIs := func(at draft.Location) compact.Result { return compact.Result{Curve: *s.space.At(at)} }
	tolerance := s.to.draft.Budget.ExactTolerance() / s.space.Scale
	for item := 0; item < len(s.Items) && ctx.Err() == nil; item++ {
		if !s.leads(item) || !s.isChosen(item) {
			continue
		}
		v := s.verdicts[item]
		if v == nil && !s.stays(item) {
			v = s.judge(item, tolerance, 0, asItIs)
		}
		if v != nil && v.replacements != nil {
			s.replace(item, v)
		} else {
			s.noteLeft(item)
		}
	}
	return ctx.Err()
}

// noteLeft says what follows from a bundle staying as it was, where that is more than that it is no smaller.
func (s *items) noteLeft(leader int) {
	d := s.to.draft
	var places []string
	curves := s.Items[leader].Curves
	if len(curves) > 0 {
		places = []string{wording.Place(curves[0].Points[0])}
	}
	length := 0.0
	for _, item := range s.members(leader) {
		for _, duplicate := range s.duplicates[item] {
			length += s.space.Scale * duplicate.Length
		}
	}
	moved := s.space.Scale * s.space.MovedBy(leader)
	isOpen := len(curves) > 0 && !curves[0].Closed
	switch {
	case s.states[leader].forced:
		d.Notes.Put(wrongFormNote, 1)
	case length > 0:
		text := "stretch that lies on another, left since its entity or element cannot hold the rest"
		place := wording.Length(length, d.Drawing.Units) + strings.Join(append([]string{""}, places...), " at ")
		d.Notes.Put(formats.Warning.Note("duplicate-left", text), 1, place)
	case s.states[leader].asked:
		d.Notes.Put(gapLeftNote, 1, places...)
	case moved > d.Budget.RoundingGap() && !isOpen: // A conversion would have closed it, across half the tolerance at most.
		d.Notes.Put(join.GapNote(d.Budget.Promised/2, d.Drawing.Units), 1, places...)
	case isOpen && s.has(leader, edit.Pinned) && s.has(leader, edit.Loose) && s.mayChange(leader) && !d.Budget.GapAsked:
		d.Notes.Put(pinnedNote, 1)
	}
}

// replace records the replacement of the bundle that an item leads.
func (s *items) replace(leader int, v *verdict) {
	to := s.to
	to.replacements = append(to.replacements, v.replacements...)
	to.deviation = max(to.deviation, v.deviation)
	to.forced = to.forced || s.states[leader].forced
	to.asked = to.asked || s.states[leader].asked
	for n, item := range s.members(leader) {
		s.states[item].before.addTo(&to.after, -1)
		v.after[n].addTo(&to.after, 1)
		for _, duplicate := range s.duplicates[item] {
			duplicate.Length *= s.space.Scale
			to.draft.Removed = append(to.draft.Removed, duplicate)
		}
	}
}
