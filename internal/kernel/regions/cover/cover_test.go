package cover

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

const seeds = 40

// emptyMap is up to three words wide, and smaller than the shapes that are put in it.
func emptyMap(r sample.Rand) *Map {
	return New(geom.BoxOf(geom.Pt(-4, -3), geom.Pt(4, 3)), r.Between(0.05, 0.3))
}

func anywhere(r sample.Rand) geom.Point { return geom.Pt(r.Between(-5, 5), r.Between(-4, 4)) }

func (m *Map) holdsPoint(p geom.Point) bool { return m.HoldsBox(geom.BoxOf(p)) }

func mapOfDiscs(r sample.Rand) *Map {
	m := emptyMap(r)
	for range 12 {
		m.AddDisc(anywhere(r), r.Between(1, 3))
	}
	return m
}

// scribble returns a closed contour of lines and cubics that wanders about a point.
func scribble(r sample.Rand, size float64) contour.Contour {
	centre := anywhere(r)
	near := func() geom.Point { return centre.AddScaled(anywhere(r), size/5) }
	c := contour.Contour{Pieces: []bezier.Curve{bezier.New(near(), near())}}
	for range 4 {
		c.Append(bezier.New(c.End(), near(), near(), near()))
		c.Append(bezier.New(c.End(), near()))
	}
	c.Close()
	return c
}

func windingOf(c contour.Contour, p geom.Point) int { return bezier.Path{Pieces: c.Pieces}.Winding(p) }

// checkMarks holds a map to a depth, in cells: marked points have at least some, and points that are far deeper are marked.
func checkMarks(t *testing.T, r sample.Rand, m *Map, least float64, depth func(geom.Point) float64) {
	t.Helper()
	for range 400 {
		p := anywhere(r)
		isOnMap := math.Abs(p.X) < 4 && math.Abs(p.Y) < 3
		isMarked := m.holdsPoint(p)
		if d := depth(p) / m.cell; isMarked && d < least || !isMarked && isOnMap && d > 3 {
			t.Fatalf("%v is %.3g cells deep, and its mark is %v", p, d, isMarked)
		}
	}
}

func TestADiscMarksTheCellsInIt(t *testing.T) {
	for seed := range uint64(seeds) {
		r := sample.New(seed)
		m := emptyMap(r)
		centre, radius := anywhere(r), r.Between(0.1, 6)
		m.AddDisc(centre, radius)
		checkMarks(t, r, m, 0, func(p geom.Point) float64 { return radius - p.Dist(centre) })
	}
}

func TestAnAreaMarksTheCellsWellInIt(t *testing.T) {
	for seed := range uint64(seeds) {
		r := sample.New(seed)
		m := emptyMap(r)
		c := scribble(r, 8)
		rule := overlay.Rule(seed % 3)
		m.AddArea([]contour.Contour{c}, rule)
		checkMarks(t, r, m, Clearance, func(p geom.Point) float64 {
			if !rule.Holds(int32(windingOf(c, p))) {
				return -1
			}
			least := math.Inf(1)
			for _, piece := range c.Pieces {
				_, distance := piece.Closest(p)
				least = min(least, distance)
			}
			return least
		})
	}
}

func TestWhatIsHeldLiesInMarkedCells(t *testing.T) {
	held := 0
	for seed := range uint64(10 * seeds) {
		r := sample.New(seed)
		m := mapOfDiscs(r)
		c := scribble(r, 1)
		if !m.HoldsArea(c) {
			continue
		}
		held++
		for range 400 {
			p := c.Point(r.Between(0, float64(len(c.Pieces))))
			inner := p.Lerp(c.Hull().Center(), r.Float64())
			if !m.holdsPoint(p) || !m.holdsPoint(inner) {
				t.Fatalf("seed %d: %v or %v is not marked", seed, p, inner)
			}
		}
	}
	if held < seeds {
		t.Errorf("only %d contours are held", held)
	}
}

func TestAShortenedContourWindsAsBeforeRoundWhatIsNotMarked(t *testing.T) {
	saved := 0
	for seed := range uint64(5 * seeds) {
		r := sample.New(seed)
		m := mapOfDiscs(r)
		c := scribble(r, 2)
		short := m.Shortened(c)
		saved += len(c.Pieces) - len(short.Pieces)
		for range 400 {
			p := anywhere(r)
			if !m.holdsPoint(p) && windingOf(short, p) != windingOf(c, p) {
				t.Fatalf("seed %d: the winding number round %v has changed", seed, p)
			}
		}
	}
	if saved < 5*seeds {
		t.Errorf("only %d pieces are saved", saved)
	}
}
