package convert

import (
	"github.com/mdspline/mdspline/internal/options"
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
	// Cutting tells cuts from marks, and finds the parts. It stands for lines and arcs, welded overlaps, white paper,
	// no duplicates, split dashes and the order inside first, at the dpi of the program that wrote the file.
	Cutting
	// Sticker makes one contour round all that is seen. It leaves out a background, and stands for outlined strokes,
	// a silhouette, an offset of 2 mm, filled holes, lines and arcs, and text.
	Sticker
)

// Holes says what becomes of the holes in parts.
type Holes int

// The choices of Holes.
const (
	KeepHoles Holes = iota
	FillHoles       // only outer outlines are left, after the offset
)

// FillRule says by which rule the output's fills are to be read.
type FillRule int

// The choices of FillRule.
const (
	KeepFillRule    FillRule = iota
	NonzeroFillRule          // Holes run against their outlines, as icon fonts need.
)

// Layering says which layers the output has.
type Layering int

// The choices of Layering.
const (
	SourceLayers Layering = iota
	ColorLayers           // one for each colour
)

// Splitting says what each of a drawing's files holds.
type Splitting int

// The choices of Splitting. The files have the same coordinates and the same page.
const (
	NoSplitting Splitting = iota
	SplitLayers
	SplitColors
	SplitParts // with the marks on them
)

// changesPicture reports whether an option other than Clips asks for what is seen or cut in place of the paths.
func (o *Options) changesPicture() bool {
	return o.values().Find((*options.Option).ChangesShapes) != nil
}

// withoutPicture returns the options without those that changesPicture asks about.
func (o Options) withoutPicture() Options {
	o.values().Clear((*options.Option).ChangesShapes)
	return o
}
