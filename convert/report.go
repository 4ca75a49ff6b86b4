package convert

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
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
	Size      [3]float64     `json:"size"` // of the box round the output's outlines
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

func countsOf(c draft.Counts, bytes int64) Counts {
	return Counts{Shapes: c.Shapes, Curves: c.Curves, Segments: c.Segments, Points: c.Points, Bytes: bytes}
}

// String returns the summary: one line, one more for each warning and each kind of thing that was skipped, and a last
// one with all the plain facts.
func (r *Report) String() string {
	lines := []string{fmt.Sprintf("%s → %s: %s, %s, %d → %d bytes; %s", safefile.Printable(r.Input), safefile.Printable(r.Output),
		wording.Size(pointAt(r.Size), r.Units), r.counts(), r.Before.Bytes, r.After.Bytes, r.accuracy())}
	return strings.Join(appendSummaryNotes(lines, r.Notes), "\n")
}

// appendSummaryNotes gives each note a line, but for the plain facts, which share the last.
func appendSummaryNotes(lines []string, notes []formats.Note) []string {
	const heading = string(formats.Info) + ": "
	var facts []string
	for _, n := range notes {
		if n.Level == formats.Info {
			facts = append(facts, strings.TrimPrefix(n.String(), heading))
		} else {
			lines = append(lines, "  "+n.String())
		}
	}
	if facts != nil {
		lines = append(lines, "  "+heading+strings.Join(facts, " · "))
	}
	return lines
}

func (r *Report) counts() string {
	return fmt.Sprintf("%d → %d curves, %d → %d segments, %d → %d points",
		r.Before.Curves, r.After.Curves, r.Before.Segments, r.After.Segments, r.Before.Points, r.After.Points)
}

func (r *Report) accuracy() string {
	deviation := wording.RoundedUp(r.Deviation)
	if r.Deviation <= r.Tolerance {
		deviation = min(deviation, r.Tolerance)
	}
	certified := "certified deviation " + wording.Length(deviation, r.Units)
	switch {
	case r.Exact:
		return "exact, " + certified
	case r.Tolerance > 0:
		return "tolerance " + wording.Length(r.Tolerance, r.Units) + ", " + certified
	}
	return certified
}

func appendNotes(lines []string, notes []formats.Note) []string {
	for _, n := range notes {
		lines = append(lines, "  "+n.String())
	}
	return lines
}
