package snap

import (
	"iter"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Symmetry is the motions that generate all of those that map a curve onto itself.
type Symmetry []geom.Transform

// image is a number that a symmetry makes of another. The first number of such an orbit leads: it alone is chosen,
// and the others follow it, so that the curve stays symmetric.
type image struct {
	number int
	motion geom.Transform
}

// fineStep returns the coarsest step on which rounding leaves a curve symmetric to the eye.
func (s *snapper) fineStep() int {
	const widest = 0.13 // tolerances
	step := 0
	for step < len(s.Grid.Steps) && s.Grid.Steps[step] > widest*s.Run.Rules.Tolerance*s.Grid.Frame.X.Len() {
		step++
	}
	return step
}

// findOrbits links the numbers that the symmetry maps onto each other. If the segments are not as symmetric as the
// shape is, each number can only go to its nearest value on a fine step.
func (s *snapper) findOrbits() {
	if s.Symmetry == nil {
		return
	}
	s.imageStep = s.fineStep()
	var maps [][]int
	for _, motion := range s.Symmetry {
		images := s.imagesUnder(motion)
		// Where all steps are fine and the images miss them, rounding twice would only add to the error.
		if images == nil || s.imageStep == 0 && !s.keepsGrid(motion) {
			s.onlyNearest = true
			for k := range s.numbers {
				s.numbers[k].step = max(s.numbers[k].step, s.imageStep)
			}
			return
		}
		maps = append(maps, images)
	}
	const fewestCopied = 20 // points; with fewer, a copy saves less than its own numbers take
	hasCorner := s.Curve.Shared == nil || !s.Curve.Closed || slices.Contains(s.Curve.Shared, 0)
	if s.Grid.Copies && hasCorner && len(s.Curve.Points) >= fewestCopied {
		s.imageStep = len(s.Grid.Steps)
	}
	for k := range s.numbers {
		if s.numbers[k].leader == k {
			s.gatherOrbit(k, maps)
		}
	}
}

// keepsGrid reports whether a motion takes the points of the coarsest step to such points.
func (s *snapper) keepsGrid(motion geom.Transform) bool {
	const rounding = 1e-6 // steps
	size := s.Grid.Steps[0] * s.fromGrid.X.Len()
	for _, shift := range [...]geom.Point{{}, {X: 1}, {Y: 1}} {
		image := motion.Apply(s.onGrid(s.Curve.Points[0], 0, shift))
		if s.onGrid(image, 0, geom.Point{}).Dist(image) > rounding*size {
			return false
		}
	}
	return true
}

// gatherOrbit gives a leader its images, and the motions that keep it in place.
func (s *snapper) gatherOrbit(leader int, maps [][]int) {
	n := &s.numbers[leader]
	orbit := []image{{leader, geom.Identity()}}
	motions := map[int]geom.Transform{leader: geom.Identity()}
	for i := 0; i < len(orbit); i++ {
		for g, images := range maps {
			next := image{images[orbit[i].number], orbit[i].motion.Then(s.Symmetry[g])}
			known, isKnown := motions[next.number]
			if !isKnown {
				motions[next.number] = next.motion
				orbit = append(orbit, next)
				s.numbers[next.number].leader = leader
				n.step = max(n.step, s.numbers[next.number].step)
			} else if back, _ := known.Inverse(); n.keptBy == nil && known.X.Dist(next.motion.X)+known.Y.Dist(next.motion.Y) > 1 {
				keeping := next.motion.Then(back)
				n.keptBy = &keeping
			}
		}
	}
	n.images = orbit[1:]
}

// imagesUnder returns each number's image under a motion, or nil if some have none.
func (s *snapper) imagesUnder(motion geom.Transform) []int {
	for first := range s.segments {
		for _, reversed := range [2]bool{false, true} {
			if !s.isImage(motion, 0, first, reversed) {
				continue
			}
			if images := s.imagesFrom(motion, first, reversed); images != nil {
				return images
			}
		}
	}
	return nil
}

// isImage reports whether a motion takes the control points of one segment to those of another.
func (s *snapper) isImage(motion geom.Transform, from, to int, reversed bool) bool {
	const same = 0.002 // tolerances
	a, b := &s.chain[from], &s.chain[to]
	for j := 0; j <= a.Degree && a.Degree == b.Degree; j++ {
		if motion.Apply(a.Points[j]).Dist(b.Points[counted(j, a.Degree, reversed)]) > same*s.Run.Rules.Tolerance {
			return false
		}
	}
	return a.Degree == b.Degree && a.Kind == b.Kind
}

// counted returns an index from 0 to last, counted from the end if reversed.
func counted(j, last int, reversed bool) int {
	if reversed {
		return last - j
	}
	return j
}

// imagesFrom is imagesUnder for a known image of the first segment.
func (s *snapper) imagesFrom(motion geom.Transform, first int, reversed bool) []int {
	images := make([]int, len(s.numbers))
	for k := range images {
		images[k] = k
	}
	for i := range s.segments {
		other := s.chain.Index(first + i)
		if reversed {
			other = s.chain.Index(first - i)
		}
		if !s.isImage(motion, i, other, reversed) {
			return nil
		}
		d := s.chain[i].Degree
		for j := range d + 1 {
			images[s.pointOf(i, j)] = s.pointOf(other, counted(j, d, reversed))
		}
		for _, k := range [...]kind{interval, conic, radius} {
			own, its := s.factorOf(i, k), s.factorOf(other, k)
			if own < 0 || its < 0 {
				continue
			}
			const same = 1e-6
			if math.Abs(s.numbers[own].fitted.X/s.numbers[its].fitted.X-1) > same {
				return nil
			}
			images[own] = its
		}
	}
	return images
}

// factorOf returns a segment's own number of a kind other than point, or −1.
func (s *snapper) factorOf(i int, k kind) int {
	if k == interval && s.Curve.Intervals != nil {
		return len(s.Curve.Points) + i
	}
	for _, n := range s.segments[i].numbers {
		if s.numbers[n].kind == k {
			return int(n)
		}
	}
	return -1
}

// set changes a leader, which is on a step, and its images with it.
func (s *snapper) set(k, step int, value geom.Point) {
	n := &s.numbers[k]
	n.step, n.chosen = step, value
	followed := func(p geom.Point) geom.Point {
		if step := max(step, s.imageStep); step < len(s.Grid.Steps) {
			return s.onGrid(p, step, geom.Point{})
		}
		return p
	}
	if n.keptBy != nil && n.kind == point && value != n.fitted { // It must stay on its mirror.
		value = followed(value.Lerp(n.keptBy.Apply(value), 0.5))
	}
	s.setAlone(k, value)
	for _, image := range n.images {
		other := &s.numbers[image.number]
		other.step = step
		switch {
		case step >= len(s.Grid.Steps):
			s.setAlone(image.number, other.fitted)
		case n.kind == point:
			s.setAlone(image.number, followed(image.motion.Apply(value)))
		default:
			s.setAlone(image.number, value)
		}
	}
}

// shapedBy yields the segments that a leader or its images shape.
func (s *snapper) shapedBy(k int) iter.Seq[int] {
	return func(yield func(int) bool) {
		images := s.numbers[k].images
		for member := -1; member < len(images); member++ {
			if member >= 0 {
				k = images[member].number
			}
			for j := s.numbers[k].first; j <= s.numbers[k].last; j++ {
				if !yield(s.chain.Index(j)) {
					return
				}
			}
		}
	}
}
