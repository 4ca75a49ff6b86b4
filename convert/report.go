package convert

import (
	"fmt"
	"slices"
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

// String returns the summary, with one fact on each line. It leaves out the notes that only confirm what was asked for.
func (r *Report) String() string {
	heading := fmt.Sprintf("%s → %s: %s", safefile.Printable(r.Input), safefile.Printable(r.Output), wording.Size(pointAt(r.Size), r.Units))
	bytes := fmt.Sprintf("%d → %d bytes", r.Before.Bytes, r.After.Bytes)
	return summary(heading, append(r.changes(), bytes, r.accuracy()), r.Notes)
}

// confirmations holds the codes of the infos which say that an option has done its usual work.
var confirmations = []string{"offset", "ordered", "welded", "trimmed", "stroke-outlined", "dashes-split", "fill-rule", "fill-as-outline"}

// summary puts some facts under a heading, then what needs action, and then the other notes that help.
func summary(heading string, facts []string, notes []formats.Note) string {
	lines := []string{heading}
	for _, fact := range facts {
		lines = append(lines, "  "+fact)
	}
	var urgent, plain []formats.Note
	for _, n := range notes {
		switch {
		case n.Level != formats.Info:
			urgent = append(urgent, n)
		case n.Settings != nil || !slices.Contains(confirmations, n.Code):
			plain = append(plain, n)
		}
	}
	return strings.Join(appendNotes(lines, slices.Concat(urgent, plain)), "\n")
}

// changes spells the counts before and after.
func (r *Report) changes() []string {
	return []string{
		fmt.Sprintf("%d → %d curves", r.Before.Curves, r.After.Curves),
		fmt.Sprintf("%d → %d segments", r.Before.Segments, r.After.Segments),
		fmt.Sprintf("%d → %d points", r.Before.Points, r.After.Points),
	}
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
