// Package preview draws a compacted drawing over its source, for people to check by eye: segments
// coloured by degree, the control polygon, joints by continuity, the curvature, open ends, and the place of
// greatest deviation. It looks down the z axis.
package preview

import (
	"github.com/mdspline/mdspline/internal/document/scene"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// View is what a preview shows.
type View struct {
	Title          string
	Captions       []string
	Source, Result []md.Curve
	Worst          *geom.Point // where they are farthest apart; nil if nowhere
	// Doubles and Crossings are places of the source: where it would be cut twice, and where it crosses.
	Doubles, Crossings []geom.Point
	// Unseen and WideStrokes are more such places: lines that nobody sees, and strokes too wide for their centre lines.
	Unseen, WideStrokes []geom.Point
	// Paths is the file's own curves, if the source is what clips, welds or the like have made of them.
	Paths []md.Curve
	// Parts is the outlines of what is cut out, with holes running against them. The rest of the sheet is waste.
	// Marks holds the curves of Result that are not cut through.
	Parts, Marks []md.Curve
	// Travel is the moves from each curve of Result to the next, if their order matters.
	Travel []md.Curve
	// Comb shows the curvature of Result. A page has a box to tick for it either way.
	Comb bool
}

func (v View) scene() scene.Scene {
	s := scene.Scene{
		Paths: v.Paths, Source: v.Source, Result: v.Result, Parts: v.Parts, Marks: v.Marks, Travel: v.Travel, Comb: v.Comb,
		Worst: v.Worst, Doubles: v.Doubles, Crossings: v.Crossings, Unseen: v.Unseen, WideStrokes: v.WideStrokes,
	}
	if len(v.Travel) > 0 && len(v.Result) > 0 {
		s.First = new(v.Result[0].Evaluator().At(0))
	}
	return s
}

// numbered returns where each curve starts, in their order, if that matters and they are few enough to be numbered.
func (v View) numbered() (starts []geom.Point) {
	const most = 150
	for i := 0; i < len(v.Result) && len(v.Travel) > 0 && len(v.Result) <= most; i++ {
		starts = append(starts, v.Result[i].Evaluator().At(0))
	}
	return starts
}
