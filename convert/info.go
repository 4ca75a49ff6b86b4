package convert

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/survey"
	"github.com/mdspline/mdspline/convert/internal/wholefile"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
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
	Fairness
	Check
	Readiness
	Notes []formats.Note `json:"notes"`
}

func coordinates(p geom.Point) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }

// Info reads a file and describes it.
func Info(ctx context.Context, path string, options Options) (*Summary, error) {
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	o.ToUnits = formats.Unitless // The summary is of the file, and not of what a conversion would make of it.
	o.Operation = nil
	j, err := new(o.withoutPicture()).read(ctx, path, nil, draft.Output{})
	if err != nil {
		return nil, err
	}
	s := &Summary{
		File: j.input.Name, Format: j.input.Format.Name, Units: j.Drawing.Units, Notes: j.listNotes(),
		Degrees: map[int]int{}, Layers: map[string]int{}, EndsAt: [][3]float64{},
	}
	if err := j.takeSteps(ctx, chaining); err != nil {
		return nil, err
	}
	chainingNotes := len(j.listNotes())
	if err := j.takeSteps(ctx, seeing); err != nil {
		return nil, err
	}
	s.Notes = append(s.Notes, j.listNotes()[chainingNotes:]...)
	findings, err := survey.Of(ctx, j.Draft)
	if err != nil {
		return nil, files.Named(s.File, err)
	}
	s.Check = checkOf(findings)
	s.Counts = countsOf(wholefile.CountAsStored(j.Drawing, j.input.Format), j.input.Bytes)
	bounds := j.Drawing.Bounds()
	s.Size = coordinates(bounds.Size())
	if !bounds.Empty() {
		s.Min = coordinates(bounds.Min)
	}
	for _, shape := range j.Drawing.Shapes {
		s.Layers[shape.Layer] += len(shape.Curves)
	}
	for c := range j.Drawing.Curves {
		s.addCurve(*c)
		s.addFairness(*c)
	}
	if s.Readiness, err = o.readinessOf(ctx, j, s); err != nil {
		return nil, files.Named(s.File, err)
	}
	return s, nil
}

// addCurve counts a curve by its kind, and its segments by theirs.
func (s *Summary) addCurve(c md.Curve) {
	const (
		mostEnds  = 6
		roundness = 1e-6 // of its chord: the most that an arc from single-precision numbers is off its circle
	)
	switch {
	case formats.IsDot(c):
		s.Dots++
		return
	case c.Closed:
		s.Closed++
	default:
		s.OpenEnds += 2
		if s.OpenEnds <= mostEnds {
			s.EndsAt = append(s.EndsAt, coordinates(c.Points[0]), coordinates(c.Points[len(c.Points)-1]))
		}
	}
	for _, piece := range c.Segments() {
		s.Degrees[piece.Degree()]++
		_, off := piece.Circle()
		if off <= roundness*piece.Start().Dist(piece.End()) {
			s.Arcs++
		}
	}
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
		fmt.Sprintf("%s: %s, %d bytes", safefile.Printable(s.File), s.Format, s.Bytes),
		"  size       " + wording.Size(pointAt(s.Size), s.Units) + ", from (" + point(s.Min, ", ") + ")",
		"  units      " + units,
		"  layers     " + strings.Join(layers, ", "),
		fmt.Sprintf("  curves     %d in %d shapes, %d closed%s", s.Curves, s.Shapes, s.Closed, dots),
		fmt.Sprintf("  segments   %d: %s; %d are circular arcs", s.Segments, strings.Join(degrees, ", "), s.Arcs),
		fmt.Sprintf("  points     %d", s.Points),
		strings.TrimRight(fmt.Sprintf("  open ends  %d %s", s.OpenEnds, strings.Join(ends, " ")), " "),
	}
	return strings.Join(appendNotes(slices.Concat(lines, s.Fairness.lines(s.Units), s.Check.lines(s.Units), s.Readiness.lines()), s.Notes), "\n")
}
