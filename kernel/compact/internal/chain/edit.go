package chain

import "github.com/mdspline/mdspline/kernel/compact/internal/rules"

// Part is a segment that an edit proposes.
type Part struct {
	rules.Shape
	End  float64 // where it ends, counted in the segments that it replaces
	Line int32
}

// Edit replaces some consecutive segments by others. It gives their structure only; package fit finds
// the numbers. The methods that return a bool report whether the edit is still possible.
type Edit struct {
	At, Count int
	Before    int // edges shared with the segment before
	Parts     []Part
	Tied      [2]bool
	Even      bool // spread the parts evenly, whatever their ends
	Balance   bool // make a smooth ring's ratios multiply to 1
	Loosens   bool // it adds freedom, to hold new anchors
}

// Begin sets e to leave count segments from at as they are.
func (e *Edit) Begin(c Chain, at, count int) {
	*e = Edit{At: at, Count: count, Before: c.At(at - 1).Shared, Parts: e.Parts[:0]}
	for j := range count {
		s := c.At(at + j)
		e.Parts = append(e.Parts, Part{s.Shape, float64(j + 1), s.Line})
	}
	e.Tied = [2]bool{c[at].Tied[0], c.At(at + count - 1).Tied[1]}
}

// Changes reports whether the edit's parts differ from the segments that they replace.
func (e *Edit) Changes(c Chain) bool {
	if len(e.Parts) != e.Count {
		return true
	}
	for j, p := range e.Parts {
		if p.Shape != c.At(e.At+j).Shape || p.End != float64(j+1) {
			return true
		}
	}
	return false
}

// Start returns where part j starts.
func (e *Edit) Start(j int) float64 {
	if j == 0 {
		return 0
	}
	return e.Parts[j-1].End
}

// SharedBefore returns the share of the joint before part j, to read or change.
func (e *Edit) SharedBefore(j int) *int {
	if j == 0 {
		return &e.Before
	}
	return &e.Parts[j-1].Shared
}

// Become changes part j's degree and kind, unless it is a line that must stay.
func (e *Edit) Become(j, degree int, k rules.Kind) bool {
	e.Parts[j].Degree, e.Parts[j].Kind = degree, k
	return e.Parts[j].Line == 0 || degree == 1
}

// Fuse makes parts j and j+1 one segment.
func (e *Edit) Fuse(j, degree int, k rules.Kind) bool {
	a, b := e.Parts[j], e.Parts[j+1]
	e.Parts = append(e.Parts[:j], e.Parts[j+1:]...)
	e.Parts[j].Line = max(a.Line, b.Line)
	return min(a.Line, b.Line) == 0 && e.Become(j, degree, k)
}

// Drop lets the neighbours of an inner part meet half way along it.
func (e *Edit) Drop(j, shared int) bool {
	dropped, previous := e.Parts[j], &e.Parts[j-1]
	previous.End, previous.Shared = (previous.End+dropped.End)/2, shared
	e.Parts = append(e.Parts[:j], e.Parts[j+1:]...)
	return dropped.Line == 0
}

// Split cuts part j in two at a fraction of it.
func (e *Edit) Split(j int, fraction float64, shared int) bool {
	e.Parts = append(e.Parts[:j+1], e.Parts[j:]...)
	e.Parts[j].End, e.Parts[j].Shared = e.Start(j)+(e.Parts[j].End-e.Start(j))*fraction, shared
	return e.Parts[j].Line == 0
}

// Smoothen raises the shares on both sides of part j to at least the given number.
func (e *Edit) Smoothen(j, shared int) bool {
	before := e.SharedBefore(j)
	*before, e.Parts[j].Shared = max(*before, shared), max(e.Parts[j].Shared, shared)
	return true
}

// Tie makes an end of the edit follow the arc there. A kept line has its own direction.
func (e *Edit) Tie(side int) bool {
	e.Tied[side] = true
	return e.Parts[0].Line == 0
}
