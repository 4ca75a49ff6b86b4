package typeset

import (
	"context"
	"math"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// weldingShare is the share of a glyph's size within which its outlines count as one where they are welded.
const weldingShare = 1e-6

// outline is a glyph's, in the font's unit.
type outline struct {
	curves             []md.Curve
	welded             []md.Curve // once they are needed
	exists, isColoured bool
}

func (f *Face) outlineOf(glyph font.GID) *outline {
	if f.outlines[glyph] == nil {
		data, exists := f.face.GlyphDataOutline(glyph)
		_, hasLayers := f.face.GlyphDataColor(glyph)
		_, hasPicture := f.face.GlyphDataSVG(glyph)
		f.outlines[glyph] = &outline{curves: CurvesOf(data), exists: exists, isColoured: hasLayers || hasPicture}
	}
	return f.outlines[glyph]
}

// CurvesOf returns the closed curves of a glyph, in the unit of its font.
func CurvesOf(data font.GlyphOutline) (curves []md.Curve) {
	var b md.Builder
	finish := func() {
		if points := b.Points(); b.Len() > 0 {
			if points[0] != points[len(points)-1] {
				b.LineTo(points[0])
			}
			curves = append(curves, b.Curve(true))
		}
	}
	for _, segment := range data.Segments {
		var p [3]geom.Point
		for i, a := range segment.Args {
			p[i] = geom.Pt(float64(a.X), float64(a.Y))
		}
		switch points := b.Points(); {
		case segment.Op == opentype.SegmentOpMoveTo || len(points) == 0:
			finish()
			b.MoveTo(p[0])
		case segment.Op == opentype.SegmentOpQuadTo:
			b.BezierTo(p[:2]...)
		case segment.Op == opentype.SegmentOpCubeTo:
			b.BezierTo(p[:]...)
		case p[0] != points[len(points)-1]:
			b.LineTo(p[0])
		}
	}
	finish()
	return curves
}

// placement returns the map from the font's unit to the place of a glyph whose ems have some transform.
func (g Glyph) placement(t geom.Transform) geom.Transform {
	inEms := geom.Scaling(g.Face.inEms(1), g.Face.inEms(1), 1)
	inEms.Origin = g.Offset
	slanted := geom.Identity()
	slanted.Y.X = g.Face.slant
	return inEms.Then(slanted).Then(t)
}

// Curves returns the glyph's outlines as the font has them, under a transform of its ems.
func (g Glyph) Curves(t geom.Transform) []md.Curve {
	if g.IsBlank {
		return nil
	}
	return md.Transformed(g.Face.outlineOf(g.ID).curves, g.placement(t))
}

// Right returns how far right of its origin the glyph's ink reaches, or for a blank one its advance.
func (g Glyph) Right() float64 {
	if g.IsBlank {
		return g.Advance
	}
	return md.Bounds(g.Curves(geom.Identity())).Max.X
}

// Ink gathers glyphs, and the lines through them, into outlines that do not overlap. The zero value is ready.
type Ink struct {
	done  []md.Curve
	group []region.Region // the latest parts, whose boxes overlap
	box   geom.Box        // round those
	err   error
}

// AddGlyph adds a glyph under a transform of its ems.
func (k *Ink) AddGlyph(ctx context.Context, g Glyph, t geom.Transform) {
	if g.IsBlank || k.err != nil {
		return
	}
	own := g.Face.outlineOf(g.ID)
	if own.welded == nil { // A variable font's strokes overlap within one letter.
		own.welded, k.err = welded(ctx, region.Region{Outlines: own.curves})
	}
	k.add(ctx, md.Transformed(own.welded, g.placement(t)))
}

// AddBar adds a rectangle, such as an underline.
func (k *Ink) AddBar(ctx context.Context, box geom.Box, t geom.Transform) {
	if box.Max.X > box.Min.X {
		k.add(ctx, []md.Curve{md.Polygon(box.Corners()...).Transform(t)})
	}
}

func (k *Ink) add(ctx context.Context, curves []md.Curve) {
	box := md.Bounds(curves)
	if !box.Overlaps(k.box) {
		k.weldGroup(ctx)
	}
	if k.group == nil {
		k.box = box
	}
	k.box = k.box.Union(box)
	k.group = append(k.group, region.Region{Outlines: curves})
}

func (k *Ink) weldGroup(ctx context.Context) {
	if len(k.group) == 1 {
		k.done = append(k.done, k.group[0].Outlines...)
	} else if k.err == nil {
		var curves []md.Curve
		curves, k.err = welded(ctx, k.group...)
		k.done = append(k.done, curves...)
	}
	k.group = nil
}

// Outlines returns all that has been added. They fill the same under either rule.
func (k *Ink) Outlines(ctx context.Context) ([]md.Curve, error) {
	k.weldGroup(ctx)
	return slices.Clip(k.done), k.err
}

func welded(ctx context.Context, parts ...region.Region) ([]md.Curve, error) {
	hull := geom.EmptyBox()
	smallest := math.Inf(1)
	for _, part := range parts {
		box := md.Bounds(part.Outlines)
		hull = hull.Union(box)
		smallest = min(smallest, box.Diagonal())
	}
	if parts == nil {
		return nil, nil
	}
	union, err := region.Union(ctx, max(weldingShare*smallest, region.FinestTolerance(hull)), parts...)
	return union.Outlines, err
}
