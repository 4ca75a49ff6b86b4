package network

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/intersect"
	"github.com/mdspline/mdspline/kernel/md"
)

// Double is a duplicate: a stretch of a curve that lies on top of something that is to stay.
type Double struct {
	Curve  int
	Span   intersect.Span // by segments
	Length float64
	At     geom.Point // its middle
}

// Doubles finds what lies within reach of something else of its family, whole or in part and in either
// direction. Without them, one copy of each stretch is left: a closed curve's before an open one's, a
// larger curve's before a smaller one's, and else the earlier. They come in order of curve and parameter.
func Doubles(ctx context.Context, curves []*md.Curve, family func(curve int) int, reach float64) ([]Double, error) {
	return DoublesAround(ctx, curves, family, func(int) bool { return false }, reach)
}

// DoublesAround is Doubles where some curves are fixed. The copy that is left is a fixed curve's, if there is one.
func DoublesAround(
	ctx context.Context, curves []*md.Curve, family func(curve int) int, isFixed func(curve int) bool, reach float64,
) ([]Double, error) {
	s := duplicateSearch{soup: newSoup(curves), family: family, tolerance: reach, priorities: make([]float64, len(curves))}
	s.covered = make([][]contact.Span, len(s.pieces))
	for i, c := range curves {
		s.priorities[i] = priorityOf(c, isFixed(i), reach)
	}
	s.coverRepeats()
	s.coverOverlaps(ctx)
	var found []Double
	for i := 0; i < len(curves) && ctx.Err() == nil; i++ {
		found = s.appendDuplicates(found, i, curves[i])
	}
	return found, ctx.Err()
}

// duplicateSearch finds the spans of each piece that are covered: that lie on a piece which is preferred to it.
type duplicateSearch struct {
	*soup
	family     func(curve int) int
	tolerance  float64
	priorities []float64        // of each curve; the higher stays
	covered    [][]contact.Span // of each piece
}

// wholePiece is the spans of a piece that is covered from end to end.
var wholePiece = []contact.Span{{From: 0, To: 1}}

// priorityOf is a curve's size, in steps so coarse that copies mostly get the same.
func priorityOf(c *md.Curve, isFixed bool, tolerance float64) float64 {
	const (
		step        = 4    // tolerances: a copy's box may be larger by one on each of its four sides
		closedBonus = 1e15 // more than any open curve's priority, and so far below 2⁵³ that the sums are exact
	)
	priority := math.Round(geom.BoxOf(c.Points...).Diagonal() / (step * tolerance))
	if c.Closed {
		priority += closedBonus
	}
	if isFixed {
		priority += 2 * closedBonus
	}
	return priority
}

// prefers reports whether one piece would stay in place of another that lay on it.
func (s *duplicateSearch) prefers(piece, other int) bool {
	a := int(s.curveOf[piece])
	b := int(s.curveOf[other])
	order := cmp.Or(cmp.Compare(s.priorities[a], s.priorities[b]), cmp.Compare(other, piece))
	return order > 0 && s.family(a) == s.family(b)
}

// coverRepeats covers each piece that repeats a preferred one from end to end. That is most duplicates,
// and a pile of them would take the general search quadratic time.
func (s *duplicateSearch) coverRepeats() {
	type edgeKey struct{ family, low, high int32 }
	joints := newVertices(len(s.pieces), s.tolerance/4) // Ends that share a vertex are then well within the tolerance.
	preferred := map[edgeKey]int{}
	for i, piece := range s.pieces {
		from := joints.at(piece.Start())
		to := joints.at(piece.End())
		key := edgeKey{int32(s.family(int(s.curveOf[i]))), min(from, to), max(from, to)}
		rival, known := preferred[key]
		switch {
		case !known:
			preferred[key] = i
		case from == to || !s.haveOneShape(piece, s.pieces[rival]):
		case s.prefers(rival, i):
			s.covered[i] = wholePiece
		default:
			s.covered[rival] = wholePiece
			preferred[key] = i
		}
	}
}

func (s *duplicateSearch) haveOneShape(a, b bezier.Curve) bool {
	return min(contact.ControlDistance(a, b, false), contact.ControlDistance(a, b, true)) <= s.tolerance
}

// coverOverlaps compares the pieces that are not yet covered with each other.
func (s *duplicateSearch) coverOverlaps(ctx context.Context) {
	var distinct []int
	for i := range s.pieces {
		if s.covered[i] == nil {
			distinct = append(distinct, i)
		}
	}
	pieces := make([]bezier.Curve, len(distinct))
	for k, i := range distinct {
		pieces[k] = s.pieces[i]
	}
	tree := index.New(ctx, pieces)
	parallel.Batches(ctx, len(distinct), batchSize, func(from, to int) {
		for _, i := range distinct[from:to] {
			visited := 0
			tree.Near(s.pieces[i], s.tolerance, func(k int) bool {
				if s.prefers(distinct[k], i) {
					s.covered[i] = appendCovered(s.covered[i], s.pieces[i], pieces[k], s.tolerance)
				}
				visited++
				return visited < mostNearPiece && !slices.Contains(s.covered[i], wholePiece[0])
			})
		}
	})
}

