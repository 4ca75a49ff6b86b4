// Package cutout finds the parts that cuts make of a sheet, and the order in which those cuts can be made.
//
// It overlays the cuts as package region does, and keeps the promises of that package.
package cutout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/kernel/regions/restore"
	"github.com/mdspline/mdspline/internal/system/disjoint"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// Division is what some cuts make of a sheet.
//
// The cuts enclose faces. A face's depth is 0 outside everything, 1 for a part, 2 for a hole in it, 3 for an island in
// that hole, and so on: odd depths are material, and even ones waste.
type Division struct {
	Bodies []Body
	Cuts   []Cut // one for each curve
}

// Body is a part, or several that have common lines between them.
type Body struct {
	region.Result       // Its first outline is the outer one.
	Sources       []int // For each outline, this has the curve that the most of it comes from.
	Parts         int
	Depth         int
}

// Turn is a place in an order of cuts.
type Turn struct {
	Layer   int  // It is 0 for a cut that frees nothing.
	Trapped bool // Some of it lies on a piece that is free by then, in any order.
}

// Cut is what one curve does in a division. Where curves lie on each other, the stretch counts for one of them only.
type Cut struct {
	Once  region.Remainder // This is the curve without the stretches that count for others.
	Inner region.Remainder // This is the same without what is on a body's outlines.

	// Rank says when to cut it, the highest first: it is the least sum of the depths on its two sides.
	// It is 0 for a curve that bounds no face, and so frees nothing.
	Rank int
	// OnceTurn and InnerTurn say when to cut those two, the highest first, so that nothing is cut on a piece that is free.
	OnceTurn, InnerTurn Turn
	// Bodies lists those that it bounds or, if its rank is 0, that it lies on.
	Bodies []int

	Doubled region.Stretch // This counts for other curves.
	Common  region.Stretch // This has a part on each side.
	Slit    region.Stretch // This has one part on both sides.
	Stray   region.Stretch // This has waste on both sides.
}

// Divide finds the parts that flat curves cut out, however those are drawn: closed or in pieces, doubled, or running on
// past each other. Closed curves that overlap or share an edge lie side by side, unless region.Nest finds one in the other.
// With apart, each part is a body of its own, and a common line is on the outlines of two.
//
// Its time stays in proportion to the size of the input, or else it fails with region.ErrTangled.
func Divide(ctx context.Context, tolerance float64, curves []md.Curve, apart bool) (Division, error) {
	d, err := newDivider(ctx, tolerance, curves)
	if err != nil || len(d.sources) == 0 {
		return Division{Cuts: wholeCuts(len(curves))}, err
	}
	if err := d.findDepths(ctx); err != nil {
		return Division{}, err
	}
	division := Division{Cuts: wholeCuts(len(curves))}
	if division.Bodies, err = d.findBodies(ctx, apart); err != nil {
		return Division{}, err
	}
	onceTurns := d.peel(func(overlay.HalfEdge) bool { return true })
	innerTurns := d.peel(func(h overlay.HalfEdge) bool { return !d.isOutlined[h/2] })
	err = parallel.Each(ctx, len(d.sources), func(path int) error {
		cut := d.cutOf(int32(path))
		cut.OnceTurn = onceTurns[path]
		cut.InnerTurn = innerTurns[path]
		division.Cuts[d.sources[path]] = cut
		return nil
	})
	return division, err
}

// wholeCuts returns cuts that do nothing, as specks do.
func wholeCuts(count int) []Cut {
	return slices.Repeat([]Cut{{Once: region.Remainder{Whole: true}, Inner: region.Remainder{Whole: true}}}, count)
}

// divider is the overlay of some cuts. Its first paths are the closed ones, from the outermost inwards, and each of those
// is an operand. So an edge's first use is the one that it counts for.
type divider struct {
	restore.Input
	*restore.Graph
	sources []int     // for each path, its curve
	sizes   []float64 // for each path, the diagonal of its box
	levels  []int32   // for each closed path, how many closed curves hold its inside, itself included

	depths     []int32 // for each face
	isCurl     []bool  // for each face
	bodies     []int32 // for each face, or −1
	isOutlined []bool  // for each edge: it is on a body's outline
}

