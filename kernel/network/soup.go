package network

import (
	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/md"
)

// soup is the Bézier pieces of many curves in one list, without their connections.
type soup struct {
	pieces  []bezier.Curve
	curveOf []int32 // for each piece
	firsts  []int   // where each curve starts among the pieces, and where the last ends
}

// mostNearPiece is how many pieces near another are looked at. A long piece passes many points, so it is allowed more.
const mostNearPiece = 16 * mostNearPoint

func newSoup(curves []*md.Curve) *soup {
	count := 0
	for _, c := range curves {
		count += len(c.Degrees)
	}
	s := &soup{
		pieces:  make([]bezier.Curve, 0, count),
		curveOf: make([]int32, 0, count),
		firsts:  make([]int, 1, len(curves)+1),
	}
	for i, c := range curves {
		s.pieces = append(s.pieces, c.Bezier().Pieces...)
		for range c.Degrees {
			s.curveOf = append(s.curveOf, int32(i))
		}
		s.firsts = append(s.firsts, len(s.pieces))
	}
	return s
}

func (s *soup) path(curve int) contact.Path { return s.pieces[s.firsts[curve]:s.firsts[curve+1]] }

func lengthOf(path contact.Path, s contact.Span) float64 {
	return bezier.Path{Pieces: path.Slice(s)}.Length()
}
