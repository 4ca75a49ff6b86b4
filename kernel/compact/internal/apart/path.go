package apart

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// path is a stretch's source or result, in pieces of which none meets itself.
type path struct {
	pieces []bezier.Curve
	along  []float64 // the length of the chords before each piece, and of all
	// source says which ends are at one junction. Those of results can also meet by chance, on a grid.
	source *md.Curve

	once sync.Once
	tree *index.Tree
}

func newPath(c md.Curve, source *md.Curve) *path {
	p := &path{pieces: make([]bezier.Curve, 0, len(c.Degrees)), along: make([]float64, 1, len(c.Degrees)+1)}
	p.source = source
	add := func(piece bezier.Curve) {
		p.pieces, p.along = append(p.pieces, piece), append(p.along, p.length()+piece.Start().Dist(piece.End()))
	}
	for _, piece := range c.Bezier().Pieces {
		if apex, isFolded := foldOf(piece); isFolded {
			there, back := piece.Split(apex)
			add(there)
			add(back)
		} else if piece.Degree() < 3 {
			add(piece)
		} else if spans := contact.Unlooped(piece); len(spans) == 1 {
			add(piece)
		} else {
			for _, span := range spans {
				add(piece.Slice(span.From, span.To))
			}
		}
	}
	return p
}

// foldOf returns where a quadratic turns, if it runs back over itself, as rounding to a grid can make it.
func foldOf(piece bezier.Curve) (apex float64, isFolded bool) {
	const backwards = -1 + 1e-9 // the cosine between its legs
	if piece.Degree() != 2 {
		return 0, false
	}
	there, back := piece.Points[1].Sub(piece.Start()), piece.End().Sub(piece.Points[1])
	if there.Dot(back) >= 0 || there.Unit().Dot(back.Unit()) > backwards {
		return 0, false
	}
	apex, _ = piece.Closest(piece.Points[1])
	return apex, apex > 0 && apex < 1
}

func (p *path) length() float64 { return p.along[len(p.along)-1] }

func (p *path) end(side int) geom.Point {
	if side == 0 {
		return p.pieces[0].Start()
	}
	return p.pieces[len(p.pieces)-1].End()
}

// pointBeyond returns the point that lies about a distance on from a place, or the end of an open path before it.
func (p *path) pointBeyond(place, distance float64) geom.Point {
	i := min(int(place), len(p.pieces)-1)
	way := p.along[i] + (place-float64(i))*(p.along[i+1]-p.along[i]) + distance
	if p.source.Closed {
		way -= math.Floor(way/p.length()) * p.length()
	}
	if !(way > 0) {
		return p.end(0)
	}
	next, _ := slices.BinarySearch(p.along, way)
	if next == len(p.along) {
		return p.end(1)
	}
	return p.pieces[next-1].At((way - p.along[next-1]) / (p.along[next] - p.along[next-1]))
}

func (p *path) index(ctx context.Context) *index.Tree {
	p.once.Do(func() { p.tree = index.New(context.WithoutCancel(ctx), p.pieces) })
	return p.tree
}

// segment is a piece of a path.
type segment struct {
	path *path
	i    int
}

func (s segment) curve() bezier.Curve { return s.path.pieces[s.i] }

// links holds the length of the way from each end of one segment to each end of another.
type links [2][2]float64

// linksOf follows the segments' own path, and goes through junctions at the paths' ends.
func linksOf(a, b segment) (l links, shortest float64) {
	shortest = math.Inf(1)
	for j := range 2 {
		for k := range 2 {
			s, t := a.path.along[a.i+j], b.path.along[b.i+k]
			way := math.Inf(1)
			if a.path == b.path {
				way = math.Abs(s - t)
			}
			for x, toEndOfA := range [2]float64{s, a.path.length() - s} {
				for y, toEndOfB := range [2]float64{t, b.path.length() - t} {
					if toEndOfA+toEndOfB < way && joined(a.path, b.path, x, y) {
						way = toEndOfA + toEndOfB
					}
				}
			}
			l[j][k], shortest = way, min(shortest, way)
		}
	}
	return l, shortest
}

// joined reports whether an end of one path and an end of another are at one junction.
func joined(a, b *path, sideOfA, sideOfB int) bool {
	if meet := coincide(a.end(sideOfA), b.end(sideOfB)); !meet || a == b {
		return meet
	}
	return !a.source.Closed && !b.source.Closed &&
		coincide(net.End(a.source.Points, sideOfA), net.End(b.source.Points, sideOfB))
}

// coincide allows for the last digits, which shortening a curve may change.
func coincide(p, q geom.Point) bool { return p.Dist(q) <= net.Rounding*p.MaxAbs() }

// shortWay is the length, in reaches, of a way along the curves that explains why two points are near.
const shortWay = 4

type meeting struct {
	at   geom.Point
	fold bool
}

// contacts returns where two segments come within reach, other than at a joint between them.
// There they count only if they fold onto each other.
func contacts(a, b segment, l *links, reach float64) (found []meeting) {
	first, second := a.curve(), b.curve()
	if l.partAtJoint(a, b, reach) {
		return nil
	}
	for _, c := range contact.Pieces(first, second, reach) {
		from, to := first.At(c.A.From), first.At(c.A.To)
		if !l.holdsJoint(c, reach) {
			found = append(found, meeting{at: c.At})
		} else if from.Dist(to) > contact.Fold*reach {
			found = append(found, meeting{at: first.At((c.A.From + c.A.To) / 2), fold: true})
		}
	}
	return found
}

// partAtJoint reports whether two segments follow each other, and plainly meet nowhere else.
func (l *links) partAtJoint(a, b segment, reach float64) bool {
	isJoint := func(j, k int) bool { return l[j][k] <= shortWay*reach }
	return isJoint(1, 0) && part(a.curve(), b.curve()) || isJoint(0, 1) && part(b.curve(), a.curve())
}

// holdsJoint reports whether a contact of the two segments reaches a joint between them.
func (l *links) holdsJoint(c contact.Contact, reach float64) bool {
	for j, t := range [2]float64{c.A.From, c.A.To} {
		for k, u := range [2]float64{c.B.From, c.B.To} {
			if l[j][k] <= shortWay*reach && t == float64(j) && u == float64(k) {
				return true
			}
		}
	}
	return false
}

// part reports whether a line through the joint from one piece to the next has them clearly on its two sides.
func part(before, after bezier.Curve) bool {
	const clear = 0.01 // the sine of the least angle with that line
	joint := after.Start()
	across := after.End().Sub(joint).Unit().Sub(before.Start().Sub(joint).Unit()).Unit()
	leans := func(points []geom.Point, sign float64) bool {
		for _, p := range points {
			if d := p.Sub(joint); sign*d.Dot(across) < clear*d.Len() {
				return false
			}
		}
		return true
	}
	return coincide(before.End(), joint) && leans(before.Points[:before.Degree()], -1) && leans(after.Points[1:], 1)
}

// winding returns the path's share of a winding number round a point. Only pieces on the ray to its right have one.
func (p *path) winding(ctx context.Context, q geom.Point) (count int) {
	ray := bezier.New(q, geom.Point{X: geom.MaxCoordinate, Y: q.Y, Z: q.Z})
	p.index(ctx).Near(ray, 0, func(i int) bool {
		count += bezier.Path{Pieces: p.pieces[i : i+1]}.Winding(q)
		return true
	})
	return count
}
