package convert

import (
	"fmt"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
	"github.com/mdspline/mdspline/kernel/compact"
)

// Report is what a conversion did. Lengths are in Units.
type Report struct {
	Input     string         `json:"input"`
	Output    string         `json:"output"`
	From      string         `json:"from"`
	To        string         `json:"to"`
	Units     formats.Unit   `json:"units"`
	Before    Counts         `json:"before"`
	After     Counts         `json:"after"`
	Exact     bool           `json:"exact"`
	Tolerance float64        `json:"tolerance"` // 0 if none applied
	Deviation float64        `json:"deviation"` // a proved bound on the distance between input and output
	Notes     []formats.Note `json:"notes"`
}

// Counts is the size of a drawing in a file.
type Counts struct {
	Shapes   int   `json:"shapes"`
	Curves   int   `json:"curves"`
	Segments int   `json:"segments"`
	Points   int   `json:"points"` // as that kind of file stores them
	Bytes    int64 `json:"bytes"`
}

func count(d *formats.Drawing, format formats.Capabilities) Counts {
	counts, target := Counts{Shapes: len(d.Shapes)}, format.Target
	for c := range d.Curves {
		counts.Curves++
		counts.Segments += len(c.Degrees)
		if format.CostIsPoints {
			counts.Points += int(min(format.Cost(*c), formats.MaxPoints))
			continue
		}
		if counts.Points += len(c.Points); target == compact.Points {
			continue
		}
		for i, degree := range c.Degrees {
			// Only a spline's own joints spare points, and in a polyline an arc is one vertex.
			arc := c.Conics != nil && c.Conics[i] != 1
			if next := c.Degrees[(i+1)%len(c.Degrees)]; i < len(c.Shared) && (target == compact.Beziers || arc || min(degree, next) == 1) {
				counts.Points += c.Shared[i]
			}
			if arc && target == compact.Entities {
				counts.Points--
			}
		}
	}
	return counts
}

// String returns the summary: one line, and one more for each note.
func (r *Report) String() string {
	line := fmt.Sprintf("%s → %s: %s, %d → %d bytes; %s", printable(r.Input), printable(r.Output), r.counts(), r.Before.Bytes, r.After.Bytes, r.accuracy())
	return strings.Join(appendNotes([]string{line}, r.Notes), "\n")
}

func (r *Report) counts() string {
	return fmt.Sprintf("%d → %d curves, %d → %d segments, %d → %d points",
		r.Before.Curves, r.After.Curves, r.Before.Segments, r.After.Segments, r.Before.Points, r.After.Points)
}

func (r *Report) accuracy() string {
	deviation := roundedUp(r.Deviation)
	if r.Deviation <= r.Tolerance {
		deviation = min(deviation, r.Tolerance)
	}
	certified := "certified deviation " + withUnit(deviation, r.Units)
	switch {
	case r.Exact:
		return "exact, " + certified
	case r.Tolerance > 0:
		return "tolerance " + withUnit(r.Tolerance, r.Units) + ", " + certified
	}
	return certified
}

func printable(name string) string { return safefile.Printable(name) }

func appendNotes(lines []string, notes []formats.Note) []string {
	for _, n := range notes {
		lines = append(lines, "  "+n.String())
	}
	return lines
}

func withUnit(length float64, unit formats.Unit) string {
	return strings.TrimSpace(fmt.Sprintf("%.4g %s", length, unit))
}

// roundedUp keeps a bound true when it is shown with few digits.
func roundedUp(bound float64) float64 {
	if !(bound > 1e-300) || math.IsInf(bound, 1) {
		return bound
	}
	step := math.Pow10(int(math.Floor(math.Log10(bound))) - 2)
	return math.Ceil(bound/step) * step
}
