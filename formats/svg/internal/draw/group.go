package draw

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// group puts the shapes that an element drew into a group, if the element says something that they cannot say each
// by itself. Their styles have its opacity already, which is all that is needed unless they overlap.
func (p *painter) group(s *style.State, shapes []formats.Shape) {
	e := s.Element
	var g formats.Group
	if value := e.Values[property.Opacity]; value != nil && len(shapes) > 1 {
		if opacity, _ := syntax.Fraction(value); opacity > 0 && opacity < 1 && p.mayOverlap(shapes) {
			g.Transparency = 1 - opacity
		}
	}
	if !p.canvas.keepsWholePaint() {
		if g.Transparency > 0 {
			p.log.At(report.GroupOpacity, e.Node, nil)
		}
		return
	}
	if e.Node > 0 { // The root's id and title are the document's.
		g.Title = p.titleOf(e.Node)
		if e.Kind.IsContainer() && s.Uses == ownUses(s) && !p.walker.IsShownAlone(e.Node) {
			g.ID = walk.GivenID(e)
		}
	}
	if g.ID == shapes[0].ID { // A use element hands its id to the shape that it refers to.
		g.ID = ""
	}
	if g != (formats.Group{}) && !enclose(shapes, new(g)) {
		p.log.At(report.DeepGroup, e.Node, nil)
	}
}

// ownUses returns how many references a visited element that is no copy has counted: a use element counts itself.
func ownUses(s *style.State) int {
	if s.IsUse() {
		return 1
	}
	return 0
}

// titleOf returns the text of an element's first title, with its white space collapsed.
func (p *painter) titleOf(n int32) string {
	for child := range p.tree.Children(n) {
		if p.tree.Nodes[child].Kind == 0 && string(p.tree.LocalName(child)) == "title" {
			return strings.Join(strings.Fields(string(p.tree.Content(child))), " ")
		}
	}
	return ""
}

// enclose makes a group the outermost one of some shapes. It fails if they are nested as deeply as they may be.
func enclose(shapes []formats.Shape, outer *formats.Group) bool {
	var outermost []*formats.Group
	for i, s := range shapes {
		if s.Group == nil || i > 0 && s.Group == shapes[i-1].Group {
			continue
		}
		path := s.Group.Path()
		if len(path) == formats.MaxNesting {
			return false
		}
		outermost = append(outermost, path[0])
	}
	for _, g := range outermost {
		g.Parent = outer
	}
	for i, s := range shapes {
		shapes[i].Group = cmp.Or(s.Group, outer)
	}
	return true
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
