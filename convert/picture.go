package convert

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/region"
)

// Clips says what becomes of clip paths, masks of plain black and white, nested viewports and the clips of DXF blocks.
type Clips int

// The choices of Clips.
const (
	ApplyClips  Clips = iota // fills stay closed, and strokes are cut at their centre lines
	IgnoreClips              // outlines stay whole, with a note
)

// Strokes says what stands for a stroke that has a width.
type Strokes int

// The choices of Strokes.
const (
	CentreLines    Strokes = iota
	OutlineStrokes         // a filled shape, with its caps, joins and dashes
)

// Overlaps says what becomes of shapes that lie over each other.
type Overlaps int

// The choices of Overlaps.
const (
	KeepOverlaps Overlaps = iota
	TrimOverlaps          // each shape loses what later opaque fills cover
	WeldOverlaps          // and then those that are alike in layer and paint are united
	Silhouette            // all areas become one filled shape, those of unfilled closed outlines too
)

// Corners is the shape that an offset takes round a corner.
type Corners int

// The choices of Corners.
const (
	RoundCorners Corners = iota
	MitreCorners         // those sharper than 11.5° are round all the same
)

func (c Corners) join() region.Join {
	if c == MitreCorners {
		return region.MiterJoin
	}
	return region.RoundJoin
}

// Order is the order of the curves in the output.
type Order int

// The choices of Order.
const (
	SourceOrder Order = iota
	InsideFirst       // what lies inside an outline comes before it, part by part, with short travel
)

// Purpose is a use of the output, which stands for several options.
type Purpose int

// The purposes.
const (
	NoPurpose Purpose = iota
	// Cutting stands for lines and arcs, welded overlaps, white paper, no duplicates, split dashes and the order inside
	// first, at the dpi of the program that wrote the file.
	Cutting
)

// checkPicture fails if one of the options on what is seen is out of range.
func (o *Options) checkPicture() error {
	for _, choice := range []struct {
		name        string
		value, last int
	}{
		{"clips", int(o.Clips), int(IgnoreClips)},
		{"strokes", int(o.Strokes), int(OutlineStrokes)},
		{"overlaps", int(o.Overlaps), int(Silhouette)},
		{"corners", int(o.Corners), int(MitreCorners)},
		{"order", int(o.Order), int(InsideFirst)},
		{"purpose", int(o.For), int(Cutting)},
	} {
		if choice.value < 0 || choice.value > choice.last {
			return usage.Errorf("the choice of %s, %d, is unknown", choice.name, choice.value)
		}
	}
	if !(math.Abs(o.Offset.Value) <= geom.MaxCoordinate) {
		return usage.Errorf("the offset must be a number")
	}
	return nil
}

// changesPicture reports whether any option but Clips asks for what is seen in place of the paths.
func (o *Options) changesPicture() bool {
	return o.Crop || o.Strokes != CentreLines || o.Overlaps != KeepOverlaps || o.Paper != nil ||
		o.Offset.Value != 0 || o.Order != SourceOrder || o.For != NoPurpose
}

// withoutPicture returns the options without those that changesPicture asks about.
func (o Options) withoutPicture() Options {
	o.Crop = false
	o.Strokes = CentreLines
	o.Overlaps = KeepOverlaps
	o.Paper = nil
	o.Offset = formats.Length{}
	o.Order = SourceOrder
	o.For = NoPurpose
	return o
}

// drawsMore reports whether any option asks for outlines of what is none.
func (o *Options) drawsMore() bool {
	return o.Text || o.Annotations || o.AsSeen || len(o.Fonts) > 0 || len(o.FontFiles) > 0
}

// fillIn sets the options that others imply.
func (o *Options) fillIn() {
	o.Text = o.Text || o.AsSeen || len(o.Fonts) > 0 || len(o.FontFiles) > 0
	o.Annotations = o.Annotations || o.AsSeen
	if o.For == Cutting {
		fill(o, "form", &o.Form, compact.LinesAndArcs)
		fill(o, "overlaps", &o.Overlaps, WeldOverlaps)
		fill(o, "duplicates", &o.Duplicates, RemoveDuplicates)
		fill(o, "dashes", &o.Dashes, SplitDashes)
		fill(o, "order", &o.Order, InsideFirst)
		if o.Overlaps != KeepOverlaps { // Paper would trim them.
			fill(o, "paper", &o.Paper, &formats.Color{R: 255, G: 255, B: 255})
		}
	}
	if o.Paper != nil {
		o.Overlaps = cmp.Or(o.Overlaps, TrimOverlaps)
	}
}

// fill gives an option a value, unless it has one or is among those that were given.
func fill[T comparable](o *Options, name string, option *T, value T) {
	if !slices.Contains(o.Given, name) {
		*option = cmp.Or(*option, value)
	}
}
