package formats

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Group is some shapes that have a name or a title in common, or that fade as one. Each shape points to its innermost
// group, and groups are told apart by their addresses. A shape's own title is that of a group around it alone.
type Group struct {
	ID, Title string
	// Transparency, from 0 to 1, applies to each row of the group's shapes after they are painted over each other.
	// It is also part of each shape's Style.Transparency, for programs that know no groups: see Shape.OwnTransparency.
	Transparency float64
	Parent       *Group // Groups are at most MaxNesting deep.
}

// Path returns the group and those around it, the outermost first. It is empty for nil.
func (g *Group) Path() (path []*Group) {
	for ; g != nil; g = g.Parent {
		path = append(path, g)
	}
	slices.Reverse(path)
	return path
}

// OwnTransparency returns the style's transparency without what the shape's groups add to it.
// A program that fades each group as a whole uses it in place of Style.Transparency.
func (s Shape) OwnTransparency() float64 {
	if s.Style == nil {
		return 0
	}
	ofGroups := 1.0
	for g := s.Group; g != nil; g = g.Parent {
		ofGroups *= 1 - g.Transparency
	}
	if ofGroups == 1 || ofGroups == 0 {
		return s.Style.Transparency
	}
	const steps = 1e9 // Rounding to these undoes that of the product.
	return max(0, math.Round((1-(1-s.Style.Transparency)/ofGroups)*steps)/steps)
}

func (g *Group) validate() error {
	for depth := 1; g != nil; g, depth = g.Parent, depth+1 {
		if depth > MaxNesting {
			return fmt.Errorf("groups are nested more than %d deep", MaxNesting)
		}
		if !(g.Transparency >= 0 && g.Transparency <= 1) {
			return errors.New("a group's transparency is not from 0 to 1")
		}
	}
	return nil
}