func newDivider(ctx context.Context, tolerance float64, curves []md.Curve) (*divider, error) {
	const (
		leastLimit = 300_000 // vertices or crossings
		perPiece   = 40
	)
	nestings, err := region.Nest(ctx, tolerance, curves)
	if err != nil {
		return nil, err
	}
	d := new(divider)
	for i, c := range curves {
		if !contour.IsSpeck(c, tolerance) {
			d.sources = append(d.sources, i)
		}
	}
	priority := func(i int) int {
		if !curves[i].Closed {
			return math.MaxInt
		}
		return nestings[i].Depth
	}
	slices.SortStableFunc(d.sources, func(a, b int) int { return cmp.Compare(priority(a), priority(b)) })
	for _, i := range d.sources {
		d.sizes = append(d.sizes, contour.HullOf(curves[i]).Diagonal())
		if curves[i].Closed {
			d.AddArea(curves[i:i+1], overlay.Nonzero)
			d.levels = append(d.levels, int32(nestings[i].Depth+1))
		} else {
			d.AddContour(contour.Of(curves[i]), overlay.NoOperand)
		}
	}
	if len(d.sources) > 0 {
		d.Graph, err = restore.New(ctx, d.Input, tolerance, leastLimit+perPiece*contour.SegmentsOf(curves...))
	}
	return d, err
}

func (d *divider) isMaterial(face int32) bool { return d.depths[face]%2 == 1 }

// sides returns the faces on the left and the right of a half-edge.
func (d *divider) sides(h overlay.HalfEdge) (left, right int32) { return d.Face(h), d.Face(h.Twin()) }

// findBodies gathers the faces of material, and restores their outlines. A body that is a sliver is left out.
func (d *divider) findBodies(ctx context.Context, apart bool) ([]Body, error) {
	united := disjoint.New(d.Faces())
	for h := range d.HalfEdges() {
		left, right := d.sides(h)
		if (!apart || d.isCurl[left]) && d.isMaterial(left) && d.isMaterial(right) {
			united.Unite(left, right)
		}
	}
	d.bodies = slices.Repeat([]int32{-1}, d.Faces())
	var bodies []Body
	for face := range int32(d.Faces()) {
		if !d.isMaterial(face) {
			continue
		}
		if united.First(face) == face {
			d.bodies[face] = int32(len(bodies))
			bodies = append(bodies, Body{Depth: int(d.depths[face])})
		}
		d.bodies[face] = d.bodies[united.First(face)]
		body := &bodies[d.bodies[face]]
		if !d.isCurl[face] {
			body.Parts++
		}
		body.Depth = min(body.Depth, int(d.depths[face]))
	}
	rings := d.Assign(d.bodies).Rings(len(bodies))
	err := parallel.Each(ctx, len(bodies), func(k int) error {
		rings[k] = d.restoreBody(&bodies[k], rings[k])
		return nil
	})
	d.isOutlined = make([]bool, d.HalfEdges()/2)
	for _, ring := range slices.Concat(rings...) {
		for _, h := range ring {
			d.isOutlined[h/2] = true
		}
	}
	return d.withoutSlivers(bodies), err
}

// restoreBody gives a body its outlines, and returns the rings that have become those.
func (d *divider) restoreBody(body *Body, rings []overlay.Ring) (restored []overlay.Ring) {
	var outlines []restore.Outline
	hasOuter := false
	for _, ring := range slices.DeleteFunc(rings, d.IsSliver) {
		outline := d.Outline(ring, func(int32) bool { return true })
		if len(outline.Pieces) == 0 {
			continue
		}
		place := len(outlines)
		if d.RunsCounterClockwise(ring) {
			hasOuter = true
			place = 0
		}
		outlines = slices.Insert(outlines, place, outline)
		restored = append(restored, ring)
	}
	if !hasOuter {
		return nil
	}
	body.Unchanged = true
	for _, outline := range outlines {
		body.Outlines = append(body.Outlines, d.CurveOf(outline))
		body.Deviation = max(body.Deviation, outline.Deviation)
		body.Unchanged = body.Unchanged && outline.Whole
		body.Sources = append(body.Sources, d.sources[outline.Sources[0]])
	}
	return restored
}

