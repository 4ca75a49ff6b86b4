package draw

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// applyEffects gives the shapes that an element drew its clip path, its mask and its group, and notes its doubts and its other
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
	p.group(s, shapes)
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
