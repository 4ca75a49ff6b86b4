package region_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// pile returns sheets that lie deep on each other. Some have holes or cross themselves, and some hide nothing.
func pile(r sample.Rand) (sheets []region.Sheet) {
	for range 40 {
		centre := geom.Pt(r.Between(0, 4), r.Between(0, 4))
		s := region.Sheet{Region: regionOf(blobAt(r, centre, r.Between(1, 6), 6)), Opaque: !r.Chance(5)}
		switch r.IntN(5) {
		case 0:
			s.Outlines = append(s.Outlines, sample.Circle(centre, r.Between(0.05, 1)).Reverse())
		case 1:
			s.Outlines = append(s.Outlines, flat(r.Curve(3, 3), 4))
		case 2:
			s.Outlines = []md.Curve{rectangle(float64(r.IntN(3)), float64(r.IntN(3)), 2, 2)}
		}
		s.Rule = region.Rule(r.IntN(3))
		sheets = append(sheets, s)
	}
	return sheets
}

func opaqueOf(sheets []region.Sheet) (covers []region.Region) {
	for _, s := range sheets {
		if s.Opaque {
			covers = append(covers, s.Region)
		}
	}
	return covers
}

func TestWhatIsSeenOfAPileIsEachSheetWithoutThoseAbove(t *testing.T) {
	buried := 0
	for seed := range uint64(*cases / 2) {
		r := sample.New(seed)
		tolerance := []float64{0.02, 0.004}[seed%2]
		sheets := pile(r)
		thinned := region.WithoutBuried(t.Context(), tolerance, sheets)
		for k, seen := range sample.Must(region.Visible(t.Context(), tolerance, sheets)) {
			want := sample.Must(region.Difference(t.Context(), tolerance, sheets[k].Region, opaqueOf(sheets[k+1:])...))
			if off := math.Abs(area(seen.Outlines) - area(want.Outlines)); off > tolerance*max(lengthOf(want.Outlines), lengthOf(seen.Outlines)) {
				t.Errorf("seed %d: the area of sheet %d is off by %g", seed, k, off)
			}
			if len(thinned[k].Outlines) > 0 {
				continue
			}
			buried++
			if len(want.Outlines) > 0 || seen.Unchanged {
				t.Errorf("seed %d: sheet %d is taken to be buried, but is seen or is said to be unchanged", seed, k)
			}
		}
	}
	if buried < *cases {
		t.Errorf("only %d sheets are buried", buried)
	}
}

func TestLinesInAPileLoseWhatTheCoversAboveThemHide(t *testing.T) {
	const (
		tolerance = 1e-4
		slack     = 0.05 // A shallow crossing moves along its curves by about the root of the tolerance.
	)
	keptOf := func(r region.Remainder, line md.Curve) (length float64) {
		if r.Whole {
			return line.Bezier().Length()
		}
		for _, part := range r.Parts {
			length += part.Curve.Bezier().Length()
		}
		return length
	}
	for seed := range uint64(*cases / 2) {
		r := sample.New(seed)
		covers := opaqueOf(pile(r))
		var lines []md.Curve
		var firstAbove []int
		for range 20 {
			lines = append(lines, flat(r.Curve(2, 3), r.Between(1, 6)))
			firstAbove = append(firstAbove, r.IntN(len(covers)+3)-1)
		}
		for i, got := range sample.Must(region.Uncovered(t.Context(), tolerance, lines, firstAbove, covers)) {
			above := covers[min(max(firstAbove[i], 0), len(covers)):]
			window := sample.Must(region.Union(t.Context(), tolerance, above...)).Region
			want := sample.Must(region.ClipCurves(t.Context(), tolerance, lines[i:i+1], window, region.Outside))[0]
			if off := math.Abs(keptOf(got, lines[i]) - keptOf(want, lines[i])); off > slack {
				t.Errorf("seed %d: what is left of line %d is off by %g", seed, i, off)
			}
		}
	}
}

func TestNothingIsBuriedWithoutCovers(t *testing.T) {
	for _, firstAbove := range []int{-1, 0, 1} {
		left, err := region.Uncovered(t.Context(), 0.01, []md.Curve{squareAt(0, 0, 1)}, []int{firstAbove}, nil)
		if err != nil || !left[0].Whole {
			t.Errorf("under the covers from %d on, %v is left, with the error %v", firstAbove, left, err)
		}
	}
}
