package formats_test

import (
	"context"
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	"golang.org/x/image/vector"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/md"
)

// A shape's commands feed a rasteriser directly. The plate's area is 4914.16.
func ExampleShape_Commands() {
	plate := formats.Shape{Curves: []md.Curve{sample.Plate()}}
	commands, err := plate.Commands(context.Background(), 0.01)
	if err != nil {
		panic(err)
	}
	const scale, width, height = 10, 1000, 500
	r := vector.NewRasterizer(width, height)
	for c := range commands {
		var x, y [3]float32
		for i, p := range c.Points {
			x[i], y[i] = float32(scale*p.X), float32(height-scale*p.Y) // images have y down
		}
		switch c.Verb {
		case formats.MoveTo:
			r.MoveTo(x[0], y[0])
		case formats.LineTo:
			r.LineTo(x[0], y[0])
		case formats.QuadTo:
			r.QuadTo(x[0], y[0], x[1], y[1])
		case formats.CubicTo:
			r.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		case formats.Close:
			r.ClosePath()
		}
	}
	picture := image.NewAlpha(r.Bounds())
	r.Draw(picture, picture.Rect, image.Opaque, image.Point{})
	covered := 0.0
	for _, alpha := range picture.Pix {
		covered += float64(alpha) / 255 / (scale * scale)
	}
	fmt.Printf("%.0f0", covered/10)
	// Output: 4910
}

func TestLengths(t *testing.T) {
	for text, inches := range map[string]float64{"0.05": 0.05, "0,05": 0.05, "0,050": 0.05, "25.4mm": 1, " 2 IN ": 2, "1e-1%": 0.2, ".5ft": 6, "96px": 1} {
		if l, err := formats.ParseLength(text); err != nil || math.Abs(l.In(formats.Inch, 200)-inches) > 1e-12 {
			t.Errorf("%q is %v, %v", text, l, err)
		}
	}
	for text, want := range map[string]string{"1,000": "thousands", "-1": "no length", "NaN": "no length", "1e999": "out of range", "3 ells": "mm"} {
		if _, err := formats.ParseLength(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestNotesStayOnOneLine(t *testing.T) {
	var notes formats.Notes
	for i := range 9 {
		notes.Add(formats.Skipped, "a\nb\x1b[2J", 2, fmt.Sprint(i))
	}
	if got := notes.List()[0].String(); got != "skipped: 18 × a b [2J (0; 1; 2; 3; 4)" {
		t.Error(got)
	}
}
