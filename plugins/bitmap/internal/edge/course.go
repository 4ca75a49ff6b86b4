package edge

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// course is the places of one edge, with its corners.
type course struct {
	places  []geom.Point
	isRing  bool
	noise   float64
	corners []corner // in order
	runs    []run    // one after each corner, and before the first of an open course
}

// corner stands for the places between two others, which the pixels have rounded off.
type corner struct {
	before, after int // unwrapped
	sides         [2]ray
	apex          geom.Point
	merit         float64
}

// run is the places between two corners or junctions.
type run struct {
	from, to   int // both are in it
	line       ray // heading forwards, if it is straight
	isStraight bool
}

func (t *Tracer) newCourse(places []geom.Point, isRing bool) *course {
	c := &course{places: places, isRing: isRing, noise: t.Noise}
	if !c.isRound() {
		c.findCorners()
	}
	c.findRuns()
	return c
}

func (c *course) at(k int) geom.Point {
	n := len(c.places)
	return c.places[(k%n+n)%n]
}

// scatter is how many times the noise the worst of many places may be off.
const scatter = 1.6

// isRound reports whether the course is a whole circle. Noise could make a polygon of a small one.
func (c *course) isRound() bool {
	if !c.isRing {
		return false
	}
	var centre geom.Point
	length := 0.0
	for k, p := range c.places {
		centre = centre.AddScaled(p.Lerp(c.at(k+1), 0.5), p.Dist(c.at(k+1)))
		length += p.Dist(c.at(k + 1))
	}
	centre = centre.Scale(1 / length)
	inner, outer := math.Inf(1), 0.0
	for _, p := range c.places {
		inner, outer = min(inner, p.Dist(centre)), max(outer, p.Dist(centre))
	}
	const roundest = 0.15 // of the radius; a square's corners and sides differ by twice that
	return outer-inner <= min(2*scatter*c.noise, roundest*outer)
}

