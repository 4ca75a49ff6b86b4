package convert

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Comparison is the two-sided distance between two drawings, in the first one's unit.
type Comparison struct {
	Units     formats.Unit   `json:"units"`
	Distance  float64        `json:"distance"` // a proved upper bound
	AtLeast   float64        `json:"atLeast"`  // the point At is this far from the other drawing
	At        [3]float64     `json:"at"`
	Tolerance float64        `json:"tolerance"` // 0 if none was given
	Within    bool           `json:"within"`    // Distance is at most Tolerance, or none was given
	Notes     []formats.Note `json:"notes"`
}

// Compare measures the distance between two files, at their true sizes. With align, it first moves
// the second so that the lower corners of their bounding boxes meet.
func Compare(ctx context.Context, first, second string, align bool, options Options) (*Comparison, error) {
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	c := &Comparison{Notes: []formats.Note{}}
	var in [2]*job
	var boxes [2]geom.Box
	for i, path := range [2]string{first, second} {
		if in[i], err = o.load(ctx, path); err != nil {
			return nil, err
		}
		boxes[i] = in[i].Drawing.Bounds()
		c.addNotes(in[i])
	}
	for i := range in {
		if boxes[i].Empty() && !boxes[1-i].Empty() {
			return nil, files.Named(in[i].input.Name, errors.New("the drawing has no outlines to compare"))
		}
	}
	c.Units = in[0].Drawing.Units
	scale := in[1].Drawing.Units.Millimetres() / c.Units.Millimetres()
	move := geom.Scaling(scale, scale, scale)
	if align && !boxes[0].Empty() {
		move.Origin = boxes[0].Min.AddScaled(boxes[1].Min, -scale)
	}
	for curve := range in[1].Drawing.Curves {
		*curve = curve.Transform(move)
	}
	const finestAccuracy = 1e-10 // of the diagonal: a hundred times what the proof of a distance loses to rounding
	c.Tolerance = o.Tolerance.In(c.Units, boxes[0].Diagonal())
	accuracy := distance.Accuracy{Threshold: c.Tolerance, Absolute: max(finestAccuracy*boxes[0].Diagonal(), c.Tolerance/1000)}
	result, err := distance.Hausdorff(ctx, in[0].Drawing.Pieces(), in[1].Drawing.Pieces(), accuracy)
	c.Distance = result.Upper
	c.AtLeast = result.Lower
	c.At = coordinates(result.At)
	c.Within = c.Tolerance == 0 || c.Distance <= c.Tolerance
	return c, err
}

// addNotes takes over the notes on one input that may bear on the distance, and says which input they are about.
func (c *Comparison) addNotes(in *job) {
	suffix := " in " + safefile.Printable(in.input.Name)
	for _, n := range in.Notes.List() {
		if n.Level == formats.Info {
			continue
		}
		n.Text += suffix
		if n.Template != "" {
			n.Template += suffix
		}
		c.Notes = append(c.Notes, n)
	}
}

// String returns the comparison as one line, and one more for each note.
func (c *Comparison) String() string {
	line := fmt.Sprintf("distance %s (certified; at least %s, at %.6g, %.6g)",
		wording.Length(wording.RoundedUp(c.Distance), c.Units), wording.Length(c.AtLeast, c.Units), c.At[0], c.At[1])
	if !c.Within {
		line += ": above the tolerance " + wording.Length(c.Tolerance, c.Units)
	} else if c.Tolerance > 0 {
		line += ": within the tolerance " + wording.Length(c.Tolerance, c.Units)
	}
	return strings.Join(appendNotes([]string{line}, c.Notes), "\n")
}
