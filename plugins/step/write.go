package step

import (
	"context"
	"errors"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/region"
	"github.com/mdspline/mdspline/plugins/internal/solid"
	"github.com/mdspline/mdspline/plugins/step/internal/exchange"
	"github.com/mdspline/mdspline/plugins/step/internal/profile"
)

type writer struct{}

// Capabilities implements formats.Writer. The slack is for uniting outlines that touch, since no digit is rounded.
func (writer) Capabilities(options map[string]string) (formats.Capabilities, error) {
	_, err := parseSettings(options)
	return formats.Capabilities{Target: compact.Entities, Flat: true, Slack: 0.05, PrintsAll: true, Solid: true}, err
}

// Lengths in mm. CAD kernels work to a fixed distance, whatever the size of the model.
const (
	kernelPrecision = 1e-6
	leastSize       = 1e-2
	farthest        = 1e8
)

var (
	tinyNote = formats.Warning.Note("beyond-precision",
		"the drawing is under 0.01 mm across, so CAD programs may refuse it; {} or {} gives it another size", "units", "width")
	farNote = formats.Warning.Note("beyond-precision",
		"the drawing reaches over 100 km from its origin, so CAD programs may refuse it; try {} or {}", "option origin=corner", "width")
)

// limitsFor returns those for a drawing in a box. Without slack, a curve may move by a millionth of the diagonal.
func limitsFor(box geom.Box, slack float64, unit formats.Unit) (profile.Limits, error) {
	const precisionsInSlack = 40
	finest := 4 * region.FinestTolerance(box)
	if slack == 0 {
		slack = max(1e-6*box.Diagonal(), finest)
	}
	if slack < finest {
		return profile.Limits{}, errors.New("the coordinates cannot hold a solid to this tolerance; use a wider one")
	}
	precision := max(kernelPrecision/unit.Millimetres(), 1e-8*box.Diagonal(), finest/precisionsInSlack)
	return profile.Limits{Slack: slack, Precision: min(precision, slack/precisionsInSlack)}, nil
}

// Write implements formats.Writer.
func (writer) Write(ctx context.Context, w io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	s, err := parseSettings(options.Options)
	if err != nil {
		return 0, err
	}
	box := solid.Bounds(d)
	if !(box.Diagonal() > 0) {
		return 0, solid.ErrNoOutline
	}
	limits, err := limitsFor(box, options.Slack, d.Units)
	if err != nil {
		return 0, err
	}
	profiles, deviation, err := profile.Of(ctx, d, limits, options.Notes)
	if err != nil {
		return 0, err
	}
	if len(profiles) == 0 {
		return 0, solid.ErrNoArea
	}
	var origin geom.Point
	if s.atCorner {
		origin = box.Min
	}
	noteSize(geom.BoxOf(box.Min.Sub(origin), box.Max.Sub(origin)), d.Units, options.Notes)
	unit := unitFor(d.Units, options.Notes)
	m := model{File: newFile(w), origin: origin, scale: d.Units.Millimetres() / unit.Millimetres(), height: s.height / unit.Millimetres()}
	if err := m.addProducts(ctx, profiles, m.addUnits(unit, limits.Precision*m.scale)); err != nil {
		return 0, err
	}
	return deviation, m.Close()
}

func noteSize(box geom.Box, unit formats.Unit, notes *formats.Notes) {
	if box.Diagonal()*unit.Millimetres() < leastSize {
		notes.Put(tinyNote, 1)
	}
	if box.Reach()*unit.Millimetres() > farthest {
		notes.Put(farNote, 1)
	}
}

// newFile leaves the date empty, so that the same drawing always gives the same bytes.
func newFile(w io.Writer) *exchange.File {
	nobody := []any{""}
	return exchange.New(w,
		exchange.Of("FILE_DESCRIPTION", []any{"The parts of a flat drawing"}, "2;1"),
		exchange.Of("FILE_NAME", "", "", nobody, nobody, "mdspline", "mdspline", ""),
		exchange.Of("FILE_SCHEMA", []any{"AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }"}),
	)
}
