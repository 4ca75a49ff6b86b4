package arcs

import (
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

type finder struct {
	rules    *rules.Rules
	source   *outline.Outline
	anchors  []outline.Anchor // found when the first arc needs them
	anchored bool
	samples  []geom.Point
}

// Find returns an outline's arcs.
func Find(r *rules.Rules, o *outline.Outline) (found []Arc) {
	if !r.Arcs {
		return nil
	}
	f, n := finder{rules: r, source: o}, len(o.Pieces)
	if arc, ok := f.circle(); ok {
		return []Arc{arc}
	}
	if r.FitArcs && r.Conics {
		return nil
	}
	for i, smooth := 0, 0; i < n; {
		if i >= smooth { // all of a stretch between corners and long lines may be one arc, however noisy
			smooth = f.smoothTo(i)
			if arc, ok := f.fit(i, smooth); ok {
				found, i = append(found, arc), smooth
				continue
			}
		}
		end := f.alikeTo(i, smooth)
		if arc, ok := f.fit(i, end); ok {
			found = append(found, arc)
		} else if o.Pieces[i].Degree() > 1 {
			found = f.appendSingly(found, i, end)
		} else {
			end = max(i+1, end-1) // the last facet may start another arc
		}
		i = end
	}
	return found
}

// appendSingly tries each piece by itself.
func (f *finder) appendSingly(found []Arc, from, to int) []Arc {
	for i := from; i < to; i++ {
		c := f.source.Pieces[i]
		if arc, ok := f.fit(i, i+1); ok {
			found = append(found, arc)
		} else if circle, round := quick.Roundness(c); round && f.rules.Form.Allows(c, f.rules.Degree) &&
			f.rules.PromisesArc(f.withMirrorImage(circle, i, i+1)) {
			// Round to the eye, but too far from a true circle to be moved onto one.
			found = append(found, Arc{From: i, To: i + 1, start: c.Start(), end: c.End(), Curves: f.source.Pieces[i : i+1]})
		}
	}
	return found
}

// smoothTo returns the end of the pieces from i that have no corner between them and no kept line among them.
func (f *finder) smoothTo(i int) int {
	nodes, end := f.source.Nodes, i+1
	for end < len(f.source.Pieces) && !nodes[i].Locked && !nodes[end].Locked && nodes[end].Turn < rules.CornerTurn {
		end++
	}
	return end
}

// alikeTo returns the end of the pieces from i that bend alike.
func (f *finder) alikeTo(i, limit int) int {
	if f.source.Pieces[i].Degree() == 1 {
		return f.facetsTo(i, limit)
	}
	const likeBend = 0.01 // of the curvature
	pieces := f.source.Pieces
	bend := func(k int) geom.Point {
		return quick.CurvatureThrough(pieces[k].Start(), f.source.At(float64(k)+0.5), pieces[k].End())
	}
	first := bend(i)
	for end := i + 1; end < limit; end++ {
		sameKind := pieces[end].Degree() > 1 && pieces[end].Rational() == pieces[i].Rational()
		if !(sameKind && f.source.Nodes[end].Turn < mendableTurn && bend(end).Dist(first) < likeBend*first.Len()) {
			return end
		}
	}
	return limit
}

func (f *finder) facetsTo(i, limit int) int {
	const likeBend = 0.2 // of the curvature, which three rounded vertices give only roughly
	pieces := f.source.Pieces
	bend := func(k int) geom.Point {
		return quick.CurvatureThrough(pieces[k-1].Start(), pieces[k].Start(), pieces[k].End())
	}
	for end := i + 1; end < limit; end++ {
		if pieces[end].Degree() > 1 || end > i+1 && !(bend(end).Dist(bend(end-1)) < likeBend*bend(end).Len()) {
			return end
		}
	}
	return limit
}
