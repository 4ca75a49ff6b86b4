package draw

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// applyEffects gives the shapes that an element drew its clip path and its mask, and notes its doubts and its other
// effects.
func (p *painter) applyEffects(s *style.State, shapes []formats.Shape) {
	e := s.Element
	for _, doubt := range e.Doubts {
		p.log.At(report.CSS(doubt.Kind), e.Node, []byte(doubt.Text))
	}
	for _, name := range e.Private {
		p.log.At(report.PrivateAttribute, e.Node, name)
	}
	v := &e.Values
	if len(shapes) == 0 {
		return
	}
	if v[property.Clip] != nil || v[property.Mask] != nil {
		m := p.maskingOf(*s, shapes)
		m.applyOrNote("clip path", e.Node, v[property.Clip], xmltree.ClipPath)
		m.applyOrNote("mask", e.Node, v[property.Mask], xmltree.Mask)
	}
	if property.IsSet(v[property.Filter], "none") {
		p.log.At(report.Filter, e.Node, nil)
		markAsStandIns(shapes)
	}
	if property.IsSet(v[property.Blend], "normal") {
		p.log.At(report.Blend, e.Node, v[property.Blend])
		markAsStandIns(shapes)
	}
	if property.IsSet(v[property.Animation], "none") {
		p.log.At(report.Animation, e.Node, v[property.Animation])
	}
	if e.Node == 0 && property.IsSet(v[property.Background], "none") {
		if c, ok := color.Parse(v[property.Background]); !ok || c.Opacity > 0 && c.Color != white {
			p.log.At(report.Background, 0, v[property.Background])
		}
	}
	if v[property.Opacity] != nil && len(shapes) > 1 {
		if opacity, _ := syntax.Fraction(v[property.Opacity]); opacity > 0 && opacity < 1 && p.mayOverlap(shapes) {
			p.log.At(report.GroupOpacity, e.Node, nil)
		}
	}
}

// markAsStandIns says of some shapes that what lies under them may show through. Those that shared a style still do.
func markAsStandIns(shapes []formats.Shape) {
	marked := map[*formats.Style]*formats.Style{}
	for i, s := range shapes {
		if s.Style.StandsIn {
			continue
		}
		if marked[s.Style] == nil {
			marked[s.Style] = new(*s.Style)
			marked[s.Style].StandsIn = true
		}
		shapes[i].Style = marked[s.Style]
	}
}

// mayOverlap reports whether the bounding boxes of any two shapes overlap, strokes included. Once the budget is spent
// it assumes that they do.
func (p *painter) mayOverlap(shapes []formats.Shape) bool {
	var boxes []geom.Box
	for _, s := range shapes {
		for _, c := range s.Curves {
			p.walker.Budget.Spend(walk.PointWork * len(c.Points))
		}
		if p.walker.Budget.Spent() {
			return true
		}
		boxes = append(boxes, md.Bounds(s.Curves).Padded(s.Style.Width/2))
	}
	slices.SortFunc(boxes, func(a, b geom.Box) int { return cmp.Compare(a.Min.X, b.Min.X) })
	for i, a := range boxes {
		for _, b := range boxes[i+1:] {
			if b.Min.X >= a.Max.X {
				break
			}
			p.walker.Budget.Spend(1)
			if p.walker.Budget.Spent() || b.Min.Y < a.Max.Y && a.Min.Y < b.Max.Y {
				return true
			}
		}
	}
	return false
}
