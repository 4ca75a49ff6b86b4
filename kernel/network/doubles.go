package network

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/contact"
	"github.com/mdspline/mdspline/kernel/internal/index"
	"github.com/mdspline/mdspline/kernel/intersect"
	"github.com/mdspline/mdspline/kernel/md"
)

// Double is a stretch of a curve that lies on top of something that is to stay.
type Double struct {
	Curve  int
	Span   intersect.Span // by segments
	Length float64
	At     geom.Point // its middle
}

// soup is the pieces of many curves in one list.
type soup struct {
	pieces []bezier.Curve
	curve  []int32 // of each
	firsts []int   // of each curve, and their end
}

func newSoup(curves []*md.Curve) *soup {
	count := 0
	for _, c := range curves {
		count += len(c.Degrees)
	}
	s := &soup{pieces: make([]bezier.Curve, 0, count), curve: make([]int32, 0, count), firsts: make([]int, 1, len(curves)+1)}
	for i, c := range curves {
		s.pieces = append(s.pieces, c.Bezier().Pieces...)
		for range c.Degrees {
			s.curve = append(s.curve, int32(i))
		}
		s.firsts = append(s.firsts, len(s.pieces))
	}
	return s
}

func (s *soup) path(curve int) contact.Path { return s.pieces[s.firsts[curve]:s.firsts[curve+1]] }

// Doubles finds what lies within reach of something else of its family, whole or in part and in either
// direction. Without them, one copy of each stretch is left: a closed curve's before an open one's, a
// larger curve's before a smaller one's, and else the earlier. They come in order of curve and place.
func Doubles(ctx context.Context, curves []*md.Curve, family func(curve int) int, reach float64) ([]Double, error) {
	s, sizes := newSoup(curves), make([]float64, len(curves))
	for i, c := range curves {
		sizes[i] = math.Round(geom.BoxOf(c.Points...).Diagonal() / (4 * reach))
		if c.Closed {
			sizes[i] += 1e15 // beyond any open one's, and still with all its digits
		}
	}
	outranks := func(k, i int) bool {
		a, b := int(s.curve[k]), int(s.curve[i])
		return cmp.Or(cmp.Compare(sizes[a], sizes[b]), cmp.Compare(i, k)) > 0 && family(a) == family(b)
	}
	covered := make([][]contact.Span, len(s.pieces))
	distinct := s.withoutRepeats(covered, outranks, family, reach)
	shapes := make([]bezier.Curve, len(distinct))
	for j, i := range distinct {
		shapes[j] = s.pieces[i]
	}
	tree := index.New(ctx, shapes)
	parallel.Batches(ctx, len(distinct), batchSize, func(from, to int) {
		for _, i := range distinct[from:to] {
			seen := 0
			tree.Near(s.pieces[i], reach, func(j int) bool {
				if k := distinct[j]; outranks(k, i) {
					covered[i] = appendCovered(covered[i], s.pieces[i], s.pieces[k], reach)
				}
				seen++
				return seen < 16*mostNearPoint && !slices.Contains(covered[i], whole[0])
			})
		}
	})
	var found []Double
	for i := 0; i < len(curves) && ctx.Err() == nil; i++ {
		found = appendDoubles(found, i, s.path(i), covered[s.firsts[i]:s.firsts[i+1]], reach)
	}
	return found, ctx.Err()
}

var whole = []contact.Span{{From: 0, To: 1}}

// withoutRepeats marks as covered each piece that repeats a better one end for end, and returns the others.
// That is most doubles, and a pile of them would take a search quadratic time.
func (s *soup) withoutRepeats(
	covered [][]contact.Span, outranks func(k, i int) bool, family func(int) int, reach float64,
) (distinct []int) {
	type key struct{ family, low, high int32 }
	joints, best := newVertices(len(s.pieces), reach/4), map[key]int{}
	for i, piece := range s.pieces {
		from, to := joints.at(piece.Start()), joints.at(piece.End())
		k := key{int32(family(int(s.curve[i]))), min(from, to), max(from, to)}
		rival, known := best[k]
		switch {
		case !known:
			best[k] = i
		case from == to || min(controlDistance(piece, s.pieces[rival], false), controlDistance(piece, s.pieces[rival], true)) > reach:
		case outranks(rival, i):
			covered[i] = whole
		default:
			covered[rival], best[k] = whole, i
		}
	}
	for i := range s.pieces {
		if covered[i] == nil {
			distinct = append(distinct, i)
		}
	}
	return distinct
}

