package md_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var rectangle = []geom.Point{{}, {X: 5}, {X: 5, Y: 2}, {Y: 2}}

func on(position float64, degree int, interval float64) md.Assignment {
	return md.Assignment{Position: position, Degree: degree, Interval: interval}
}

// sevenSegments is the first curve of the paper's Fig. 8, in the paper's notation.
func sevenSegments() md.Curve {
	return sample.Must(md.Assign(rectangle, true, []md.Assignment{
		on(0, 2, 1), on(0.5, 1, 1), on(1, 2, 1), on(1.5, 3, 1), on(2.5, 3, 2), on(3, 2, 1), on(3.5, 3, 1),
	}))
}

func TestWorkedExample(t *testing.T) {
	// Two thirds along the cubic with interval 2, the first point has 4/27 · 2/9 · 1/3 of the weight.
	_, values := sevenSegments().Evaluator().Blending(4 + 4.0/3)
	if math.Abs(values[0]-8.0/729) > 1e-15 {
		t.Fatal(values)
	}
}

func TestLeastBSplines(t *testing.T) {
	for want, c := range map[int]md.Curve{
		13: sevenSegments(),
		6:  {Closed: true, Degrees: []int{3, 3, 3, 1}, Intervals: []float64{1, 1, 2, 1}, Shared: []int{2, 2, 1, 1}, Points: rectangle},
		7:  {Closed: true, Degrees: []int{3, 3, 3, 3, 2}, Shared: []int{2, 2, 2, 2, 2}, Points: rectangle},
	} {
		b := sample.Must(c.BSpline())
		if got := len(b.Points) - b.Degree; got != want {
			t.Errorf("%d points, want %d", got, want)
		}
		if back := sample.Must(md.FromBSpline(b)); len(back.Points) != 4 || !slices.Equal(back.Degrees, c.Degrees) {
			t.Errorf("came back as %+v", back)
		}
	}
}

func TestContinuityTable(t *testing.T) {
	r := sample.New(1)
	for left := 1; left <= 5; left++ {
		for right := 1; right <= 5; right++ {
			for shared := 0; shared <= min(left, right); shared++ {
				c := md.Curve{Degrees: []int{left, right}, Intervals: []float64{1.3, 0.7}, Shared: []int{shared}, Points: r.Points(left+right-shared+1, true)}
				pieces := c.Bezier().Pieces
				a, b := pieces[0].Derivatives(1, 5), pieces[1].Derivatives(0, 5)
				got := -1
				for k := 0; k <= 5 && a[k].Scale(math.Pow(0.7/1.3, float64(k))).Dist(b[k]) < 1e-9; k++ {
					got = k
				}
				want := min(shared, 1)
				if left == right {
					if want = shared; shared == left {
						want = 5 // one polynomial
					}
				}
				if got != want {
					t.Errorf("degrees %d and %d sharing %d are C%d, want C%d", left, right, shared, got, want)
				}
			}
		}
	}
}

func TestAssign(t *testing.T) {
	points := sample.New(2).Points(7, false)
	c := sample.Must(md.Assign(points, false, []md.Assignment{
		on(0.5, 3, 0), on(1.5, 3, 2), on(2.5, 3, 0), on(3.5, 3, 0), on(4.5, 3, 1), on(5.5, 3, 0),
	}))
	if !slices.Equal(c.Shared, []int{0}) || c.Evaluator().At(2).Dist(points[3]) > 1e-15 {
		t.Fatalf("zero intervals should leave a corner: %+v", c)
	}
	for want, assignments := range map[string][]md.Assignment{
		"even degrees go on vertices": {on(1, 3, 1)},
		"break the rule":              {on(2, 4, 1), on(2.5, 1, 1), on(4, 4, 1)},
		"leave a gap":                 {on(1, 2, 1), on(5, 2, 1)},
		"must use 0 to 6":             {on(1, 2, 1)},
		"must be above 0":             {on(3, 6, -1)},
	} {
		if _, err := md.Assign(points, false, assignments); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMergeKeepsDegrees(t *testing.T) {
	line := md.Curve{Degrees: []int{1}, Points: []geom.Point{{}, {X: 4}}}
	cubic := md.Curve{Degrees: []int{3}, Points: []geom.Point{{X: 4, Y: 0.02}, {X: 5, Y: 0.1}, {X: 6, Y: 1}, {X: 6, Y: 2}}}
	for continuity, points := range map[md.Continuity]int{md.C0: 5, md.C1: 4} {
		c, moved, err := md.Merge([]md.Curve{line, cubic}, continuity, false)
		if err != nil || len(c.Points) != points || !slices.Equal(c.Degrees, []int{1, 3}) || moved < 0.01 || moved > 0.06 {
			t.Fatal(c, moved, err)
		}
	}
}
