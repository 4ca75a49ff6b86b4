package convert

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Check is what a cutting service wants to know of a drawing. Each list holds the first hundred.
type Check struct {
	Length        float64       `json:"length"`        // of all curves
	DoubledLength float64       `json:"doubledLength"` // the part of it that lies on something of the same layer and style
	Doubles       []Measurement `json:"doubles"`       // the middle and length of each such stretch, longest first
	Gaps          []Measurement `json:"gaps"`          // each open end and its distance to the next, narrowest first
	Crossings     int           `json:"crossings"`     // of curves of the same layer and style
	MoreCrossings bool          `json:"moreCrossings"` // there are too many to count
	CrossingsAt   [][3]float64  `json:"crossingsAt"`
}

// Measurement is a length at a place.
type Measurement struct {
	At     [3]float64 `json:"at"`
	Length float64    `json:"length"`
}

const mostListed, mostCounted = 100, 10_000

// together is the distance within which two curves lie on each other.
func (b *budget) together() float64 { return max(b.nominal/20, b.finest/10) }

// check surveys a drawing that is chained. Crossings are for flat ones only.
func check(ctx context.Context, d *formats.Drawing, b *budget) (Check, error) {
	c := Check{Doubles: []Measurement{}, Gaps: []Measurement{}, CrossingsAt: [][3]float64{}}
	all := listCurves(d, everyCurve, true)
	if err := all.checkRoomToSearch(); err != nil {
		return c, err
	}
	for _, curve := range all.curves {
		c.Length += curve.Bezier().Length()
	}
	doubles, err := network.Doubles(ctx, all.curves, all.family, b.together())
	if err != nil {
		return c, err
	}
	slices.SortStableFunc(doubles, func(x, y network.Double) int { return cmp.Compare(y.Length, x.Length) })
	for i, double := range doubles {
		if c.DoubledLength += double.Length; i < mostListed {
			c.Doubles = append(c.Doubles, Measurement{coordinates(double.At), double.Length})
		}
	}
	ends, err := network.OpenEnds(ctx, all.curves, all.family)
	if err != nil {
		return c, err
	}
	slices.SortStableFunc(ends, func(x, y network.End) int { return cmp.Compare(x.Gap, y.Gap) })
	for _, end := range ends[:min(len(ends), mostListed)] {
		c.Gaps = append(c.Gaps, Measurement{coordinates(end.At), end.Gap})
	}
	if d.Bounds().Size().Z > 0 {
		return c, nil
	}
	crossings, complete, err := network.Crossings(ctx, all.curves, all.family, b.together(), mostCounted)
	c.Crossings, c.MoreCrossings = len(crossings), !complete
	for _, p := range crossings[:min(len(crossings), mostListed)] {
		c.CrossingsAt = append(c.CrossingsAt, coordinates(p))
	}
	return c, err
}

// checkRoomToSearch fails if the search for doubles, gaps and crossings would run out of memory.
func (l *curveList) checkRoomToSearch() error {
	const perSegment = 450 // bytes, as measured on an array of lines
	segments := 0
	for _, c := range l.curves {
		segments += len(c.Degrees)
	}
	return memory.Check(perSegment*float64(segments), fmt.Sprintf("comparing %d segments with each other", segments))
}

func everyCurve(c *md.Curve) bool { return !formats.IsDot(*c) }

// lines returns the check as those of a summary.
func (c *Check) lines(units formats.Unit) []string {
	const mostShown = 4
	list := func(count int, item func(i int) string) string {
		var items []string
		for i := range min(count, mostShown) {
			items = append(items, item(i))
		}
		if count > mostShown {
			items = append(items, "…")
		}
		return strings.Join(items, "; ")
	}
	measured := func(all []Measurement) string {
		return list(len(all), func(i int) string { return withUnit(all[i].Length, units) + " at " + place(pointAt(all[i].At)) })
	}
	lines := []string{strings.TrimRight(fmt.Sprintf("  length     %.6g %s", c.Length, units), " ")}
	if len(c.Doubles) > 0 {
		lines = append(lines, fmt.Sprintf("  cut twice  %s: %s", withUnit(c.DoubledLength, units), measured(c.Doubles)))
	}
	if len(c.Gaps) > 0 {
		lines = append(lines, "  gaps       "+measured(c.Gaps))
	}
	crossings := fmt.Sprint("  crossings  ", c.Crossings)
	if c.MoreCrossings {
		crossings += " or more"
	}
	if c.Crossings > 0 {
		crossings += ", at " + list(len(c.CrossingsAt), func(i int) string { return place(pointAt(c.CrossingsAt[i])) })
	}
	return append(lines, crossings)
}

func pointAt(p [3]float64) geom.Point { return geom.Point{X: p[0], Y: p[1], Z: p[2]} }

// isForCutting reports whether a format goes to machines, for which doubles and gaps are faults.
func (to *destination) isForCutting() bool { return to.format.Name == "dxf" || to.format.Name == "stl" }

func warnOfDoubles(ctx context.Context, d *draft, p *plan) error {
	all := listCurves(d.drawing, everyCurve, true)
	if err := all.checkRoomToSearch(); err != nil {
		return err
	}
	doubles, err := network.Doubles(ctx, all.curves, all.family, p.budget.together())
	const note = "stretch that lies on another, so that %s in all would be cut twice; --duplicates remove leaves one copy"
	noteDoubles(d.notes, d.drawing.Units, doubles, formats.Warning, note)
	return err
}

func noteDoubles(notes *formats.Notes, units formats.Unit, doubles []network.Double, level formats.Level, text string) {
	total := 0.0
	for _, double := range doubles {
		total += double.Length
	}
	text = fmt.Sprintf(text, withUnit(total, units))
	for _, double := range doubles {
		notes.Add(level, text, 1, place(double.At))
	}
}

// warnOfGaps names the --join that would close more outlines.
func warnOfGaps(d *draft, p *plan) {
	const (
		widestGap = 0.01 // of the drawing
		ofOutline = 0.1  // a wider gap is an opening that is meant
	)
	open := listCurves(d.drawing, isOpen, true)
	reach := widestGap * p.budget.diagonal
	if len(open.curves) == 0 || reach <= p.budget.finest {
		return
	}
	var places []geom.Point
	widest := 0.0
	for chain, closed := range network.Chains(open.curves, open.family, gapsUpTo(reach, p.budget.rounding()), 0) {
		box, gap, at := geom.EmptyBox(), 0.0, geom.Point{}
		for k, leg := range chain {
			next := chain[(k+1)%len(chain)]
			from, to := open.end(leg, 1), open.end(next, 0)
			if from.Dist(to) >= gap {
				gap, at = from.Dist(to), from
			}
			box = box.Union(geom.BoxOf(open.curves[leg.Stretch].Points...))
		}
		if closed && gap > p.budget.rounding() && gap < ofOutline*box.Diagonal() {
			places, widest = append(places, at), max(widest, gap)
		}
	}
	join := strings.ReplaceAll(withUnit(roundedUp(1.01*widest), d.drawing.Units), " ", "")
	for _, at := range places {
		d.notes.Add(formats.Warning, "outline that a gap leaves open; --join "+join+" closes it", 1, place(at))
	}
}
