package overlay

import (
	"context"
	"math/bits"
	"slices"

	"github.com/mdspline/mdspline/internal/system/memory"
)

// Rule says which winding numbers are inside an operand.
type Rule uint8

// The rules.
const (
	Nonzero Rule = iota
	EvenOdd
	Positive
)

// Holds reports whether a winding number is inside.
func (r Rule) Holds(winding int32) bool {
	switch r {
	case EvenOdd:
		return winding%2 != 0
	case Positive:
		return winding > 0
	default:
		return winding != 0
	}
}

// Operands is the set of operands that a face lies in.
type Operands struct {
	words   []uint64
	summary []uint64 // a bit for each word that is not 0
	count   int
}

// Len returns how many there are.
func (s *Operands) Len() int { return s.count }

// Has reports whether an operand is among them.
func (s *Operands) Has(operand int32) bool { return s.words[operand/64]>>(operand%64)&1 == 1 }

// Descending yields them from the highest.
func (s *Operands) Descending(yield func(operand int32) bool) {
	for k, summary := range slices.Backward(s.summary) {
		for summary != 0 {
			w := 64*k + takeHighest(&summary)
			for word := s.words[w]; word != 0; {
				if !yield(int32(64*w + takeHighest(&word))) {
					return
				}
			}
		}
	}
}

func takeHighest(word *uint64) (bit int) {
	bit = bits.Len64(*word) - 1
	*word &^= 1 << bit
	return bit
}

func (s *Operands) toggle(operand int32) {
	w := operand / 64
	s.words[w] ^= 1 << (operand % 64)
	s.summary[w/64] &^= 1 << (w % 64)
	if s.words[w] != 0 {
		s.summary[w/64] |= 1 << (w % 64)
	}
	if s.Has(operand) {
		s.count++
	} else {
		s.count--
	}
}

// Choice appends to a list the results that a face belongs to, given the operands that it lies in. A face that lies in
// none belongs to none.
type Choice func(results []int32, inside *Operands) []int32

// Topmost is the choice that gives a face to the last operand that it lies in.
func Topmost(results []int32, inside *Operands) []int32 {
	for operand := range inside.Descending {
		return append(results, operand)
	}
	return results
}

// Labels is an overlay whose faces have been given to results.
type Labels struct {
	*Overlay
	spans   [][2]int // for each face, its part of results
	results []int32  // in ascending order within a face
}

// Label asks a choice about each face. There is a rule for each operand.
func (o *Overlay) Label(ctx context.Context, rules []Rule, choose Choice) (*Labels, error) {
	const facesUnasked = 1 << 14
	faceCount := o.Faces()
	l := &Labels{Overlay: o, spans: make([][2]int, faceCount)}
	w := walk{Overlay: o, rules: rules, windings: make([]int32, len(rules)), isSeen: make([]bool, faceCount)}
	w.inside.words = make([]uint64, len(rules)/64+1)
	w.inside.summary = make([]uint64, len(rules)/64/64+1)
	done := 0
	for face := range w.faces {
		start := len(l.results)
		l.results = choose(l.results, &w.inside)
		slices.Sort(l.results[start:])
		l.results = l.results[:start+len(slices.Compact(l.results[start:]))]
		l.spans[face] = [2]int{start, len(l.results)}
		done++
		if done%facesUnasked != 0 {
			continue
		}
		const bytesToGrow = 8 // for each entry so far
		if err := memory.Check(bytesToGrow*float64(len(l.results)), "overlaying so many shapes on each other"); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// Assign gives each face to the one result that a list has for it, or to none if that is negative.
func (o *Overlay) Assign(results []int32) *Labels {
	l := &Labels{Overlay: o, spans: make([][2]int, len(results)), results: results}
	for face, result := range results {
		if result >= 0 {
			l.spans[face] = [2]int{face, face + 1}
		}
	}
	return l
}

// Top returns the operand that Topmost has chosen on the left of a half-edge, or −1.
func (l *Labels) Top(h HalfEdge) int32 {
	if left := l.Left(h); len(left) > 0 {
		return left[0]
	}
	return -1
}

// Left returns the results that lie to the left of a half-edge.
func (l *Labels) Left(h HalfEdge) []int32 {
	span := l.spans[l.faces[h]]
	return l.results[span[0]:span[1]]
}

// HasOnLeft reports whether a result lies to the left of a half-edge.
func (l *Labels) HasOnLeft(h HalfEdge, result int32) bool {
	_, found := slices.BinarySearch(l.Left(h), result)
	return found
}

// walk goes from face to face, depth first, and keeps the winding numbers of the face that it is in.
type walk struct {
	*Overlay
	rules    []Rule
	windings []int32
	inside   Operands
	isSeen   []bool
}

// faces yields each face but the outer one, at a time when the walk is in it.
func (w *walk) faces(yield func(face int32) bool) {
	type visit struct {
		entrance HalfEdge   // has the face on its left
		rest     []HalfEdge // of the face's border
	}
	w.isSeen[0] = true
	stack := []visit{{rest: w.borders.at(0)}}
	for len(stack) > 1 || len(stack[0].rest) > 0 {
		top := &stack[len(stack)-1]
		if len(top.rest) == 0 {
			w.crossTo(top.entrance.Twin())
			stack = stack[:len(stack)-1]
			continue
		}
		entrance := top.rest[0].Twin()
		top.rest = top.rest[1:]
		face := w.Overlay.faces[entrance]
		if w.isSeen[face] {
			continue
		}
		w.isSeen[face] = true
		w.crossTo(entrance)
		stack = append(stack, visit{entrance, w.borders.at(face)})
		if !yield(face) {
			return
		}
	}
}

// crossTo steps from the right of a half-edge to its left.
func (w *walk) crossTo(h HalfEdge) {
	for _, use := range w.Uses(h) {
		operand := w.paths[use.Path].Operand
		if operand == NoOperand {
			continue
		}
		if w.Route(use.Path)[use.Step].Edge == h {
			w.windings[operand]++
		} else {
			w.windings[operand]--
		}
		if w.rules[operand].Holds(w.windings[operand]) != w.inside.Has(operand) {
			w.inside.toggle(operand)
		}
	}
}