// withoutSlivers removes the bodies that have no outlines, and numbers the others in the order of their curves.
func (d *divider) withoutSlivers(bodies []Body) (kept []Body) {
	var order []int
	for k, body := range bodies {
		if body.Outlines != nil {
			order = append(order, k)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(bodies[a].Sources[0], bodies[b].Sources[0]) })
	numbers := slices.Repeat([]int32{-1}, len(bodies))
	for _, k := range order {
		numbers[k] = int32(len(kept))
		kept = append(kept, bodies[k])
	}
	for face, k := range d.bodies {
		if k >= 0 {
			d.bodies[face] = numbers[k]
		}
	}
	return kept
}

// cutOf sorts the steps of a path by what lies on their two sides.
func (d *divider) cutOf(path int32) (c Cut) {
	route := d.Route(path)
	isOwn := make([]bool, len(route))
	isInner := make([]bool, len(route))
	for k, step := range route {
		isOwn[k] = d.Uses(step.Edge)[0] == overlay.Use{Path: path, Step: int32(k)}
		isInner[k] = isOwn[k] && !d.isOutlined[step.Edge/2]
		if isOwn[k] {
			d.addEdge(&c, step.Edge)
		}
	}
	slices.Sort(c.Bodies)
	c.Bodies = slices.Compact(c.Bodies)
	if !d.isOpen(path) {
		// A touch opens neither curve.
		d.FlipShortRanges(path, isOwn, false, contact.LongestTouch(d.sizes[path], d.Attraction))
	}
	c.Once = d.remainderOf(path, isOwn)
	c.Inner = d.remainderOf(path, isInner)
	for k, step := range route {
		if !isOwn[k] {
			d.measure(&c.Doubled, step.Edge)
		}
	}
	return c
}

func (d *divider) addEdge(c *Cut, h overlay.HalfEdge) {
	left, right := d.sides(h)
	switch {
	case d.isCurl[left] || d.isCurl[right]:
		return
	case d.bodies[left] < 0 && d.bodies[right] < 0:
		d.measure(&c.Stray, h)
	case left == right:
		d.measure(&c.Slit, h)
	case d.bodies[left] == d.bodies[right]:
		d.measure(&c.Common, h)
	}
	if left != right {
		rank := int(d.depths[left] + d.depths[right])
		if c.Rank == 0 {
			c.Rank = rank
			c.Bodies = nil // Those were of its slits.
		}
		c.Rank = min(c.Rank, rank)
	}
	if left == right && c.Rank > 0 {
		return
	}
	for _, face := range [2]int32{left, right} {
		if body := int(d.bodies[face]); body >= 0 && !slices.Contains(c.Bodies[max(len(c.Bodies)-2, 0):], body) {
			c.Bodies = append(c.Bodies, body)
		}
	}
}

func (d *divider) remainderOf(path int32, isKept []bool) region.Remainder {
	stretches, whole, deviation := d.StretchesOfSteps(path, isKept)
	r := region.Remainder{Whole: whole, Deviation: deviation}
	for part, start := range d.Parts(path, stretches) {
		r.Parts = append(r.Parts, region.Part{Curve: part, Start: start})
	}
	return r
}

// measure adds an edge to a stretch. Its place is the middle of the first, without the digits that the grid has made up.
func (d *divider) measure(s *region.Stretch, h overlay.HalfEdge) {
	if s.Length == 0 {
		step := math.Pow10(int(math.Ceil(math.Log10(d.Flatness))))
		middle := d.StartOf(h).Lerp(d.StartOf(h.Twin()), 0.5)
		s.At = geom.Pt(math.Floor(middle.X/step+0.5)*step, math.Floor(middle.Y/step+0.5)*step)
	}
	s.Length += d.Cell * d.Length(h)
}
