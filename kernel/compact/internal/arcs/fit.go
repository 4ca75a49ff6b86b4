package arcs

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// fit tries the pieces from one index to another as a single arc.
func (f *finder) fit(from, to int) (arc Arc, ok bool) {
	if f.source.Ring && to-from == len(f.source.Pieces) && f.source.Nodes[0].Turn < rules.CornerTurn {
		return arc, false // it was tried as a circle
	}
	return f.fitAs(from, to, false)
}

// fitAs tries them as an arc between their ends, or as a whole circle.
func (f *finder) fitAs(from, to int, whole bool) (arc Arc, ok bool) {
	const fewestSamples = 5 // a circle passes through any three points, and four by symmetry
	pieces := f.source.Pieces[from:to]
	if f.sample(pieces); len(f.samples) < fewestSamples {
		return arc, false
	}
	exact, promised := true, false
	for _, c := range pieces {
		circle, round := quick.Roundness(c)
		exact = exact && round
		promised = promised || round && f.rules.PromisesArc(f.withMirrorImage(circle, from, to))
	}
	limit := f.rules.Tolerance*(1-2*rules.MayMove) - f.rules.Spent // the rest is for mending its two ends
	if exact || promised {
		limit = f.rules.Tolerance * rules.MayMove / 4
	} else if whole {
		limit = f.rules.Tolerance*(1-rules.CleaningShare) - f.rules.Spent
	}
	circle, off := fitCircle(f.samples, whole)
	if whole {
		circle, ok = f.wholeCircle(circle, off, limit)
	} else {
		ok = off <= limit && (exact || looksDrawnAsCircle(f.withMirrorImage(circle, from, to), off))
	}
	if ok && !whole && !exact {
		circle = f.drawnArc(pieces, circle, off, limit)
	}
	if !ok || !f.worthKeeping(f.withMirrorImage(circle, from, to), whole) {
		return arc, false
	}
	arc = Arc{From: from, To: to, start: pieces[0].Start(), end: pieces[len(pieces)-1].End()}
	if whole {
		arc.start = circle.At(circle.Start)
		arc.end = arc.start
	}
	arc.shapeAs(circle)
	if len(pieces) == 1 && quick.IsCircular(pieces[0]) {
		arc.Curves = pieces
	}
	return arc, (whole || f.meetsSeams(&arc, limit) && f.endsWell(&arc)) && f.proves(&arc, limit) && f.holdsAnchors(&arc)
}

// withMirrorImage returns the arc of some pieces as it is in the whole outline, where a sector's mirror doubles it.
func (f *finder) withMirrorImage(circle bezier.Arc, from, to int) bezier.Arc {
	if from == 0 && f.rules.Seams[0].Mirrors || to == len(f.source.Pieces) && f.rules.Seams[1].Mirrors {
		circle.Sweep = min(2*circle.Sweep, 2*math.Pi)
	}
	return circle
}

// meetsSeams bends an arc to go through a seam that it ends on in the right direction, and reports whether it then does.
func (f *finder) meetsSeams(arc *Arc, slack float64) bool {
	follows := func(side int) bool {
		start, end := arc.Tangents()
		isAtSeam := [2]bool{arc.From == 0, arc.To == len(f.source.Pieces)}[side] && f.rules.Seams[side].Exists()
		return !isAtSeam || quick.SameWay([2]geom.Point{start, end}[side], f.rules.Seams[side].Direction)
	}
	if !follows(0) {
		arc.leaveAlong(f.rules.Seams[0].Direction, slack)
	} else if !follows(1) {
		arc.arriveAlong(f.rules.Seams[1].Direction, slack)
	}
	return follows(0) && follows(1)
}

// mostPieces are sampled. The proof sees them all.
const mostPieces = 1000

// sample takes the joints, and some points of each curved piece.
func (f *finder) sample(pieces []bezier.Curve) {
	const perCurve = 5
	f.samples = f.samples[:0]
	for i := 0; i < len(pieces); i += 1 + len(pieces)/mostPieces {
		c := &pieces[i]
		f.samples = append(f.samples, c.Start())
		for k := 1; k < perCurve && c.Degree() > 1; k++ {
			p, _ := quick.Evaluate(c, float64(k)/perCurve)
			f.samples = append(f.samples, p)
		}
	}
	f.samples = append(f.samples, pieces[len(pieces)-1].End())
}

// looksDrawnAsCircle tells an arc from a free curve that merely passes near one, which the fit serves better.
func looksDrawnAsCircle(circle bezier.Arc, off float64) bool {
	const (
		leastSweep = 40 * rules.Degree // any smooth curve is close to a circle over less
		// A spiral whose curvature changes by 5% a radian is this many radii from its best circle,
		// times the cube of its sweep. The law holds up to about a quarter turn.
		spiral    = 4e-4
		mostSweep = 1.6
	)
	sweep := min(circle.Sweep, mostSweep)
	return sweep >= leastSweep && off <= spiral*circle.U.Len()*sweep*sweep*sweep
}

func (f *finder) worthKeeping(circle bezier.Arc, whole bool) bool {
	const needsWeights = 20 // the radius, in tolerances, below which a closed spline on three points is round enough
	if f.rules.FitArcs && f.rules.Conics {
		return whole && circle.U.Len() >= needsWeights*f.rules.Tolerance
	}
	return whole || f.rules.PromisesArc(circle)
}

// endsWell reports whether the arc's ends make no kink that the promises forbid.
func (f *finder) endsWell(arc *Arc) bool {
	start, end := arc.Tangents()
	started, _ := f.source.Pieces[arc.From].Tangents()
	_, ended := f.source.Pieces[arc.To-1].Tangents()
	return f.mayTurn(arc.From, start.Angle(started)) && f.mayTurn(arc.To, end.Angle(ended))
}

// mayTurn reports whether an arc's end may turn by an angle against the source at a node.
func (f *finder) mayTurn(i int, angle float64) bool {
	const unseenTurn = 1e-4
	openEnd := !f.source.Ring && (i == 0 || i == len(f.source.Pieces))
	switch node := f.source.Node(i); {
	case node.Pinned:
		return angle <= node.CornerSlack()
	case openEnd:
		most := f.rules.EndTurn[min(i, 1)]
		return most == 0 || angle <= max(most, unseenTurn)
	case node.Turn > rules.SharpTurn:
		return true
	case node.Kink:
		return angle <= (rules.GentleTurn-float64(node.Turn))/2 || angle <= float64(node.Turn)/2
	}
	return angle <= max(f.rules.FreeTurn/3, unseenTurn) // a third for each side, and one for the source's own turn
}

func (f *finder) holdsAnchors(arc *Arc) bool {
	if !f.anchored {
		f.anchors, f.anchored = f.source.Anchors(f.rules.Narrows), true
	}
	return f.source.AnchorsOn(f.anchors, float64(arc.From), float64(arc.To), func(a outline.Anchor) bool {
		_, distance := bezier.Path{Pieces: arc.Curves}.Closest(f.source.At(a.Place))
		return distance <= a.Share*f.rules.Tolerance
	})
}

func (f *finder) proves(arc *Arc, limit float64) bool {
	matcher, places := distance.Matcher{Source: f.source.Pieces, Limit: limit}, arc.Places(f.source)
	for i, c := range arc.Curves {
		if _, _, ok := matcher.Piece(c, places[i], places[i+1]); !ok {
			return false
		}
	}
	return true
}
