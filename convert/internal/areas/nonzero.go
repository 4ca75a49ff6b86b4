package areas

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

var rewoundNote = formats.Info.Note("fill-rule", "even-odd fill whose holes now run against their outlines")

// Nonzero gives each even-odd fill outlines that enclose the same area by the nonzero rule.
func Nonzero(ctx context.Context, d *draft.Draft) error {
	if !slices.ContainsFunc(d.Drawing.Shapes, func(s formats.Shape) bool { return s.Style != nil && s.Style.EvenOdd }) {
		return nil
	}
	return onFlatDrawing(ctx, d, "fill-rule", 0, func(ctx context.Context, s *stack) error {
		results := make([][]draft.Item, len(s.items))
		for _, it := range s.items {
			if s.isFilled(it) && it.Style.EvenOdd {
				s.notes.Put(rewoundNote, 1)
			}
		}
		err := parallel.Each(ctx, len(s.items), func(i int) (err error) {
			results[i], err = s.rewound(ctx, s.items[i])
			return err
		})
		s.items = slices.Concat(results...)
		return err
	})
}

// rewound returns a shape under the nonzero rule. Its stroke becomes a shape of its own if the new outlines would change it.
func (s *stack) rewound(ctx context.Context, it draft.Item) ([]draft.Item, error) {
	if it.Style == nil || !it.Style.EvenOdd {
		return []draft.Item{it}, nil
	}
	area := it.Region()
	it.Style = s.styles.derive(it.Style, nonzero)
	if !s.isFilled(it) {
		return []draft.Item{it}, nil
	}
	result, err := region.Union(ctx, s.tolerance, area)
	if err != nil {
		return nil, err
	}
	fill := it
	fill.Curves = result.Outlines
	fill.Moved += result.Deviation
	isOpen := func(c md.Curve) bool { return !c.Closed }
	keepsStroke := result.Unchanged && len(fill.Curves) == len(it.Curves) && !it.Style.Dashed() && !slices.ContainsFunc(it.Curves, isOpen)
	items := []draft.Item{fill}
	if draft.HasStroke(it.Style) && !keepsStroke {
		fill.Style = s.styles.derive(it.Style, onlyFill)
		items = []draft.Item{fill, it.WithCurves(s.styles.derive(it.Style, onlyStroke), md.Transformed(it.Curves, geom.Identity()))}
		fadeAsOne(items, it.OwnTransparency())
	}
	return slices.DeleteFunc(items, func(piece draft.Item) bool { return len(piece.Curves) == 0 }), nil
}

// fadeAsOne puts the fill and the stroke of a translucent shape in a group, so that the one does not show through the other.
func fadeAsOne(items []draft.Item, transparency float64) {
	parent := items[0].Group
	if transparency == 0 || len(parent.Path()) == formats.MaxNesting {
		return
	}
	g := &formats.Group{Transparency: transparency, Parent: parent}
	for i := range items {
		items[i].Group = g
	}
}
