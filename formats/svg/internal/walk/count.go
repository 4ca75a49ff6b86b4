package walk

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/system/memory"
)

// countExpanded checks, before anything is expanded, that use elements form no cycle and keep within the limits on
// nesting, points and memory. It returns an estimate of the number of shapes.
func countExpanded(d *xmltree.Document, drawsText bool) (shapes int, err error) {
	for _, n := range d.Nodes {
		if n.Kind.IsShape() {
			shapes++
		}
	}
	if slices.ContainsFunc(d.Nodes, func(n xmltree.Node) bool { return n.Kind == xmltree.Use }) {
		all, err := newCounter(d, drawsText).count(0, 0)
		if err != nil {
			return 0, err
		}
		what := fmt.Sprintf("expanding its references to %d outlines", all.curves)
		return max(shapes, int(all.shapes)), memory.Check(memory.ForDrawing(float64(all.curves), float64(all.points)), what)
	}
	return shapes, nil
}

// counter finds what elements expand to, and counts each only once.
type counter struct {
	*xmltree.Document
	tallies   []tally
	drawsText bool
}

func newCounter(d *xmltree.Document, drawsText bool) counter {
	return counter{Document: d, tallies: make([]tally, len(d.Nodes)), drawsText: drawsText}
}

// tally is what an element expands to. Every element counts as a point, so that empty ones cannot evade the limit.
type tally struct {
	points         int32 // 0 until it is counted, and −1 while it is being counted
	curves, shapes int32
	height         int32 // the length of the longest chain of references below it
}

func (c counter) count(n int32, uses int) (tally, error) {
	t := tally{points: 1}
	if c.tallies[n].points < 0 {
		return t, c.Errorf(n, "use refers to an element that contains it, in a cycle")
	}
	if uses+int(c.tallies[n].height) > formats.MaxNesting {
		return t, c.Errorf(n, "use is nested deeper than the limit of %d", formats.MaxNesting)
	}
	if c.tallies[n].points > 0 {
		return c.tallies[n], nil
	}
	c.tallies[n].points = -1
	add := func(child int32, step int) error {
		inner, err := c.count(child, uses+step)
		t.curves += inner.curves
		t.shapes += inner.shapes
		t.points += inner.points
		t.height = max(t.height, inner.height+int32(step))
		if err == nil && t.points > formats.MaxPoints {
			return c.Errorf(n, "%w", formats.ErrTooManyPoints)
		}
		return err
	}
	switch kind := c.Nodes[n].Kind; kind {
	case xmltree.Use:
		if target := c.Find(c.Lookup(n, "href")); target >= 0 {
			if err := add(target, 1); err != nil {
				return t, err
			}
		}
	case xmltree.SVG, xmltree.Group, xmltree.Switch, xmltree.Symbol:
		for child := range c.Children(n) {
			if c.Nodes[child].Kind == xmltree.Symbol {
				continue
			}
			if err := add(child, 0); err != nil {
				return t, err
			}
		}
	case xmltree.Path, xmltree.Polyline, xmltree.Polygon:
		var p pathdata.Pen
		p.Path(c.Lookup(n, "d"))
		p.Points(c.Lookup(n, "points"), false)
		p.Finish(false)
		t.curves = int32(len(p.Curves))
		t.shapes = 1
		for _, curve := range p.Curves {
			t.points = int32(min(int(t.points)+len(curve.Points), formats.MaxPoints+1))
		}
	case xmltree.Rect, xmltree.Circle, xmltree.Ellipse, xmltree.Line:
		t.points = 6
		t.curves = 1
		t.shapes = 1
	case xmltree.Text:
		if c.drawsText {
			t.curves = int32(min(lettersIn(c.Document, n), formats.MaxPoints/pointsPerLetter+1))
			t.points += t.curves * pointsPerLetter
			t.shapes = 1
		}
	default:
	}
	c.tallies[n] = t
	return t, nil
}

// pointsPerLetter is about the mean of a plain Latin font.
const pointsPerLetter = 20

// lettersIn counts the characters other than white space in an element and its descendants.
func lettersIn(d *xmltree.Document, n int32) (count int) {
	for text, child := range d.Mixed(n) {
		for word := range bytes.FieldsSeq(text) {
			count += utf8.RuneCount(word)
		}
		if child >= 0 {
			count += lettersIn(d, child)
		}
	}
	return count
}
