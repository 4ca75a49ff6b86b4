package convert

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/parts"
	"github.com/mdspline/mdspline/convert/internal/size"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// hasRoles reports whether the drawing is taken as a plan, with cuts and marks, and not as a picture.
func (o *Options) hasRoles() bool { return o.For == Cutting || len(o.Cut) > 0 || len(o.Mark) > 0 }

// flagForParts returns the first flag that makes a conversion find the drawing's parts, or "" if none does.
func (o *Options) flagForParts(output *draft.Output) string {
	switch {
	case o.For == Cutting:
		return "for cutting"
	case o.For == Sticker:
		return "for sticker"
	case len(o.Cut) > 0:
		return "cut"
	case len(o.Mark) > 0:
		return "mark"
	case o.Holes == FillHoles:
		return "holes fill"
	case o.Smallest.Value > 0:
		return "smallest"
	case o.Split == SplitParts:
		return "split part"
	case output.IsForCutting() && o.Offset.Value != 0:
		return "offset"
	case output.IsForCutting() && o.Order == InsideFirst:
		return "order inside-first"
	case output.Solid:
		return "to " + output.Format.Name
	}
	return ""
}

// isChosen reports whether an option has its value from the user, and not from a purpose or from another option.
func (o *Options) isChosen(name string) bool { return slices.Contains(o.Given, name) }

func (o *Options) overlaps() areas.Overlaps {
	// A kerf must leave two parts apart, however near. Whoever asks for a weld by name wants them to grow together.
	gathers := o.Offset.Value > 0 && (!o.hasRoles() || o.isChosen("overlaps"))
	return areas.Overlaps{Welds: o.Overlaps == WeldOverlaps, Gathers: gathers, Paper: o.Paper}
}

func (o *Options) partsSettings(output *draft.Output) parts.Settings {
	s := parts.Settings{
		Flag:         o.flagForParts(output),
		HasRoles:     o.hasRoles(),
		Cut:          o.Cut,
		Mark:         o.Mark,
		Silhouette:   o.Overlaps == Silhouette,
		MarksHide:    o.isChosen("overlaps"),
		AreTrimmed:   o.Overlaps != KeepOverlaps,
		ByColour:     o.LayersBy == ColorLayers,
		Offset:       o.Offset,
		Corners:      o.Corners.join(),
		Gathers:      !o.hasRoles() || o.isChosen("overlaps"),
		FillsHoles:   o.Holes == FillHoles,
		Smallest:     o.Smallest,
		KeepsDoubles: o.Duplicates == KeepDuplicates,
		Orders:       o.Order == InsideFirst,
		ColoursApart: o.Split == SplitColors || o.Split == SplitLayers,
		PartsApart:   o.Split == SplitParts,
		AsksSides:    output.Format == nil, // Only Info has no output.
	}
	if s.Silhouette || s.HasRoles && s.AreTrimmed {
		s.Overlaps = new(o.overlaps())
	}
	return s
}

func (o *Options) sizeRequest() size.Request {
	return size.Request{
		Width: o.Width, Height: o.Height, Scale: o.Scale, Mirror: o.Mirror, KeepsUnit: o.ToUnits != formats.Unitless, Measure: o.measure,
	}
}

// measure returns the box round what clips, paper and the outlines of strokes will leave of a draft.
// If those may change it, it tries them on a copy, at the default tolerance.
func (o *Options) measure(ctx context.Context, d *draft.Draft) (geom.Box, error) {
	mayChange := func(s formats.Shape) bool {
		return s.IsClipped() || areas.IsPaper(s.Style, o.Paper) || o.Strokes == OutlineStrokes && s.Style.Reach() > 0
	}
	if o.For != Sticker && !slices.ContainsFunc(d.Drawing.Shapes, mayChange) {
		return d.Drawing.Bounds(), nil
	}
	trial := Options{For: o.For, Cut: o.Cut, Mark: o.Mark, Strokes: o.Strokes, Overlaps: o.Overlaps, Paper: o.Paper, Given: o.Given}
	j, err := trial.seenCopy(ctx, d.Drawing, d.Output)
	if err != nil {
		return geom.Box{}, err
	}
	return j.Drawing.Bounds(), nil
}

// seenCopy takes a copy of a drawing that has been chosen from through the steps that find what is seen.
func (o *Options) seenCopy(ctx context.Context, drawing *formats.Drawing, output draft.Output) (*job, error) {
	j := o.wholeFileJob(new(files.Input), drawing.Transform(geom.Identity()), new(formats.Notes), output)
	for _, s := range j.steps {
		if s.applies && (s.phase == chaining || s.phase == seeing) {
			if err := s.run(ctx, j.Draft); err != nil {
				return nil, err
			}
		}
	}
	return j, nil
}
