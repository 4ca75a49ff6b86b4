package pdf

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/plugins/pdf/internal/write"
)

// defaultHairline is well under the thousandth of an inch up to which the drivers of lasers take a line for a cut.
const defaultHairline = "0.01mm"

type writer struct{}

// parseHairline returns the width in mm.
func parseHairline(options map[string]string) (float64, error) {
	const widest = 100
	text := cmp.Or(options["hairline"], defaultHairline)
	length, err := formats.ParseLength(text)
	width := length.In(formats.Millimetre, 0)
	if err != nil || length.Percent || !(width >= 0 && width <= widest) {
		return 0, fmt.Errorf("%w: the hairline %q is no length from 0 to %dmm, such as 0.001in", formats.ErrOption, text, widest)
	}
	return width, nil
}

// Capabilities implements formats.Writer.
func (writer) Capabilities(options map[string]string) (formats.Capabilities, error) {
	_, err := parseHairline(options)
	return formats.Capabilities{
		// PDF has no arcs, but a job of lines and arcs would otherwise get only lines. The slack pays for their cubics.
		Target: compact.Beziers, Form: compact.Elliptic, MaxDegree: 3, Slack: 0.05,
		Flat: true, WholePaint: true, Hairlines: true,
	}, err
}

// Write implements formats.Writer.
func (writer) Write(ctx context.Context, out io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	hairline, err := parseHairline(options.Options)
	if err != nil {
		return 0, err
	}
	return write.File(ctx, out, d, hairline, options)
}