// findCorners looks for one wherever the places turn most, and keeps the best of those that overlap.
func (c *course) findCorners() {
	const leastTurn = 12 * math.Pi / 180
	n := len(c.places)
	turnAt := func(k int) float64 {
		if !c.isRing && (k < 1 || k > n-2) {
			return 0
		}
		return c.at(k).Sub(c.at(k - 1)).Angle(c.at(k + 1).Sub(c.at(k)))
	}
	var found []corner
	for k := range n {
		before, own, after := turnAt(k-1), turnAt(k), turnAt(k+1)
		if own >= before && own >= after && before+own+after >= leastTurn && own >= leastTurn/2 {
			if best, ok := c.bestCornerAbout(k); ok {
				found = append(found, best)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b corner) int { return cmp.Compare(b.merit, a.merit) })
	isTaken := make([]bool, n) // the gap after each place
	for _, own := range found {
		isFree := true
		for k := own.before; k < own.after; k++ {
			isFree = isFree && !isTaken[(k+n)%n]
		}
		for k := own.before; k < own.after && isFree; k++ {
			isTaken[(k+n)%n] = true
		}
		if isFree {
			c.corners = append(c.corners, own)
		}
	}
	slices.SortFunc(c.corners, func(a, b corner) int { return a.before - b.before })
}

// bestCornerAbout tries leaving out a few places on each side of one.
func (c *course) bestCornerAbout(k int) (best corner, ok bool) {
	const mostLeftOut = 4
	for before := k; before >= k-mostLeftOut; before-- {
		for after := max(k, before+1); after <= min(k+mostLeftOut, before+mostLeftOut+2); after++ {
			if own, isCorner := c.cornerBetween(before, after); isCorner && (!ok || own.merit > best.merit) {
				best, ok = own, true
			}
		}
	}
	return best, ok
}

// cornerBetween extends the sides that end at two places. They make a corner if a pixel could have rounded their
// crossing to the places between them.
func (c *course) cornerBetween(before, after int) (own corner, ok bool) {
	const (
		leastTurn, leastTurnOfShort = 22 * math.Pi / 180, 55 * math.Pi / 180
		sharpest                    = 162 * math.Pi / 180
		fewestPlaces                = 5    // of a side that is not short
		rounding                    = 0.87 // pixels: how far a right angle's places fall short of it, at the most
	)
	roomBefore, roomAfter := before+1, len(c.places)-after
	if c.isRing {
		roomBefore = (len(c.places) - (after - before) + 1) / 2
		roomAfter = roomBefore
	}
	first, hasFirst := c.side(before, -1, roomBefore)
	second, hasSecond := c.side(after, 1, roomAfter)
	if !hasFirst || !hasSecond {
		return own, false
	}
	turn, shorter := first.direction.Angle(second.direction.Scale(-1)), min(first.places, second.places)
	apex, meets := crossing(first, second)
	if !meets || turn < leastTurn+2*c.noise || turn > sharpest || shorter < fewestPlaces && turn < leastTurnOfShort {
		return own, false
	}
	if apex.Sub(c.at(before)).Dot(first.direction) < -c.noise || apex.Sub(c.at(after)).Dot(second.direction) < -c.noise {
		return own, false
	}
	gap, stray := math.Inf(1), 0.0
	for k := before; k < after; k++ {
		_, distance := apex.NearestOnSegment(c.at(k), c.at(k+1))
		_, fromFirst := c.at(k).NearestOnSegment(c.at(before), apex)
		_, fromSecond := c.at(k).NearestOnSegment(apex, c.at(after))
		gap, stray = min(gap, distance), max(stray, min(fromFirst, fromSecond))
	}
	const longestTip = 2.5 // pixels; the sides of a thin stroke would meet far beyond its end
	allowed := min(c.noise+rounding*math.Tan(turn/2), longestTip)
	if shorter < fewestPlaces { // Two short sides of a small circle would meet far outside it.
		allowed = min(allowed, 1)
	}
	merit := float64(first.places+second.places) - 1.5*float64(after-before) - 4*gap/allowed
	return corner{before, after, [2]ray{first, second}, apex, merit}, gap <= allowed && stray <= rounding/2+c.noise
}

// findRuns fits a line to each run, and moves the corners of a straight one onto it.
func (c *course) findRuns() {
	n := len(c.places)
	from := 0
	for k, own := range c.corners {
		if k > 0 || !c.isRing {
			c.runs = append(c.runs, c.newRun(from, own.before))
		}
		from = own.after
	}
	switch {
	case !c.isRing:
		c.runs = append(c.runs, c.newRun(from, n-1))
	case c.corners == nil:
		c.runs = []run{{from: 0, to: n - 1}}
	default:
		c.runs = append(c.runs, c.newRun(from, c.corners[0].before+n))
	}
	for k := range c.corners {
		own := &c.corners[k]
		for side, r := range c.runsBeside(k) {
			if r.isStraight && r.line.places >= own.sides[side].places {
				own.sides[side] = r.line
			}
		}
		const mostShift = 0.7 // pixels
		if apex, meets := crossing(own.sides[0], own.sides[1]); meets && apex.Dist(own.apex) <= mostShift {
			own.apex = apex
		}
	}
}

// runsBeside returns the runs before and after a corner.
func (c *course) runsBeside(k int) [2]run {
	if c.isRing {
		return [2]run{c.runs[(k+len(c.runs)-1)%len(c.runs)], c.runs[k]}
	}
	return [2]run{c.runs[k], c.runs[k+1]}
}

func (c *course) placesOf(from, to int) (places []geom.Point) {
	for k := from; k <= to; k++ {
		places = append(places, c.at(k))
	}
	return places
}

func (c *course) newRun(from, to int) run {
	const long = 8 // places
	r := run{from: from, to: to, isStraight: to-from < 2}
	if r.isStraight {
		return r
	}
	// A junction's third colour has pulled at the place beside it, and a corner's other side may have.
	isLong := to-from >= long
	if isLong || !c.isRing && from == 0 && to-from > 3 {
		from++
	}
	if isLong || !c.isRing && to == len(c.places)-1 && to-from > 3 {
		to--
	}
	places := c.placesOf(from, to)
	if places[0].Dist(places[len(places)-1]) < float64(len(places)-1)*nearest {
		return r // It comes back along itself, as the two sides of a thin stroke do.
	}
	line, misfit := fitted(places, false, 0)
	parabola, _ := fitted(places, true, 0)
	r.line, r.isStraight = line, misfit <= scatter*c.noise && parabola.at.Dist(line.at) <= c.noise
	r.line.direction = line.direction.Scale(-1)
	return r
}

// polyline returns the corners, and the places of the runs that are not straight. It leaves out an open course's junctions.
func (c *course) polyline() (points []geom.Point) {
	for k, r := range c.runs {
		if c.isRing && c.corners != nil {
			points = append(points, c.corners[k].apex)
		} else if k > 0 {
			points = append(points, c.corners[k-1].apex)
		}
		if r.isStraight {
			continue
		}
		places := smoothed(c.placesOf(r.from, r.to), c.isRing && c.corners == nil, c.noise)
		if !c.isRing && k == 0 && len(places) > 2 {
			places = places[1:]
		}
		if !c.isRing && k == len(c.runs)-1 && len(places) > 2 {
			places = places[:len(places)-1]
		}
		points = append(points, places...)
	}
	if c.isRing && len(points) < 3 {
		return c.places
	}
	return points
}

// smoothed moves each place towards the parabola through its neighbours, which keeps a circle's size. It moves none by
// much more than the noise, so that a tight bend stays.
func smoothed(places []geom.Point, isRing bool, noise float64) []geom.Point {
	const mostReach = 4
	result := slices.Clone(places)
	n := len(places)
	var window [2*mostReach + 1]geom.Point
	for k, p := range places {
		reach := min(mostReach, (n-1)/2)
		if !isRing {
			reach = min(reach, k, n-1-k)
		}
		for ; reach >= 2; reach-- {
			for j := range 2*reach + 1 {
				window[j] = places[(k-reach+j+n)%n]
			}
			own := window[:2*reach+1]
			axis := own[0].Sub(own[2*reach]).Unit()
			if parabola, misfit := fitted(own, true, p.Sub(own[0]).Dot(axis)); misfit <= 1.5*noise {
				result[k] = parabola.at
				break
			}
		}
	}
	return result
}
