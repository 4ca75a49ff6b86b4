package convert

import (
	"context"
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/formats"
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
	var in [2]input
	c := &Comparison{Notes: []formats.Note{}}
	for i, path := range [2]string{first, second} {
		if in[i], err = o.load(ctx, path, nil, nil); err != nil {
			return nil, err
		}
		for _, n := range in[i].notes.List() {
			if n.Level != formats.Info {
				n.Text += " in " + printable(in[i].name)
				c.Notes = append(c.Notes, n)
			}
		}
	}
	boxes, scale := [2]geom.Box{in[0].Bounds(), in[1].Bounds()}, in[1].Units.Millimetres()/in[0].Units.Millimetres()
	for i := range in {
		if boxes[i].Empty() && !boxes[1-i].Empty() {
			return nil, fmt.Errorf("%s: the drawing has no outlines to compare", printable(in[i].name))
		}
	}
	move := geom.Scaling(scale, scale, scale)
	if align && !boxes[0].Empty() {
		move.Origin = boxes[0].Min.AddScaled(boxes[1].Min, -scale)
	}
	for curve := range in[1].Curves {
		*curve = curve.Transform(move)
	}
	c.Units, c.Tolerance = in[0].Units, o.Tolerance.In(in[0].Units, boxes[0].Diagonal())
	accuracy := distance.Accuracy{Threshold: c.Tolerance, Absolute: max(1e-10*boxes[0].Diagonal(), c.Tolerance/1000)}
	result, err := distance.Hausdorff(ctx, in[0].Pieces(), in[1].Pieces(), accuracy)
	c.Distance, c.AtLeast, c.At = result.Upper, result.Lower, coordinates(result.At)
	c.Within = c.Tolerance == 0 || c.Distance <= c.Tolerance
	return c, err
}

// String returns the comparison as one line, and one more for each note.
func (c *Comparison) String() string {
	line := fmt.Sprintf("distance %s (certified; at least %s, at %.6g, %.6g)", withUnit(roundedUp(c.Distance), c.Units), withUnit(c.AtLeast, c.Units), c.At[0], c.At[1])
	if !c.Within {
		line += ": above the tolerance " + withUnit(c.Tolerance, c.Units)
	} else if c.Tolerance > 0 {
		line += ": within the tolerance " + withUnit(c.Tolerance, c.Units)
	}
	return strings.Join(appendNotes([]string{line}, c.Notes), "\n")
}
