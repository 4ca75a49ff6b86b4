package typeset

import (
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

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
