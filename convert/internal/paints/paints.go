// Package paints has the steps that leave one colour for each paint, where the output can use no more.
package paints

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/gradients"
)

var (
	gradientNote = formats.Skipped.Note("paint", "gradient (painted in its mean colour)")
	opacityNote  = formats.Skipped.Note("effect", "opacity of a group as a whole (each shape has it, so overlaps are darker)")
)

// NoteLosses says what MakePlain will take from the picture. It is a step of its own, so that --strict sees the notes.
func NoteLosses(_ context.Context, d *draft.Draft) error {
	isSeen := map[*formats.Group]bool{nil: true}
	for _, s := range d.Drawing.Shapes {
		if draft.HasFill(s.Style) && s.Style.Fill.Gradient != nil {
			d.Notes.Put(gradientNote, 1)
		}
		if draft.HasStroke(s.Style) && s.Style.Stroke.Gradient != nil {
			d.Notes.Put(gradientNote, 1)
		}
		for g := s.Group; !isSeen[g]; g = g.Parent {
			isSeen[g] = true
			if g.Transparency > 0 {
				d.Notes.Put(opacityNote, 1)
			}
		}
	}
	return nil
}

// MakePlain puts in the colours that stand for gradients and for the current colour, and takes the shapes out of their groups.
// Shapes that a machine cannot tell apart are then alike.
func MakePlain(_ context.Context, d *draft.Draft) error {
	plain := map[*formats.Style]*formats.Style{}
	for i := range d.Drawing.Shapes {
		s := &d.Drawing.Shapes[i]
		s.Group = nil
		if s.Style == nil || s.Style.Fill == plainOf(s.Style.Fill) && s.Style.Stroke == plainOf(s.Style.Stroke) {
			continue
		}
		if plain[s.Style] == nil {
			style := *s.Style
			style.StandsIn = style.StandsIn || style.Fill.Gradient != nil && !gradients.Covers(style.Fill.Gradient)
			style.Fill = plainOf(style.Fill)
			style.Stroke = plainOf(style.Stroke)
			plain[s.Style] = &style
		}
		s.Style = plain[s.Style]
	}
	return nil
}

func plainOf(p formats.Paint) formats.Paint { return formats.Paint{Color: p.Color, Opacity: p.Opacity} }
