package chain

import (
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Link turns a run's strokes into segments, sharing an edge wherever two have the same tangent.
// It empties the chunks as it goes, so that a long run is not held twice.
func Link(r *run.Run, chunks [][]Stroke) Chain {
	count := 0
	for _, strokes := range chunks {
		count += len(strokes)
	}
	c := make(Chain, 0, count)
	for k, strokes := range chunks {
		for i := range strokes {
			c = append(c, segmentOf(r, &strokes[i]))
		}
		chunks[k] = nil
	}
	if !r.Source.Ring {
		for side, s := range [2]*Segment{&c[0], c.At(-1)} {
			s.Tied[side] = r.Ends[side].AtArc && s.Line == 0 && quick.SameWay(r.Ends[side].Direction, s.leg(side).Unit())
		}
	}
	c.markShared(r)
	c.dropSharedJoints()
	return c
}

func segmentOf(r *run.Run, st *Stroke) Segment {
	s := Segment{
		Shape:  rules.Shape{Degree: st.Degree, Kind: st.Kind},
		Points: st.Points, Ratio: 1, Weight: 1, From: st.From, To: st.To,
	}
	if st.Kind != rules.Polynomial {
		s.Weight = st.Weight()
	}
	i := int(st.From)
	if r.Source.Nodes[i].Locked {
		s.Line = int32(i + 1)
	}
	s.Moved = st.Degree > 1 && !slices.Equal(st.Curve().Points, r.Source.Pieces[i].Points)
	return s
}

// leg returns the first edge of the control polygon, for side 0, or the last.
func (s *Segment) leg(side int) geom.Point {
	j := side * (s.Degree - 1)
	return s.Points[j+1].Sub(s.Points[j])
}

func (c Chain) markShared(r *run.Run) {
	const mostRatio = 1e4 // between two legs; beyond it the joint loses too many digits
	points, joints := 0, len(c)
	for i := range c {
		points += c[i].Degree
	}
	if !r.Source.Ring {
		joints--
	}
	for i := 0; i < joints && (!r.Source.Ring || points > 3); i++ {
		a, b := &c[i], c.At(i+1)
		in, out := a.leg(1), b.leg(0)
		ratio := out.Len() / in.Len()
		tangent := quick.SameWay(in.Unit(), out.Unit()) && ratio > 1/mostRatio && ratio < mostRatio
		if tangent && r.Rules.MostShared(a.Shape, b.Shape) > 0 {
			a.Shared, a.Ratio = 1, ratio
			points--
		}
	}
}

// dropSharedJoints removes the point at each shared joint: each side takes the other's next one.
// Lines come first, and their neighbours then take what the lines took from beyond.
func (c Chain) dropSharedJoints() {
	for _, lines := range [2]bool{true, false} {
		for i := range c {
			s, previous, next := &c[i], c.At(i-1), c.At(i+1)
			if (s.Degree == 1) != lines {
				continue
			}
			if previous.Shared > 0 {
				s.Points[0] = previous.Points[previous.Degree-1]
			}
			if s.Shared > 0 {
				s.Points[s.Degree] = next.Points[1]
			}
		}
	}
}
