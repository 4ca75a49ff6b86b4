package region

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/kernel/regions/restore"
	"github.com/mdspline/mdspline/internal/system/disjoint"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Sheet is one of a stack of regions, which are painted from the first to the last.
type Sheet struct {
	Region
	Opaque bool // it hides the sheets before it
	Group  int  // sheets of one group, other than 0, look alike
}

func regionsOf(sheets []Sheet) []Region {
	regions := make([]Region, len(sheets))
	for i, s := range sheets {
		regions[i] = s.Region
	}
	return regions
}

// seenOf returns the choice that gives a face to each sheet that is seen there, or to the one that stands for it.
func seenOf(sheets []Sheet, standIn func(sheet int32) int32) overlay.Choice {
	return func(results []int32, inside *overlay.Operands) []int32 {
		for sheet := range inside.Descending {
			results = append(results, standIn(sheet))
			if sheets[sheet].Opaque {
				break
			}
		}
		return results
	}
}

func itself(sheet int32) int32 { return sheet }

// Seen is what is seen of a sheet.
type Seen struct {
	Result
	Into int // the sheet that has taken it in, or else its own number
}

// Visible returns what is seen of each sheet of a stack. Sheets of one group that are seen to touch are united: the first of
// them gets the union, and the others get nothing. Two results that border on each other have the same curves there.
func Visible(ctx context.Context, tolerance float64, sheets []Sheet) ([]Seen, error) {
	if err := validate(regionsOf(sheets)...); err != nil {
		return nil, err
	}
	op := new(operation)
	for _, s := range withoutBuried(ctx, tolerance, sheets) {
		op.addRegion(s.Region)
	}
	o, err := op.overlay(ctx, tolerance)
	if err != nil {
		return nil, err
	}
	united, err := o.uniteGroups(ctx, sheets)
	if err != nil {
		return nil, err
	}
	rings, err := o.rings(ctx, len(sheets), seenOf(sheets, united.First))
	if err != nil {
		return nil, err
	}
	ownContours := make([]int, len(sheets))
	for i, s := range sheets {
		ownContours[united.First(int32(i))] += len(s.Outlines)
	}
	results := make([]Seen, len(sheets))
	err = parallel.Each(ctx, len(sheets), func(i int) error {
		isOwn := func(sheet int32) bool { return united[sheet] == int32(i) }
		outlines, err := o.outlines(ctx, rings[i], isOwn)
		results[i] = Seen{op.result(outlines, isOwn, ownContours[i]), int(united[i])}
		results[i].Unchanged = results[i].Unchanged && ownContours[i] == len(sheets[i].Outlines)
		return err
	})
	return results, err
}

// uniteGroups unites the sheets of a group that are seen on the two sides of an edge. Each then leads straight to the first.
func (o overlaid) uniteGroups(ctx context.Context, sheets []Sheet) (disjoint.Sets, error) {
	u := disjoint.New(len(sheets))
	if !slices.ContainsFunc(sheets, func(s Sheet) bool { return s.Group != 0 }) {
		return u, nil
	}
	labels, err := o.Label(ctx, o.Rules, seenOf(sheets, itself))
	if err != nil {
		return nil, err
	}
	for h := range labels.HalfEdges() {
		for _, ending := range labels.Left(h) {
			if sheets[ending].Group == 0 || labels.HasOnLeft(h.Twin(), ending) {
				continue
			}
			for _, beyond := range labels.Left(h.Twin()) {
				if sheets[beyond].Group == sheets[ending].Group {
					u.Unite(ending, beyond)
				}
			}
		}
	}
	for i := range u {
		u[i] = u[u[i]]
	}
	return u, nil
}

// Unseen is the part of a sheet's outlines that is no edge of what is seen.
type Unseen struct {
	Covered Stretch // lies under later sheets
	Blended Stretch // lies on top, but has the sheet's own look on both sides
}

// Stretch is some parts of outlines, roughly measured.
type Stretch struct {
	Length float64
	At     geom.Point // a point of them
}

// ErrTangled says that FindUnseen has given up, since the outlines cross or crowd each other all over.
var ErrTangled = overlay.ErrTangled

// FindUnseen returns what Visible would take from each sheet's outlines if all were opaque. It restores no curves, and its
// time stays in proportion to the size of the input, or else it fails with ErrTangled.
func FindUnseen(ctx context.Context, tolerance float64, sheets []Sheet) ([]Unseen, error) {
	const (
		leastLimit = 50_000
		perPiece   = 12
	)
	op, err := operationOn(regionsOf(sheets)...)
	if err != nil {
		return nil, err
	}
	limit := leastLimit
	for _, c := range op.Contours {
		limit += perPiece * len(c.Pieces)
	}
	g, err := restore.New(ctx, op.Input, tolerance, limit)
	if err != nil {
		return nil, err
	}
	labels, err := g.Label(ctx, op.Rules, overlay.Topmost)
	if err != nil {
		return nil, err
	}
	unseen := make([]Unseen, len(sheets))
	for path, sheet := range op.Operands {
		for _, step := range g.Route(int32(path)) {
			left, right := labels.Top(step.Edge), labels.Top(step.Edge.Twin())
			isAlike := left == right || min(left, right) >= 0 && sheets[left].Group != 0 && sheets[left].Group == sheets[right].Group
			switch {
			case min(left, right) > sheet:
				unseen[sheet].Covered.add(g, step.Edge)
			case isAlike && min(left, right) >= 0:
				unseen[sheet].Blended.add(g, step.Edge)
			}
		}
	}
	return unseen, nil
}

func (s *Stretch) add(g *restore.Graph, h overlay.HalfEdge) {
	if s.Length == 0 {
		s.At = g.StartOf(h)
	}
	s.Length += g.Cell * g.Length(h)
}
