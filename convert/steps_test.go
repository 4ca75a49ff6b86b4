package convert

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// A step is written once, against the draft. Put before compaction, it serves both destinations, and what it moves is counted.
func TestAReshapingStepServesBothDestinations(t *testing.T) {
	const tolerance, shift = 0.1, 0.06
	nudge := func(ctx context.Context, d *draft.Draft) error {
		return d.ChangeCurves(ctx, d.Spaces[0], func(_ draft.Location, c md.Curve) (md.Curve, float64, error) {
			return c.Transform(geom.Translation(geom.Pt(shift, 0))), shift, nil
		})
	}
	ctx, folder := t.Context(), t.TempDir()
	wave := `<svg xmlns="http://www.w3.org/2000/svg" width="99mm" height="99mm" viewBox="0 0 99 99"><path stroke="red" fill="none" d="M`
	for i := range 300 {
		wave += fmt.Sprintf("%.4f %.4f ", 50+20*math.Sin(float64(i)/30), float64(i)/4)
	}
	in := testkit.Write(t, folder, "in.svg", wave+`"/></svg>`)
	o := sample.Must(Options{Tolerance: formats.Length{Value: tolerance}}.checked())
	input := sample.Must(o.open(ctx, in, nil))
	defer input.Close()
	for name, j := range map[string]*job{
		"whole.svg":    sample.Must(o.read(ctx, in, nil, sample.Must(o.output(input.Format)))),
		"in-place.svg": sample.Must(o.inPlaceJob(ctx, input, edit.NewSelection(nil, nil))),
	} {
		at := slices.IndexFunc(j.steps, func(s step) bool { return s.phase == reshaping })
		j.steps = slices.Insert(j.steps, at, step{reshaping, true, nudge})
		out := filepath.Join(folder, name)
		if _, _, err := j.finish(ctx, out); err != nil {
			t.Fatal(err)
		}
		report := j.report(out, 0)
		measured := sample.Must(Compare(ctx, in, out, false, Options{})).AtLeast
		if measured < shift/2 || measured > report.Deviation || report.Deviation > tolerance || report.After.Points > 60 {
			t.Errorf("%s: it moved by %g, with the report %v", name, measured, report)
		}
	}
}
