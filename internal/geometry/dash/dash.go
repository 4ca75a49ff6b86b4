// Package dash cuts curves into the dashes of a pattern, as SVG lays them out.
package dash

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/md"
)

// Pattern is the lengths of dashes and gaps in turn, and how far into them a curve starts.
type Pattern struct {
	lengths        []float64
	period, offset float64
	omitsEndDot    bool
}

// NewPattern takes a dash array with a sum above 0. One of odd length serves twice.
func NewPattern(lengths []float64, offset float64) Pattern {
	p := Pattern{lengths: lengths}
	if len(lengths)%2 == 1 {
		p.lengths = slices.Concat(lengths, lengths)
	}
	for _, length := range p.lengths {
		p.period += length
	}
	p.offset = offset - p.period*math.Floor(offset/p.period)
	return p
}

// Advanced returns the pattern for a curve that starts some way farther into it.
func (p Pattern) Advanced(distance float64) Pattern { return NewPattern(p.lengths, p.offset+distance) }

// WithDotsOf returns the pattern in which each dash of no length has taken some from the gap after it.
func (p Pattern) WithDotsOf(length float64) Pattern {
	p.lengths = slices.Clone(p.lengths)
	for pair := range slices.Chunk(p.lengths, 2) {
		if pair[0] == 0 && pair[1] > length {
			pair[0] = length
			pair[1] -= length
		}
	}
	return p
}

// WithoutEndDot returns the pattern that puts no dot at the very end of a curve. CAD programs put one there, and
// browsers do not.
func (p Pattern) WithoutEndDot() Pattern {
	p.omitsEndDot = true
	return p
}

// Most bounds the number of dashes on a curve of a length.
func (p Pattern) Most(length float64) float64 {
	return (length/p.period + 2) * float64(len(p.lengths)/2)
}

// stretch is a part of a curve, by arc length from its start.
type stretch struct{ from, to float64 }

// stretches returns the dashes on a curve of a length. Those with no gap between them are one.
func (p Pattern) stretches(length, noise float64) (list []stretch) {
	for lap := 0.0; lap*p.period-p.offset <= length; lap++ {
		at := lap*p.period - p.offset
		for pair := range slices.Chunk(p.lengths, 2) {
			s := stretch{max(at, 0), min(at+pair[0], length)}
			at += pair[0] + pair[1]
			if isDot := pair[0] == 0; s.to < s.from || !isDot && s.to-s.from <= noise {
				continue
			}
			if p.omitsEndDot && length > 0 && s.from >= length-noise {
				continue
			}
			if last := len(list) - 1; last >= 0 && s.from-list[last].to <= noise {
				list[last].to = s.to
			} else {
				list = append(list, s)
			}
		}
	}
	return list
}

// Split returns a curve's dashes in order. A dash of no length is a closed curve of one point, and
// one that runs over a closed curve's start stays in one piece. The only error is the context's.
func (p Pattern) Split(ctx context.Context, c md.Curve) ([]md.Curve, error) {
	r := newRuler(c)
	list := p.stretches(r.length(), r.noise)
	if len(list) == 1 && list[0].to-list[0].from >= r.length()-r.noise {
		return []md.Curve{c}, nil
	}
	if last := len(list) - 1; c.Closed && last > 0 && list[0].from <= r.noise && list[last].to >= r.length()-r.noise {
		list[last].to += list[0].to
		list = list[1:]
	}
	dashes := make([]md.Curve, len(list))
	for i, s := range list {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		dashes[i] = r.cut(s)
	}
	return dashes, nil
}

// ruler measures along a curve.
type ruler struct {
	pieces []bezier.Curve
	ends   []float64 // the length up to the start of each piece, and the whole
	noise  float64   // the rounding of those sums
}

func newRuler(c md.Curve) ruler {
	r := ruler{pieces: c.Bezier().Pieces, ends: []float64{0}}
	for _, piece := range r.pieces {
		r.ends = append(r.ends, r.length()+piece.Length())
	}
	r.noise = 1e-11 * r.length()
	return r
}

func (r *ruler) length() float64 { return r.ends[len(r.ends)-1] }

// cut returns a stretch, which may run past the end and on from the start.
func (r *ruler) cut(s stretch) md.Curve {
	var b md.Builder
	first, _ := slices.BinarySearch(r.ends[1:len(r.pieces)], s.from)
	r.appendParts(&b, first, s)
	r.appendParts(&b, 0, stretch{0, s.to - r.length()})
	if b.Len() == 0 {
		piece := r.pieces[first]
		at := piece.At(piece.ParameterAtLength(s.from - r.ends[first]))
		b.MoveTo(at)
		b.LineTo(at)
		return b.Curve(true)
	}
	return b.Curve(false)
}

func (r *ruler) appendParts(b *md.Builder, first int, s stretch) {
	for i := first; i < len(r.pieces) && r.ends[i] < s.to; i++ {
		if piece := r.pieces[i]; min(s.to, r.ends[i+1])-max(s.from, r.ends[i]) > r.noise {
			b.AppendPiece(piece.Slice(piece.ParameterAtLength(s.from-r.ends[i]), piece.ParameterAtLength(s.to-r.ends[i])))
		}
	}
}

// StartNear returns a closed curve so that it starts where another does, as nearly as it can, since
// dashes are laid out from there. A joint within snap serves; otherwise a segment is cut in two.
func StartNear(c, model md.Curve, snap float64) md.Curve {
	path, start := c.Bezier(), model.Evaluator().At(0)
	t, _ := path.Closest(start)
	i, _ := path.Locate(t)
	from, to := path.Range(i)
	if piece := path.Pieces[i]; piece.Start().Dist(start) <= snap {
		t = from
	} else if piece.End().Dist(start) <= snap {
		t = to
	}
	before, after, err := c.Split(t)
	if err != nil { // t is at an end of the range: the curve starts there already
		return c
	}
	var b md.Builder
	b.Append(after)
	b.Append(before)
	return b.Curve(true).Simplify()
}
