package walk

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/system/memory"
)

// CheckMarkers fails if the document, with its markers and those within them, exceeds the limits on points or memory.
// Markers are inherited, so unlike references they can only be counted by a walk.
func (d *Document) CheckMarkers(ctx context.Context, options formats.ReadOptions) error {
	if !slices.ContainsFunc(d.Tree.Nodes, func(n xmltree.Node) bool { return n.Kind == xmltree.Marker }) {
		return nil
	}
	c := &markerCounter{references: newCounter(d.Tree, options.Text), readsHidden: options.Hidden, markers: map[int32]load{}}
	c.walker = d.NewWalker(ctx, c)
	c.walker.Log = report.NewTrialLog()
	if err := c.walker.Root(); err != nil {
		return err
	}
	what := fmt.Sprintf("drawing its markers as %.0f outlines", c.total.curves)
	return memory.Check(memory.ForDrawing(c.total.curves, c.total.points), what)
}

// load is how much is drawn.
type load struct{ curves, points float64 }

// markerCounter is the Visitor that adds up the load. A marker inherits nothing from its shape, so it is walked once.
type markerCounter struct {
	walker      *Walker
	references  counter // checks those within markers, which Load has not met
	readsHidden bool

	total   load
	markers map[int32]load
	depth   int // of markers within markers
}

// Admits implements Visitor.
func (c *markerCounter) Admits(e *property.Element) bool { return c.readsHidden || !e.IsUndisplayed() }

// Visit implements Visitor.
func (c *markerCounter) Visit(s *style.State) error {
	switch e := s.Element; {
	case e.Kind.IsContainer(): // It counts as a point, so that copies of empty ones cannot evade the limit.
		if err := c.add(e.Node, load{points: 1}); err != nil {
			return err
		}
		return c.walker.Inside(s)
	case c.walker.IsText(e):
		letters := float64(lettersIn(c.walker.Tree, e.Node))
		return c.add(e.Node, load{letters, letters * pointsPerLetter})
	case e.Kind.IsShape() && (c.readsHidden || !s.Hidden):
		return c.addShape(s)
	}
	return nil
}

func (c *markerCounter) addShape(s *style.State) error {
	var own load
	for _, curve := range c.walker.Outline(s, true).Curves {
		own.curves++
		own.points += float64(len(curve.Points))
	}
	if s.TakesMarkers() {
		vertices := len(c.walker.Vertices(s))
		ends := min(vertices, 1)
		for kind, count := range [...]int{style.StartMarker: ends, style.MidMarker: max(vertices-2, 0), style.EndMarker: ends} {
			if count == 0 {
				continue
			}
			marker, err := c.loadOf(s.Markers[kind])
			if err != nil {
				return err
			}
			own.curves += float64(count) * marker.curves
			own.points += float64(count) * marker.points
		}
	}
	return c.add(s.Element.Node, own)
}

func (c *markerCounter) add(n int32, more load) error {
	c.total.curves += more.curves
	c.total.points += more.points
	if c.total.points > formats.MaxPoints {
		return c.walker.Tree.Errorf(n, "with its markers: %w", formats.ErrTooManyPoints)
	}
	return nil
}

// loadOf returns what one copy of a marker draws.
func (c *markerCounter) loadOf(n int32) (load, error) {
	known, isKnown := c.markers[n]
	if isKnown || n <= 0 || c.walker.Tree.Nodes[n].Kind != xmltree.Marker || c.depth == formats.MaxNesting {
		return known, nil
	}
	for child := range c.walker.Tree.Children(n) {
		if _, err := c.references.count(child, 0); err != nil {
			return load{}, err
		}
	}
	c.markers[n] = load{} // A marker within itself draws nothing.
	outer := c.total
	c.total = load{curves: 1, points: 5} // Each copy has a rectangle that clips it.
	c.depth++
	err := c.walker.Children(c.walker.Styles.At(n))
	c.depth--
	c.markers[n] = c.total
	c.total = outer
	return c.markers[n], err
}
