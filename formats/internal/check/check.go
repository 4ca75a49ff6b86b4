// Package check holds what the tests of every format share.
package check

import (
	"bytes"
	"context"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Read reads text, which must be valid, and returns the notes as lines.
func Read(t *testing.T, f formats.Format, text string, options formats.ReadOptions) (*formats.Drawing, string) {
	t.Helper()
	options.Notes = new(formats.Notes)
	d, err := f.Reader.Read(t.Context(), bytes.NewBufferString(text), options)
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, text)
	}
	notes := ""
	for _, n := range options.Notes.List() {
		notes += n.String() + "\n"
	}
	return d, notes
}

// Refused requires that reading text fail with a message that holds want.
func Refused(t *testing.T, f formats.Format, text, want string) {
	t.Helper()
	if _, err := f.Reader.Read(t.Context(), bytes.NewBufferString(text), formats.ReadOptions{}); err == nil || !bytes.Contains([]byte(err.Error()), []byte(want)) {
		t.Errorf("got %v, want %q", err, want)
	}
}

// Write writes a drawing, and returns the text and the writer's bound on what it moved.
func Write(t *testing.T, f formats.Format, d *formats.Drawing, options formats.WriteOptions) (string, float64) {
	t.Helper()
	var out bytes.Buffer
	deviation, err := f.Writer.Write(t.Context(), &out, d, options)
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), deviation
}

// Drawing returns one in mm with a shape for each curve.
func Drawing(curves ...md.Curve) *formats.Drawing {
	d := &formats.Drawing{Units: formats.Millimetre}
	for _, c := range curves {
		d.Shapes = append(d.Shapes, formats.Shape{Curves: []md.Curve{c}})
	}
	return d
}

// Traces requires that a drawing be the given curves, to 1e-9.
func Traces(t *testing.T, name string, d *formats.Drawing, want ...md.Curve) {
	t.Helper()
	if gap := distance.Between(d.Pieces(), Drawing(want...).Pieces()); !(gap.Lower <= 1e-9) {
		t.Errorf("%s is off by %g at %v", name, gap.Lower, gap.At)
	}
}

// Lines returns the open polyline through x, y pairs.
func Lines(xy ...float64) md.Curve {
	var points []geom.Point
	for i := 0; i < len(xy); i += 2 {
		points = append(points, geom.Pt(xy[i], xy[i+1]))
	}
	return sample.Polyline(false, points...)
}

// RoundTrips requires of random curves of every kind, written with and without slack and read
// again, that the writer's bound be true and within the slack.
func RoundTrips(t *testing.T, f formats.Format, options map[string]string) {
	t.Helper()
	capabilities, r := sample.Must(f.Writer.Capabilities(options)), sample.New(1)
	for i := range 200 {
		c, slack := r.Outline(1+r.IntN(8)), [2]float64{0, 1e-4}[i%2]
		switch i % 5 {
		case 0:
			c = r.Curve(1+r.IntN(5), 4)
		case 1:
			c = c.Transform(geom.Transform{X: geom.Pt(1, 0.3), Y: geom.Point{X: -0.2, Y: -0.5, Z: 0.4 * float64(i%3)}})
		}
		if capabilities.Flat {
			c = c.Transform(geom.Scaling(1, 1, 0))
		}
		held := compact.Options{Tolerance: 1e-3, Form: capabilities.Form, MaxDegree: capabilities.MaxDegree, Target: capabilities.Target}
		d := Drawing(sample.Must(compact.Conform(t.Context(), c, held)).Curve.Simplify())
		text, bound := Write(t, f, d, formats.WriteOptions{Slack: slack, Options: options})
		back, _ := Read(t, f, text, formats.ReadOptions{})
		if gap := distance.Between(d.Pieces(), back.Pieces()); gap.Lower > bound+1e-11 || bound > max(slack, 1e-7) {
			t.Errorf("case %d: moved by %g, with a bound of %g and a slack of %g", i, gap.Lower, bound, slack)
		}
	}
}

// Fuzz feeds a reader anything, and requires that what it accepts be valid and can be written.
func Fuzz(f *testing.F, format formats.Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		// The limits allow drawings that take seconds to expand; a deadline keeps the fuzzer moving.
		ctx, cancel := context.WithTimeout(t.Context(), 2e8)
		defer cancel()
		options := formats.ReadOptions{Hatches: true, Hidden: len(data)%2 == 0, Notes: new(formats.Notes)}
		isAsSeen := len(data)%4 != 1
		options.Text, options.Annotations, options.Fills = isAsSeen, isAsSeen, isAsSeen
		options.Fonts.NoSystem = true
		options.Clips = len(data)%3 != 0
		if format.Layouts && bytes.Contains(data, []byte("VIEWPORT")) {
			options.Layout = "Layout1"
		}
		d, err := format.Reader.Read(ctx, bytes.NewReader(data), options)
		if err != nil {
			return
		}
		if err := d.Validate(); err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		if _, err := format.Writer.Write(ctx, &out, d, formats.WriteOptions{}); err == nil && out.Len() == 0 {
			t.Fatal("nothing was written")
		}
	})
}
