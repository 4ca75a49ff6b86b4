package convert

import (
	"fmt"

	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

// PackReport is what Pack did.
type PackReport struct {
	Output     string          `json:"output"`
	InputBytes int64           `json:"inputBytes"`
	Bytes      int64           `json:"bytes"`
	PassedOver int             `json:"passedOver"` // the files in folders that are not drawings
	Drawings   []PackedDrawing `json:"drawings"`
	Notes      []formats.Note  `json:"notes"` // of all the drawings together, with their inputs as places
}

// PackedDrawing is what became of one drawing. It has no bytes of its own in the output.
type PackedDrawing struct {
	Name string `json:"name"`
	*Report
}

func (r *PackReport) add(members []member) {
	var notes formats.Notes
	for _, m := range members {
		report := m.report(r.Output, 0)
		r.Drawings = append(r.Drawings, PackedDrawing{m.name, report})
		for _, n := range report.Notes {
			notes.Put(n, n.Count, m.placesOf(n)...)
		}
	}
	r.Notes = append([]formats.Note{}, notes.List()...)
}

// placesOf returns where a note belongs among all the inputs. Plain facts need no place.
func (m member) placesOf(n formats.Note) (places []string) {
	switch {
	case n.Level == formats.Info:
		return nil
	case len(n.Places) == 0:
		return []string{m.input.Name}
	}
	for _, place := range n.Places {
		places = append(places, m.file+": "+place)
	}
	return places
}

// String returns the summary as Report has it, with the accuracy of the drawing that has moved most.
func (r *PackReport) String() string {
	var all Report
	farthest, most := &Report{Exact: true}, -1.0
	for _, d := range r.Drawings {
		all.Before.add(d.Before)
		all.After.add(d.After)
		if moved := d.Deviation * d.Units.Millimetres(); moved > most {
			farthest, most = d.Report, moved
		}
	}
	heading := wording.Count(len(r.Drawings), "drawing") + " → " + safefile.Printable(r.Output)
	facts := append(all.changes(), fmt.Sprintf("%d → %d bytes", r.InputBytes, r.Bytes), "at worst "+farthest.accuracy())
	if r.PassedOver > 0 {
		facts = append(facts, fmt.Sprintf("%d passed over as not drawings", r.PassedOver))
	}
	return summary(heading, facts, r.Notes)
}

func (c *Counts) add(other Counts) {
	c.Curves += other.Curves
	c.Segments += other.Segments
	c.Points += other.Points
}