// appendCovered appends the spans of a piece that run along another. Such a span ends where one of the two does.
func appendCovered(spans []contact.Span, piece, other bezier.Curve, tolerance float64) []contact.Span {
	var buffer [4]float64
	bounds := buffer[:0] // the parameters at which a span might begin or end
	for side := range 2 {
		if contact.PassesNear(other, net.End(piece.Points, side), tolerance) {
			bounds = append(bounds, float64(side))
		}
		end := net.End(other.Points, side)
		isAtOwnEnd := min(end.Dist(piece.Start()), end.Dist(piece.End())) <= tolerance
		if !isAtOwnEnd && contact.PassesNear(piece, end, tolerance) {
			t, _ := piece.Closest(end)
			bounds = append(bounds, t)
		}
	}
	slices.Sort(bounds)
	for k := 1; k < len(bounds); k++ {
		span := contact.Span{From: bounds[k-1], To: bounds[k]}
		if staysNear(piece, span, other, tolerance) && advancesAlong(piece.Slice(span.From, span.To), other) {
			spans = append(spans, span)
		}
	}
	return spans
}

// staysNear samples a span whose ends lie on another piece. The samples are the Gauss points of orders 1 and 2,
// which is where a difference of degree 2 or 3 that vanishes at both ends is largest.
func staysNear(piece bezier.Curve, span contact.Span, other bezier.Curve, tolerance float64) bool {
	for _, share := range [...]float64{0.5, 0.21, 0.79} {
		if !contact.PassesNear(other, piece.At(span.From+(span.To-span.From)*share), tolerance) {
			return false
		}
	}
	return true
}

// advancesAlong tells a part that runs along another piece from a tiny one that merely lies at its end, or crosses it.
// The part's projection onto the other must be nearly as long as it is.
func advancesAlong(part, other bezier.Curve) bool {
	const leastCosine = 0.9 // that of 26°
	start := part.Start()
	middle := part.At(0.5)
	s, _ := other.Closest(start)
	t, _ := other.Closest(middle)
	return other.At(s).Dist(other.At(t)) > leastCosine*start.Dist(middle)
}

// appendDuplicates appends those of a curve's covered runs that have some length.
func (s *duplicateSearch) appendDuplicates(found []Double, curve int, c *md.Curve) []Double {
	const shortest = 10 // tolerances; the two sides of a corner of 6° are within one of each other for so long
	path := s.path(curve)
	runs := s.coveredRuns(curve)
	least := shortest * s.tolerance
	if c.Closed && runs != nil {
		// A cusp or a touch is no reason to open an outline.
		least = max(least, contact.LongestTouch(geom.BoxOf(c.Points...).Diagonal(), s.tolerance))
	}
	for _, run := range runs {
		length := lengthOf(path, run)
		if length > least {
			piece, t := math.Modf((run.From + run.To) / 2)
			found = append(found, Double{Curve: curve, Span: intersect.Span(run), Length: length, At: path[int(piece)].At(t)})
		}
	}
	return found
}

// coveredRuns unites the covered spans of a curve's pieces, across the gaps that the tolerance at both their ends explains.
func (s *duplicateSearch) coveredRuns(curve int) (runs []contact.Span) {
	path := s.path(curve)
	continues := func(run, next contact.Span) bool {
		return next.From <= run.To || lengthOf(path, contact.Span{From: run.To, To: next.From}) <= 2*s.tolerance
	}
	for i, spans := range s.covered[s.firsts[curve]:s.firsts[curve+1]] {
		slices.SortFunc(spans, func(a, b contact.Span) int { return cmp.Compare(a.From, b.From) })
		for _, span := range spans {
			span = contact.Span{From: span.From + float64(i), To: span.To + float64(i)}
			last := len(runs) - 1
			if last >= 0 && continues(runs[last], span) {
				runs[last].To = max(runs[last].To, span.To)
			} else {
				runs = append(runs, span)
			}
		}
	}
	return runs
}

// Without returns the open curves that are left of one when its duplicates are taken away.
func Without(c md.Curve, doubles []Double) (rest []md.Curve) {
	const shortestSpan = 1e-9 // Less is the rounding of a parameter.
	path := c.Bezier().Pieces
	keep := func(from, to float64) {
		if to-from > shortestSpan {
			pieces := contact.Path(path).Slice(contact.Span{From: from, To: to})
			rest = append(rest, openCurve(pieces, pieces[0].Start(), pieces[len(pieces)-1].End()))
		}
	}
	from := 0.0
	end := float64(len(path))
	for k, d := range doubles {
		if k == 0 && c.Closed { // What comes before the first duplicate follows on after the last.
			end += d.Span.From
		} else {
			keep(from, d.Span.From)
		}
		from = d.Span.To
	}
	keep(from, end)
	return rest
}
