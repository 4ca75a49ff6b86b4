package convert

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/survey"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/network"
	"github.com/mdspline/mdspline/kernel/region"
)

// Check is what a cutting service wants to know of a drawing. Each list holds the first hundred.
type Check struct {
	Length        float64       `json:"length"`        // of all curves
	DoubledLength float64       `json:"doubledLength"` // the part of it that lies on something of the same layer and style
	Doubles       []Measurement `json:"doubles"`       // the middle and length of each such stretch, longest first
	BorderLength  float64       `json:"borderLength"`  // what else is cut twice: it lies on something of another layer or style
	Borders       []Measurement `json:"borders"`       // as Doubles
	Gaps          []Measurement `json:"gaps"`          // each open end and its distance to the next, narrowest first
	Crossings     int           `json:"crossings"`     // of curves of the same layer and style
	MoreCrossings bool          `json:"moreCrossings"` // there are too many to count
	CrossingsAt   [][3]float64  `json:"crossingsAt"`

	UnseenLength float64       `json:"unseenLength"` // of the outlines that later fills hide, or that lie inside their own paint
	Unseen       []Measurement `json:"unseen"`       // a place and the length for each shape that has any, longest first
	MoreUnseen   bool          `json:"moreUnseen"`   // the fills lie too densely to search
	WideStrokes  []Measurement `json:"wideStrokes"`  // a place and the width of each that is too wide for its centre line
}

// Measurement is a length at a place.
type Measurement struct {
	At     [3]float64 `json:"at"`
	Length float64    `json:"length"`
}

const mostListed = 100

func checkOf(f survey.Findings) Check {
	c := Check{Length: f.Length, Crossings: len(f.Crossings), MoreCrossings: f.MoreCrossings}
	for _, duplicate := range f.Duplicates {
		c.DoubledLength += duplicate.Length
	}
	for _, border := range f.Borders {
		c.BorderLength += border.Length
	}
	middleAndLength := func(d network.Double) Measurement { return Measurement{coordinates(d.At), d.Length} }
	c.Doubles = listed(f.Duplicates, middleAndLength)
	c.Borders = listed(f.Borders, middleAndLength)
	c.Gaps = listed(f.Ends, func(end network.End) Measurement { return Measurement{coordinates(end.At), end.Gap} })
	c.CrossingsAt = listed(f.Crossings, coordinates)
	for _, stretch := range f.Unseen.Stretches {
		c.UnseenLength += stretch.Length
	}
	measured := func(s region.Stretch) Measurement { return Measurement{coordinates(s.At), s.Length} }
	c.Unseen = listed(f.Unseen.Stretches, measured)
	c.MoreUnseen = f.Unseen.Tangled
	c.WideStrokes = listed(f.WideStrokes, measured)
	return c
}

// listed converts the first of some findings. It never returns nil, which JSON would spell as null.
func listed[Finding, Entry any](all []Finding, entryOf func(Finding) Entry) []Entry {
	entries := []Entry{}
	for _, finding := range all[:min(len(all), mostListed)] {
		entries = append(entries, entryOf(finding))
	}
	return entries
}

// lines returns the check as lines of a summary.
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
		return list(len(all), func(i int) string {
			return wording.Length(all[i].Length, units) + " at " + wording.Place(pointAt(all[i].At))
		})
	}
	lines := []string{strings.TrimRight(fmt.Sprintf("  length     %.6g %s", c.Length, units), " ")}
	if len(c.Doubles) > 0 {
		lines = append(lines, fmt.Sprintf("  cut twice  %s: %s", wording.Length(c.DoubledLength, units), measured(c.Doubles)))
	}
	if len(c.Borders) > 0 {
		lines = append(lines, fmt.Sprintf("  cut twice  %s in different colours or layers: %s", wording.Length(c.BorderLength, units), measured(c.Borders)))
	}
	if len(c.Gaps) > 0 {
		lines = append(lines, "  gaps       "+measured(c.Gaps))
	}
	if len(c.Unseen) > 0 {
		lines = append(lines, fmt.Sprintf("  unseen     %s: %s", wording.Length(c.UnseenLength, units), measured(c.Unseen)))
	}
	if c.MoreUnseen {
		lines = append(lines, "  unseen     the fills lie too densely to search")
	}
	if len(c.WideStrokes) > 0 {
		lines = append(lines, "  too wide   strokes of "+measured(c.WideStrokes))
	}
	crossings := fmt.Sprint("  crossings  ", c.Crossings)
	if c.MoreCrossings {
		crossings += " or more"
	}
	if c.Crossings > 0 {
		crossings += ", at " + list(len(c.CrossingsAt), func(i int) string { return wording.Place(pointAt(c.CrossingsAt[i])) })
	}
	return append(lines, crossings)
}

func pointAt(p [3]float64) geom.Point { return geom.Point{X: p[0], Y: p[1], Z: p[2]} }
