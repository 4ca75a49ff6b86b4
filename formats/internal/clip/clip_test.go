package clip_test

import (
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func shapes(style formats.Style, curves ...md.Curve) []formats.Shape {
	return []formats.Shape{{Style: &style, Curves: curves}}
}

func TestHidden(t *testing.T) {
	black := formats.Solid(formats.Color{})
	fill, thin, thick := formats.Style{Fill: black, EvenOdd: true}, formats.Style{Stroke: black}, formats.Style{Stroke: black, Width: 2}
	circle := func(radius float64) md.Curve { return sample.Circle(geom.Pt(5, 5), radius) }
	disc, ring := shapes(fill, circle(5)), shapes(fill, circle(5), circle(1))
	notched := shapes(fill, check.Lines(0, 0, 10, 0, 10, 10, 6, 10, 5, 2, 4, 10, 0, 10))
	halves := append(shapes(fill, check.Lines(0, 0, 5, 0, 5, 9, 0, 9)), shapes(fill, check.Lines(5, 0, 9, 0, 9, 9, 5, 9))...)
	for name, c := range map[string]struct {
		shapes, windows []formats.Shape
		want            clip.Loss
	}{
		"well inside":               {shapes(fill, circle(1)), disc, clip.Nothing},
		"the window itself":         {disc, disc, clip.Nothing},
		"a little larger":           {shapes(fill, circle(5.02)), disc, clip.Outline},
		"in a corner of its box":    {shapes(thin, check.Lines(0.1, 0.1, 0.5, 0.5)), disc, clip.Outline},
		"a stroke at the border":    {shapes(thick, circle(4.5)), disc, clip.StrokeWidth},
		"a stroke that touches it":  {shapes(thick, circle(4)), disc, clip.Nothing},
		"ends inside, across a gap": {shapes(thin, check.Lines(1, 8, 9.9, 8)), notched, clip.Outline},
		"a line round a hole":       {shapes(thin, circle(3)), ring, clip.Nothing},
		"a fill over a hole":        {shapes(fill, circle(3)), ring, clip.Outline},
		"across two windows":        {shapes(thin, check.Lines(1, 1, 8, 8)), halves, clip.Nothing},
		"a dot outside":             {shapes(thin, formats.Dot(geom.Pt(20, 0))), disc, clip.Outline},
		"no window":                 {disc, nil, clip.Outline},
	} {
		if got := clip.Hidden(c.shapes, c.windows, clip.NewBudget(0)); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
	if clip.Hidden(shapes(fill, circle(1)), disc, new(clip.Budget)) != clip.Outline {
		t.Error("a spent budget must assume the worst")
	}
}
