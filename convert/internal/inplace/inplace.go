// Package inplace is the destination that puts a draft's changes back into the file that it came from.
//
// The format's edit.Document says what may be done to each item. Items that have passed curves among them form a
// bundle, which changes as a whole or not at all. A review encodes each bundle, and objects to the compactor's
// results for it if it has not shrunk. The texts that are accepted are spliced into the source's bytes.
package inplace

import (
	"context"
	"io"
	"iter"
	"sync"

	"github.com/mdspline/mdspline/convert/internal/budget"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

// writersShare of the tolerance is as much as the compactor's results are sure to have clearance for.
const writersShare = 0.01

type destination struct {
	draft    *draft.Draft
	document edit.Document
	size     int64 // of the file
	spaces   []*items
	// narrowing guards the document, which serves one goroutine at a time.
	narrowing sync.Mutex

	replacements []edit.Replacement
	after        draft.Counts
	deviation    float64
	forced       bool // something was replaced because of its form
	asked        bool // or because of a join or a removal that the user asked for
}

// New returns the draft of an open file of some size in bytes.
func New(document edit.Document, size int64, notes *formats.Notes, out draft.Output) *draft.Draft {
	out.Slack = writersShare
	out.Grid = nil // The document gives each item its own.
	d := &draft.Draft{Drawing: document.Sheet(), Notes: notes, Output: out}
	to := &destination{draft: d, document: document, size: size}
	d.Destination = to
	for i, space := range document.Spaces() {
		own := &items{Space: space, to: to, index: i}
		own.space = draft.NewSpace(own)
		to.spaces = append(to.spaces, own)
		d.Spaces = append(d.Spaces, own.space)
	}
	return d
}

func (to *destination) Placements() iter.Seq[edit.Placement] { return to.document.Placements() }

// Measure counts the chosen items, and bounds them as they are drawn. It also finds the largest scale of each space.
func (to *destination) Measure() {
	for _, s := range to.spaces {
		s.prepare(&to.draft.Before)
	}
	to.after = to.draft.Before
	box := geom.EmptyBox()
	for p := range to.Placements() {
		s := to.spaces[p.Space]
		s.largestScale = max(s.largestScale, plane.Stretch(&p.Transform, s.hull.Size().Z > 0))
		if !p.Unseen {
			box = s.grow(box, p, func(item int) bool { return to.document.Look(item, p) != 0 })
		}
	}
	if box.Empty() { // Nothing is drawn, so the spaces' own coordinates must give the size.
		for _, s := range to.spaces {
			box = s.grow(box, edit.Placement{Transform: geom.Identity()}, s.isChosen)
		}
	}
	to.draft.Bounds = box
}

// Scale takes a space whose size is not known to be as large as the drawing, if it is smaller.
func (to *destination) Scale() {
	b := &to.draft.Budget
	for _, s := range to.spaces {
		scale := s.largestScale
		if s.Unplaced || scale == 0 {
			scale = max(scale, 1)
			if size := s.hull.Diagonal(); size > 0 {
				scale = max(scale, b.Diagonal/size)
			}
		}
		s.space.Scale = scale
		if b.Compacting && b.Promised/scale < budget.FinestFor(s.hull) { // Its coordinates cannot hold the tolerance.
			for i := range s.Items {
				s.Items[i].Traits |= edit.Kept
			}
		}
	}
}

func (to *destination) Write(_ context.Context, w io.Writer) error {
	return to.document.Write(w, to.replacements)
}

func (to *destination) Result() (draft.Counts, float64) { return to.after, to.deviation }