// appendCovered appends the spans of p that run along q. Such a span ends where one of the two does.
func appendCovered(spans []contact.Span, p, q bezier.Curve, reach float64) []contact.Span {
	var room [4]float64
	ends := room[:0]
	for side := range 2 {
		if passesNear(q, p.Points[side*p.Degree()], reach) {
			ends = append(ends, float64(side))
		}
		end := q.Points[side*q.Degree()]
		if min(end.Dist(p.Start()), end.Dist(p.End())) > reach && passesNear(p, end, reach) {
			t, _ := p.Closest(end)
			ends = append(ends, t)
		}
	}
	slices.Sort(ends)
	for k := 1; k < len(ends); k++ {
		from, to, along := ends[k-1], ends[k], true
		for _, share := range [...]float64{0.5, 0.21, 0.79} {
			along = along && passesNear(q, p.At(from+(to-from)*share), reach)
		}
		if along && projects(p.Slice(from, to), q) {
			spans = append(spans, contact.Span{From: from, To: to})
		}
	}
	return spans
}

// projects tells a part that runs along q from a tiny one that merely lies at its end, or crosses it.
func projects(part, q bezier.Curve) bool {
	from, middle := part.Start(), part.At(0.5)
	s, _ := q.Closest(from)
	t, _ := q.Closest(middle)
	return q.At(s).Dist(q.At(t)) > 0.9*from.Dist(middle)
}

// appendDoubles unites a curve's covered spans, and keeps those of some length.
func appendDoubles(found []Double, curve int, path contact.Path, covered [][]contact.Span, reach float64) []Double {
	const shortest = 10 // reaches; the two sides of a sharp corner are near each other for a few
	var runs []contact.Span
	for i, spans := range covered {
		slices.SortFunc(spans, func(a, b contact.Span) int { return cmp.Compare(a.From, b.From) })
		for _, s := range spans {
			s = contact.Span{From: s.From + float64(i), To: s.To + float64(i)}
			last := len(runs) - 1
			if last >= 0 && (s.From <= runs[last].To || lengthOf(path, contact.Span{From: runs[last].To, To: s.From}) <= 2*reach) {
				runs[last].To = max(runs[last].To, s.To)
			} else {
				runs = append(runs, s)
			}
		}
	}
	for _, span := range runs {
		if length := lengthOf(path, span); length > shortest*reach {
			i, t := math.Modf((span.From + span.To) / 2)
			found = append(found, Double{curve, intersect.Span(span), length, path[int(i)].At(t)})
		}
	}
	return found
}

func slice(path contact.Path, s contact.Span) (pieces []bezier.Curve) {
	for i := int(s.From); float64(i) < s.To; i++ {
		piece, from, to := path[i%len(path)], max(s.From-float64(i), 0), min(s.To-float64(i), 1)
		if from > 0 || to < 1 {
			piece = piece.Slice(from, to)
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

func lengthOf(path contact.Path, s contact.Span) float64 {
	return bezier.Path{Pieces: slice(path, s)}.Length()
}

// Without returns the open curves that are left of one when its doubles are taken away.
func Without(c md.Curve, doubles []Double) (rest []md.Curve) {
	path := c.Bezier().Pieces
	from, end := 0.0, float64(len(path))
	keep := func(to float64) {
		if to-from > 1e-9 {
			pieces := slice(path, contact.Span{From: from, To: to})
			rest = append(rest, openCurve(pieces, pieces[0].Start(), pieces[len(pieces)-1].End()))
		}
	}
	for k, d := range doubles {
		if k == 0 && c.Closed { // what comes before it follows the last
			end += d.Span.From
		} else {
			keep(d.Span.From)
		}
		from = d.Span.To
	}
	keep(end)
	return rest
}
