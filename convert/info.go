package convert

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Summary describes a drawing, with its loose pieces chained as a conversion would.
type Summary struct {
	File   string       `json:"file"`
	Format string       `json:"format"`
	Units  formats.Unit `json:"units"`
	Min    [3]float64   `json:"min"`
	Size   [3]float64   `json:"size"`
	Counts
	Closed   int            `json:"closed"`
	Dots     int            `json:"dots"`
	Degrees  map[int]int    `json:"degrees"`  // segments, by degree
	Arcs     int            `json:"arcs"`     // segments that are circular arcs
	Layers   map[string]int `json:"layers"`   // curves, by layer
	OpenEnds int            `json:"openEnds"` // two for each open curve
	EndsAt   [][3]float64   `json:"endsAt"`   // the first few of them
	Check
	Notes []formats.Note `json:"notes"`
}

func coordinates(p geom.Point) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }

// Info reads a file and describes it.
func Info(ctx context.Context, path string, options Options) (*Summary, error) {
	const mostEnds = 6
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	in, err := o.load(ctx, path, nil, nil)
	if err != nil {
		return nil, err
	}
	box := in.Bounds()
	d := &draft{drawing: in.Drawing, notes: in.notes}
	p := &plan{options: &o, to: destination{format: in.format}, budget: newBudget(&o, in.Drawing, box, in.Units, 0)}
	s := &Summary{
		File: in.name, Format: in.format.Name, Units: in.Units, Size: coordinates(box.Size()), Degrees: map[int]int{},
		Layers: map[string]int{}, EndsAt: [][3]float64{}, Notes: append([]formats.Note{}, in.notes.List()...),
	}
	if !box.Empty() {
		s.Min = coordinates(box.Min)
	}
	if err := flatten(d, p, box); err != nil {
		return nil, in.named(err)
	}
	join(d, p)
	s.Counts = in.counts()
	if s.Check, err = check(ctx, in.Drawing, &p.budget); err != nil {
		return nil, in.named(err)
	}
	for _, shape := range in.Shapes {
		s.Layers[shape.Layer] += len(shape.Curves)
	}
	for c := range in.Curves {
		if formats.IsDot(*c) {
			s.Dots++
			continue
		}
		if c.Closed {
			s.Closed++
		} else if s.OpenEnds += 2; s.OpenEnds <= mostEnds {
			s.EndsAt = append(s.EndsAt, coordinates(c.Points[0]), coordinates(c.Points[len(c.Points)-1]))
		}
		for _, piece := range c.Segments() {
			s.Degrees[piece.Degree()]++
			if _, off := piece.Circle(); off <= 1e-6*piece.Start().Dist(piece.End()) {
				s.Arcs++
			}
		}
	}
	return s, nil
}

// String returns the summary as a few lines of text.
func (s *Summary) String() string {
	point := func(p [3]float64, separator string) string {
		text := fmt.Sprintf("%.6g%s%.6g", p[0], separator, p[1])
		if p[2] != 0 {
			text += fmt.Sprintf("%s%.6g", separator, p[2])
		}
		return text
	}
	var degrees, layers, ends []string
	for _, d := range slices.Sorted(maps.Keys(s.Degrees)) {
		degrees = append(degrees, fmt.Sprintf("%d of degree %d", s.Degrees[d], d))
	}
	for _, name := range slices.Sorted(maps.Keys(s.Layers)) {
		layers = append(layers, fmt.Sprintf("%q (%d)", name, s.Layers[name]))
	}
	for _, p := range s.EndsAt {
		ends = append(ends, "("+point(p, ", ")+")")
	}
	if s.OpenEnds > len(ends) {
		ends = append(ends, "…")
	}
	dots := ""
	if s.Dots > 0 {
		dots = fmt.Sprintf(", %d dots", s.Dots)
	}
	units := string(s.Units)
	if s.Units == formats.Unitless {
		units = "none (1 mm where a size is needed)"
	}
	lines := []string{
		fmt.Sprintf("%s: %s, %d bytes", printable(s.File), s.Format, s.Bytes),
		strings.TrimRight(fmt.Sprintf("  size       %s %s", point(s.Size, " × "), s.Units), " ") + ", from (" + point(s.Min, ", ") + ")",
		"  units      " + units,
		"  layers     " + strings.Join(layers, ", "),
		fmt.Sprintf("  curves     %d in %d shapes, %d closed%s", s.Curves, s.Shapes, s.Closed, dots),
		fmt.Sprintf("  segments   %d: %s; %d are circular arcs", s.Segments, strings.Join(degrees, ", "), s.Arcs),
		fmt.Sprintf("  points     %d", s.Points),
		strings.TrimRight(fmt.Sprintf("  open ends  %d %s", s.OpenEnds, strings.Join(ends, " ")), " "),
	}
	return strings.Join(appendNotes(append(lines, s.lines(s.Units)...), s.Notes), "\n")
}
