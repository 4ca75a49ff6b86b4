// Package order has the step that puts a drawing's curves in the order in which to cut them.
package order

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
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
		t := tour{draft: d, space: d.Spaces[0], at: d.Bounds.Min}
		for at, c := range t.space.All {
			t.locations = append(t.locations, at)
			t.curves = append(t.curves, *c)
		}
		nestings, err := region.Nest(ctx, d.Budget.Touching(), outlinesOf(t.curves, d))
		if err != nil {
			return err
		}
		before := travelOf(d.Drawing)
		t.children = childrenOf(nestings)
		t.visit(len(t.curves))
		t.regroup(t.unitsOf(nestings, fillsAreSimple))
		const text = "the order is inside first, with %s of travel between curves in place of %s"
		after := wording.Length(travelOf(d.Drawing), d.Drawing.Units)
		d.Notes.Put(formats.Info.Note("ordered", fmt.Sprintf(text, after, wording.Length(before, d.Drawing.Units))), 1)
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

// endsOf returns where the cut along a curve starts and stops.
func endsOf(c md.Curve) (start, end geom.Point) {
	if c.Closed {
		start = c.Evaluator().At(0)
		return start, start
	}
	return c.Points[0], c.Points[len(c.Points)-1]
}

func travelOf(d *formats.Drawing) (length float64) {
	var last *geom.Point
	for c := range d.Curves {
		start, end := endsOf(*c)
		if last != nil {
			length += last.Dist(start)
		}
		last = &end
	}
	return length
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

// tour is the way of the cutter.
type tour struct {
	draft     *draft.Draft
	space     *draft.Space
	curves    []md.Curve
	locations []draft.Location // for each curve
	children  [][]int

	at    geom.Point
	order []int
}

// visit adds all that lies in a curve, nearest first. An open curve is cut from its nearer end, unless it has dashes.
func (t *tour) visit(parent int) {
	var entrances []entrance
	for _, i := range t.children[parent] {
		start, end := endsOf(t.curves[i])
		entrances = append(entrances, entrance{at: start, curve: i})
		if start != end && !t.draft.Drawing.Shapes[t.locations[i].Shape].Style.Dashed() {
			entrances = append(entrances, entrance{at: end, curve: i, isEnd: true})
		}
	}
	left := newEntrances(entrances)
	for range t.children[parent] {
		e := left.takeNearest(t.at)
		t.visit(e.curve)
		if e.isEnd && !t.space.IsFilled(t.locations[e.curve].Shape) { // A fill goes by the directions of its outlines.
			t.curves[e.curve] = t.curves[e.curve].Reverse()
		}
		t.order = append(t.order, e.curve)
		_, t.at = endsOf(t.curves[e.curve])
	}
}

// unitsOf returns, for each curve, the first of those that must stay in one shape with it: the outlines of a fill, or of
// one part of it.
func (t *tour) unitsOf(nestings []region.Nesting, fillsAreSimple bool) []int {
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
func (t *tour) regroup(units []int) {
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
