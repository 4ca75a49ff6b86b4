// Package profile makes of a drawing the flat faces that a CAD kernel accepts: each is in one piece, and its
// loops neither cross nor touch.
package profile

import (
	"context"
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
	"github.com/mdspline/mdspline/plugins/internal/solid"
)

// Look is what a part keeps of its shape's style.
type Look struct {
	Layer string
	Color formats.Color
}

// Profile is the face of one part.
type Profile struct {
	Look
	Loops []Loop // The first is the outer one. The material is on their left.

	moved   float64
	doubts  []geom.Point
	widened []geom.Point
}

// Limits are the distances that the faces are made to.
type Limits struct {
	Slack     float64 // how far a curve may move
	Precision float64 // within which a reader takes points to be one; a small share of the slack
}

// overlayShare is the part of the slack that goes to finding the outlines. The rest is for parting those that touch.
const overlayShare = 0.5

var (
	coveredNote = formats.Info.Note("trimmed", "shape that makes no solid, since later ones cover it or it has no area")
	unitedNote  = formats.Info.Note("welded", "shape that is one solid with another of its layer and colour")
	widenedNote = formats.Warning.Note("thin-area", "hole that touches an outline, and was given a wall thinner than the tolerance")
	doubtNote   = formats.Warning.Note("crossing", "outline that touches or crosses another or itself, so CAD programs may refuse its solid")
)

// Of returns the faces of a drawing, and a bound on how far their edges are from its curves.
// Later shapes cover earlier ones, and those that touch and look alike are united.
func Of(ctx context.Context, d *formats.Drawing, limits Limits, notes *formats.Notes) (profiles []Profile, deviation float64, err error) {
	sheets, looks, err := sheetsOf(ctx, d, limits, notes)
	if err != nil {
		return nil, 0, err
	}
	seen, err := region.Visible(ctx, overlayShare*limits.Slack, sheets)
	if err != nil {
		return nil, 0, err
	}
	bySheet := make([][]Profile, len(seen))
	err = parallel.Each(ctx, len(seen), func(i int) (err error) {
		bySheet[i], err = profilesOf(ctx, seen[i].Outlines, looks[i], limits)
		return err
	})
	if err != nil {
		return nil, 0, err
	}
	for i, own := range bySheet {
		if seen[i].Into != i {
			notes.Put(unitedNote, 1)
		} else if own == nil {
			notes.Put(coveredNote, 1)
		}
		for _, p := range own {
			noteEach(notes, widenedNote, p.widened)
			noteEach(notes, doubtNote, p.doubts)
			deviation = max(deviation, seen[i].Deviation+p.moved)
		}
		profiles = append(profiles, own...)
	}
	return profiles, deviation, nil
}

func noteEach(notes *formats.Notes, kind formats.Note, places []geom.Point) {
	for _, p := range places {
		notes.Put(kind, 1, fmt.Sprintf("%.6g, %.6g", p.X, p.Y))
	}
}

// sheetsOf returns the areas of a drawing. A filled shape keeps its fill rule, and all other outlines nest by containment.
func sheetsOf(ctx context.Context, d *formats.Drawing, limits Limits, notes *formats.Notes) (sheets []region.Sheet, looks []Look, err error) {
	groups := map[Look]int{}
	add := func(area region.Region, look Look) {
		if groups[look] == 0 {
			groups[look] = len(groups) + 1
		}
		sheets = append(sheets, region.Sheet{Region: area, Opaque: true, Group: groups[look]})
		looks = append(looks, look)
	}
	var loose []md.Curve
	var looseLooks []Look
	for _, shape := range d.Shapes {
		shape.Curves = solid.Outlines(shape, notes)
		look := Look{shape.Layer, shape.Style.Color()}
		if solid.IsFilled(shape.Style) && shape.Curves != nil {
			add(shape.Region(), look)
			continue
		}
		for _, c := range shape.Curves {
			loose = append(loose, closed(c))
			looseLooks = append(looseLooks, look)
		}
	}
	nestings, err := region.Nest(ctx, limits.Precision, loose)
	if err != nil {
		return nil, nil, err
	}
	for _, piece := range region.Pieces(loose, nestings) {
		add(piece.Region, looseLooks[piece.Sources[0]])
	}
	return sheets, looks, nil
}

// closed is for a curve that ends where it starts.
func closed(c md.Curve) md.Curve {
	if c.Closed {
		return c
	}
	var b md.Builder
	b.Append(c)
	return b.Curve(true)
}

// profilesOf returns each piece of an area whose outlines do not cross.
func profilesOf(ctx context.Context, outlines []md.Curve, look Look, limits Limits) (profiles []Profile, err error) {
	nestings, err := region.Nest(ctx, limits.Precision, outlines)
	if err != nil {
		return nil, err
	}
	for _, piece := range region.Pieces(outlines, nestings) {
		p := Profile{Look: look}
		if err := p.separate(ctx, piece.Outlines, limits); err != nil {
			return nil, err
		}
		p.addLoops(piece.Outlines, limits.Precision)
		if p.Loops != nil {
			profiles = append(profiles, p)
		}
	}
	return profiles, nil
}
