package wholefile

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// shapes is a drawing's own shapes as draft.Shapes.
type shapes struct{ *draft.Draft }

func (s shapes) Len() int                     { return len(s.Drawing.Shapes) }
func (s shapes) Curves(shape int) *[]md.Curve { return &s.Drawing.Shapes[shape].Curves }
func (s shapes) Chained(_, _ int)             {}
func (s shapes) IsFixed(int) bool             { return false }

func (s shapes) Describe(at draft.Location) string {
	return fmt.Sprintf("shape %d, curve %d", at.Shape, at.Curve)
}

// Families goes by look and tag. Unless chaining was asked for, a shape with an id, several curves
// or placed dashes is a family of its own.
func (s shapes) Families(purpose draft.Purpose) func(shape int) int32 {
	if purpose == draft.ToChainLoose && !s.Drawing.Loose {
		return nil
	}
	type key struct {
		look  int32
		tag   draft.Tag
		shape int // −1 for any
	}
	families := make(map[key]int32, len(s.Drawing.Layers))
	looks := map[draft.Look]int32{}
	detail := draft.AsLines
	if s.Output.Paints() && (purpose == draft.ToChain || purpose == draft.ToFindDuplicates) {
		detail = draft.AsPainted
	}
	return func(i int) int32 {
		shape := &s.Drawing.Shapes[i]
		k := key{edit.Number(looks, draft.LookOf(shape.Layer, shape.Style, detail)), s.Spaces[0].TagOf(i), -1}
		if purpose == draft.ToChainLoose && (len(shape.Curves) > 1 || shape.ID != "" || hasPlacedDashes(shape.Style)) {
			k.shape = i
		}
		return edit.Number(families, k)
	}
}

// hasPlacedDashes reports whether the source says where each dash is, as a line type does not. Chaining would move them.
func hasPlacedDashes(s *formats.Style) bool { return s.Dashed() && s.Pen.LineType == "" }

// Looks goes by layer and look, as a merge does.
func (s shapes) Looks(edit.Placement) func(shape int) int32 { return s.Families(draft.ToMerge) }

// IsFilled is false for an output that gives a fill as its outline.
func (s shapes) IsFilled(shape int) bool {
	style := s.Drawing.Shapes[shape].Style
	return style != nil && style.Fill.Opacity > 0 && s.Output.Format != nil && !s.Output.Unfilled
}

func (s shapes) Obstacle(shape int) string {
	if s.IsFilled(shape) {
		return draft.IsAFill
	}
	return ""
}

// MayFuse keeps filled curves apart in a picture, since each is filled up to its own chord.
func (s shapes) MayFuse(a, _ int) bool { return !s.Output.Paints() || !s.IsFilled(a) }

func (s shapes) Trim(_ int, duplicates []network.Double, _ bool) bool {
	s.Removed = append(s.Removed, duplicates...)
	return true
}

// Prune also removes the shapes that are left without a curve.
func (s shapes) Prune(moved []float64) []float64 {
	all := s.Drawing.Shapes
	if moved == nil {
		moved = make([]float64, len(all))
	}
	tags := s.Spaces[0].Tags
	kept := 0
	for i, shape := range all {
		hadCurves := len(shape.Curves) > 0
		shape.Curves = slices.DeleteFunc(shape.Curves, draft.IsEmptied)
		if len(shape.Curves) > 0 || !hadCurves {
			all[kept] = shape
			moved[kept] = moved[i]
			if tags != nil {
				tags[kept] = tags[i]
			}
			kept++
		}
	}
	clear(all[kept:])
	s.Drawing.Shapes = all[:kept]
	return moved[:kept]
}

// KeepsStart picks the shapes whose dashes would shift with their start. A line type's do not count, since each
// CAD program lays those out in its own way.
func (s shapes) KeepsStart(shape int) bool {
	style := s.Drawing.Shapes[shape].Style
	return style.Dashed() && style.Pen.LineType == ""
}

// Narrow holds a curve to lines and arcs if the format asks for that.
func (s shapes) Narrow(shape int, c md.Curve, options compact.Options) compact.Options {
	style := s.Drawing.Shapes[shape].Style
	isWide := style != nil && style.Wide
	if !s.Budget.Compacting {
		options.Effort = compact.Fast // An exact conversion is not to be held up by a search.
	}
	if !s.Budget.Compacting && !isWide { // Without compaction, any other curve of lines and arcs stays one by itself.
		return options
	}
	if s.Output.OnlyArcs == nil || !s.Output.OnlyArcs(style, c) {
		return options
	}
	if options.Continuity == compact.G2 && !isWide { // That asks for a spline, which only a width rules out.
		return options
	}
	if options.Form != compact.Plain {
		options.Form = compact.LinesAndArcs
	} else if c.Degree() == 1 || isWide {
		options.MaxDegree = 1 // Lines are all that the two forms have in common.
	}
	return options
}
