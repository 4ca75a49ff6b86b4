// Package layers has the steps that put each colour on a layer of its own, and keep marks off the layers of cuts.
package layers

import (
	"context"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
)

// OfColour names the layer for a colour. It has only the characters that every version of DXF allows.
func OfColour(c formats.Color) string { return "colour-" + strings.TrimPrefix(c.String(), "#") }

// ByColour replaces a drawing's layers by one for each colour, in the order of their first shapes.
func ByColour(_ context.Context, d *draft.Draft) error {
	drawing := d.Drawing
	drawing.Layers = nil
	isListed := map[formats.Color]bool{}
	for i, s := range drawing.Shapes {
		colour := s.Style.Color()
		drawing.Shapes[i].Layer = OfColour(colour)
		if isListed[colour] {
			continue
		}
		isListed[colour] = true
		layer := formats.Layer{Name: OfColour(colour), Color: colour}
		if s.Style != nil {
			layer.Pen.ColorNumber = s.Style.Pen.ColorNumber
		}
		drawing.Layers = append(drawing.Layers, layer)
	}
	return nil
}

// contourLayer is the name by which the programs of print-and-cut machines know the cut.
const contourLayer = "CutContour"

// NameContour puts a sticker's cuts on the layer for them.
func NameContour(_ context.Context, d *draft.Draft) error {
	drawing := d.Drawing
	isUsed := map[string]bool{}
	for i := range drawing.Shapes {
		if d.Spaces[0].TagOf(i).Role != draft.Mark {
			drawing.Shapes[i].Layer = contourLayer
		}
		isUsed[drawing.Shapes[i].Layer] = true
	}
	drawing.Layers = slices.DeleteFunc(drawing.Layers, func(l formats.Layer) bool { return !isUsed[l.Name] })
	return nil
}

var (
	sameColourNote = formats.Warning.Note("mark-like-cut",
		"mark that has the colour of a cut, and is put on a layer of its own; a machine that goes by colour will cut it through")
	apartNote = formats.Info.Note("mark-like-cut", "mark that is put on a layer for marks, so that it is not taken for a cut")
)

// SeparateMarks returns the step that moves a mark to another layer, if a machine could not tell it from a cut by
// layer or colour. ByColour says that the drawing's own layers, which may have told them apart, are gone.
// In a format without fills a closed mark could pass for a hole. There it is moved too if it has no layer, or shares one with cuts.
func SeparateMarks(byColour bool) draft.Step {
	type tool struct {
		layer  string
		colour formats.Color
	}
	return func(_ context.Context, d *draft.Draft) error {
		drawing := d.Drawing
		roleOf := func(shape int) draft.Role { return d.Spaces[0].TagOf(shape).Role }
		cuts := map[tool]bool{}
		hasCuts := map[string]bool{}
		hasLoops := map[tool]bool{}
		isLoop := func(c md.Curve) bool { return c.Closed && !formats.IsDot(c) }
		for i, s := range drawing.Shapes {
			own := tool{s.Layer, s.Style.Color()}
			if roleOf(i) == draft.Cut {
				cuts[own] = true
				hasCuts[s.Layer] = true
			}
			hasLoops[own] = hasLoops[own] || slices.ContainsFunc(s.Curves, isLoop)
		}
		for i, s := range drawing.Shapes {
			// Dashes and dots are meant for the tool that they are drawn with.
			isOwnTool := s.Style.Dashed() || formats.IsDot(s.Curves[0])
			own := tool{s.Layer, s.Style.Color()}
			switch {
			case roleOf(i) != draft.Mark:
				continue
			case cuts[own] && (byColour || !isOwnTool):
				d.Notes.Put(sameColourNote, 1, wording.Place(draft.PlaceOf(s)))
			case !d.Output.Unfilled || cuts[own] || !hasLoops[own]:
				continue
			case s.Layer == "" || hasCuts[s.Layer]:
				d.Notes.Put(apartNote, 1)
			default:
				continue
			}
			drawing.Shapes[i].Layer = marksLayerFor(drawing, s.Layer)
		}
		return nil
	}
}

// marksLayerFor names the layer for the marks of another, and lists it like that one.
func marksLayerFor(drawing *formats.Drawing, source string) string {
	name := strings.TrimPrefix(source+"-marks", "-")
	indexOf := func(name string) int {
		return slices.IndexFunc(drawing.Layers, func(l formats.Layer) bool { return l.Name == name })
	}
	if k := indexOf(source); k >= 0 && indexOf(name) < 0 {
		layer := drawing.Layers[k]
		layer.Name = name
		drawing.Layers = append(drawing.Layers, layer)
	}
	return name
}
