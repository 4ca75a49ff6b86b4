// Package order has the step that puts a drawing's curves in the order in which to cut them.
package order

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// InsideFirst returns the step that puts whatever lies inside an outline before it, finishes one part before the next, and
// goes from each curve to the nearest that may follow. FillsAreSimple says that no outlines of one fill cross each other,
// so that each may become a shape of its own, with its holes.
func InsideFirst(fillsAreSimple bool) draft.Step {
	return func(ctx context.Context, d *draft.Draft) error {
		if _, err := d.Height("order inside-first"); err != nil {
			return err
		}
		t := picture{draft: d, space: d.Spaces[0]}
		for at, c := range t.space.All {
			t.locations = append(t.locations, at)
			t.curves = append(t.curves, *c)
		}
		nestings, err := region.Nest(ctx, d.Budget.Touching(), outlinesOf(t.curves, d))
		if err != nil {
			return err
		}
		before := TravelOf(d.Drawing)
		t.sort(childrenOf(nestings))
		t.regroup(t.unitsOf(nestings, fillsAreSimple))
		Note(d, before)
		return ctx.Err()
	}
}

// outlinesOf returns the curves with those closed that end where they start, since they cut a part out too.
func outlinesOf(curves []md.Curve, d *draft.Draft) []md.Curve {
	outlines := slices.Clone(curves)
	for i, c := range curves {
		outlines[i], _ = join.Closed(c, d.Budget.Touching())
	}
	return outlines
}

// childrenOf lists the curves that must come just before each, and last those that lie in none. A copy of an outline comes
// after the original, and so after what lies in both.
func childrenOf(nestings []region.Nesting) [][]int {
	children := make([][]int, len(nestings)+1)
	outermost := make([]int, len(nestings)) // for each original, the last of its copies
	for i := range outermost {
		outermost[i] = i
	}
	for i, n := range nestings {
		if n.IsCopy() {
			children[i] = []int{outermost[n.Original]}
			outermost[n.Original] = i
		}
	}
	for i, n := range nestings {
		parent := n.Parent
		if parent < 0 {
			parent = len(nestings)
		}
		if !n.IsCopy() {
			children[parent] = append(children[parent], outermost[i])
		}
	}
	return children
}

// picture is the curves of a drawing that has no roles, while they are put in order.
type picture struct {
	draft     *draft.Draft
	space     *draft.Space
	curves    []md.Curve
	locations []draft.Location // for each curve
	order     []int
}

// sort puts all that lies in a curve just before it. A fill goes by the directions of its outlines, so those keep theirs.
func (t *picture) sort(children [][]int) {
	stops := make([]*Stop, len(t.curves)+1)
	for i, c := range t.curves {
		shape := t.locations[i].Shape
		stops[i] = StopAlong(c, t.draft.Drawing.Shapes[shape].Style, i)
		stops[i].Reversible = stops[i].Reversible && !t.space.IsFilled(shape)
	}
	sheet := new(Stop)
	stops[len(t.curves)] = sheet
	for i, own := range children {
		stops[i].Before = [][]*Stop{nil}
		for _, child := range own {
			stops[i].Before[0] = append(stops[i].Before[0], stops[child])
		}
	}
	for _, visit := range Tour(sheet.Before, t.draft.Bounds.Min) {
		if visit.Reversed {
			t.curves[visit.Task] = t.curves[visit.Task].Reverse()
		}
		t.order = append(t.order, visit.Task)
	}
}

// unitsOf returns, for each curve, the first of those that must stay in one shape with it: the outlines of a fill, or of
// one part of it.
func (t *picture) unitsOf(nestings []region.Nesting, fillsAreSimple bool) []int {
	units := make([]int, len(t.curves))
	for i, at := range t.locations {
		units[i] = i
		switch {
		case !t.space.IsFilled(at.Shape):
		case !fillsAreSimple:
			units[i] = i - at.Curve
		default:
			for k := i; k >= 0; k = nestings[k].Parent {
				if t.locations[k].Shape == at.Shape {
					units[i] = k
				}
			}
		}
	}
	return units
}

// regroup makes shapes of the curves in their order. A unit comes where its last curve does.
func (t *picture) regroup(units []int) {
	missing := make([]int, len(units))
	for _, unit := range units {
		missing[unit]++
	}
	sources := t.draft.Items()
	gathered := make([][]md.Curve, len(units))
	hasBegun := make([]bool, len(sources))
	var shapes []draft.Item
	last := -1 // the source of the last shape
	for _, i := range t.order {
		unit, source := units[i], t.locations[i].Shape
		gathered[unit] = append(gathered[unit], t.curves[i])
		missing[unit]--
		if missing[unit] > 0 {
			continue
		}
		if source != last {
			shapes = append(shapes, sources[source].WithCurves(sources[source].Style, nil))
		}
		shape := &shapes[len(shapes)-1]
		shape.Curves = append(shape.Curves, gathered[unit]...)
		if !hasBegun[source] {
			shape.ID = sources[source].ID
		}
		hasBegun[source] = true
		last = source
	}
	t.draft.Replace(shapes)
}
