package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// hidden returns what shapes would lose if only the inside of the windows were shown. A stroke that is trimmed only
// outside the page loses nothing.
func (p *painter) hidden(shapes, windows []formats.Shape, budget *clip.Budget) clip.Loss {
	loss := clip.Hidden(shapes, windows, budget)
	if loss != clip.StrokeWidth || p.page == nil {
		return loss
	}
	page := rectangle(*p.page, geom.Identity())
	if clip.Hidden(page, windows, budget) == clip.Nothing {
		return clip.Nothing
	}
	return loss
}

func (p *painter) noteClip(what string, n int32, loss clip.Loss) {
	switch loss {
	case clip.Outline:
		p.log.At(formats.Skipped.Note("clip", what+" (the outlines are kept whole)"), n, nil)
	case clip.StrokeWidth:
		message := what + " that trims a stroke (its width is kept whole; {} trims it)"
		p.log.At(formats.Skipped.Note("clipped-stroke", message, "strokes outline"), n, nil)
	default:
	}
}

// lossTo returns what the shapes would lose to the value of clip-path or mask. Where anything is in doubt it assumes
// the worst.
func (m masking) lossTo(value []byte, kind xmltree.Kind, depth int) clip.Loss {
	const deepest = 8 // the longest chain of clips that are clipped in turn
	n, understood := m.clipNamed(value, kind)
	switch {
	case !understood || depth == deepest:
		return clip.Outline
	case n < 0:
		return clip.Nothing
	}
	s := *m.walker.Styles.At(n)
	e := s.Element
	windows, whole := m.windows(s)
	byAlpha := string(e.Values[property.MaskType]) == "alpha"
	dims := func(w formats.Shape) bool {
		isClear := func(p formats.Paint) bool { return p.Opacity == 1 && (byAlpha || p.Color == white) }
		isPlain := w.Style.Transparency == 0 && w.Style.Clips == nil
		return !isPlain || !isClear(w.Style.Fill) || w.Style.Stroke.Opacity > 0 && !isClear(w.Style.Stroke)
	}
	if !whole || e.Doubts != nil || slices.ContainsFunc(windows, dims) {
		return clip.Outline
	}
	loss := m.hidden(m.shapes, windows, m.walker.Budget)
	if kind == xmltree.ClipPath {
		return max(loss, m.lossTo(e.Values[property.Clip], xmltree.ClipPath, depth+1))
	}
	region, understood := m.regionOf(n)
	if !understood {
		return clip.Outline
	}
	return max(loss, m.hidden(m.shapes, region, m.walker.Budget))
}
