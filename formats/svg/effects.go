package svg

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// judges reports whether effects are worth judging: not in a document that keeps them, nor for bounds.
func (r *reading) judges() bool { return r.purpose != toMeasure }

// noteEffects gives the shapes that an element drew its clips, and notes what else it does that they cannot carry.
func (r *reading) noteEffects(e *property.Element, s *style.State, shapes []formats.Shape) {
	if !r.judges() {
		return
	}
	for _, doubt := range e.Doubts {
		r.log.At(report.CSS(doubt.Kind), e.Node, []byte(doubt.Text))
	}
	v := &e.Values
	if len(shapes) == 0 {
		return
	}
	if v[property.Clip] != nil || v[property.Mask] != nil {
		m := masking{r, shapes, new(*s)}
		m.applyOrNote("clip path", e.Node, v[property.Clip], xmltree.ClipPath)
		m.applyOrNote("mask", e.Node, v[property.Mask], xmltree.Mask)
	}
	if property.IsSet(v[property.Filter], "none") {
		r.log.At(report.Filter, e.Node, nil)
	}
	if property.IsSet(v[property.Blend], "normal") {
		r.log.At(report.Blend, e.Node, v[property.Blend])
	}
	if property.IsSet(v[property.Animation], "none") {
		r.log.At(report.Animation, e.Node, v[property.Animation])
	}
	if e.Node == 0 && property.IsSet(v[property.Background], "none") {
		if c, ok := color.Parse(v[property.Background]); !ok || c.Opacity > 0 && c.Color != white {
			r.log.At(report.Background, 0, v[property.Background])
		}
	}
	if v[property.Opacity] != nil && len(shapes) > 1 {
		if opacity, _ := syntax.Fraction(v[property.Opacity]); opacity > 0 && opacity < 1 && r.mayOverlap(shapes) {
			r.log.At(report.GroupOpacity, e.Node, nil)
		}
	}
}

// mayOverlap reports whether the boxes of any two shapes do, strokes included.
func (r *reading) mayOverlap(shapes []formats.Shape) bool {
	var boxes []geom.Box
	for _, s := range shapes {
		for _, c := range s.Curves {
			r.budget.Spend(pointWork * len(c.Points))
		}
		if r.budget.Spent() {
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
			r.budget.Spend(1)
			if r.budget.Spent() || b.Min.Y < a.Max.Y && a.Min.Y < b.Max.Y {
				return true
			}
		}
	}
	return false
}
