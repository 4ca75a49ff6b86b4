package overlay

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCrossAgreesWithBigNumbers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		size := int64(1) << (1 + r.IntN(47))
		point := func() Point { return Point{r.Int64N(2*size) - size, r.Int64N(2*size) - size} }
		a, b, c := point(), point(), point()
		if r.IntN(2) == 0 { // all but on one line
			c = Point{(a.X+b.X)/2 + r.Int64N(2), (a.Y + b.Y) / 2}
		}
		want, _ := new(big.Float).SetInt(bigCross(a, b, c)).Float64()
		got := cross(a, b, c)
		if math.Abs(got-want) > 0x1p-51*math.Abs(want) {
			t.Fatalf("cross(%v, %v, %v) = %g, want %g", a, b, c, got, want)
		}
	}
}

// pathsOf makes rings of some bytes. A scale above 1 leaves room between their vertices.
func pathsOf(data []byte, scale int64) (paths []Path, rules []Rule) {
	for len(data) >= 7 {
		count := min(3+int(data[0]%6), (len(data)-1)/2)
		p := Path{Operand: int32(len(rules))}
		for k := range count {
			p.Points = append(p.Points, Point{scale * int64(data[1+2*k]%32), scale * int64(data[2+2*k]%32)})
		}
		p.Points = append(p.Points, p.Points[0])
		paths = append(paths, p)
		rules = append(rules, Rule(data[0]/6%3))
		data = data[1+2*count:]
	}
	return paths, rules
}

func windingOf(points []Point, q Point) (winding int32) {
	for k := 1; k < len(points); k++ {
		a, b := points[k-1], points[k]
		side := bigCross(a, b, q).Sign()
		if a.Y <= q.Y && q.Y < b.Y && side > 0 {
			winding++
		}
		if b.Y <= q.Y && q.Y < a.Y && side < 0 {
			winding--
		}
	}
	return winding
}

func isNear(points []Point, q Point, cells float64) bool {
	for k := 1; k < len(points); k++ {
		if _, distance := q.Float().NearestOnSegment(points[k-1].Float(), points[k].Float()); distance <= cells {
			return true
		}
	}
	return false
}

func checkPlanar(t *testing.T, o *Overlay) {
	for g := HalfEdge(0); int(g) < len(o.origins); g += 2 {
		a, b := o.Start(g), o.Start(g.Twin())
		for _, v := range o.vertices {
			if v != a && v != b && a.before(v) == v.before(b) && bigCross(a, b, v).Sign() == 0 {
				t.Fatalf("the vertex %v lies on the edge from %v to %v", v, a, b)
			}
		}
		for h := HalfEdge(0); h < g; h += 2 {
			if _, crosses := crossing(&segment{a, b}, &segment{o.Start(h), o.Start(h.Twin())}); crosses {
				t.Fatalf("the edge from %v to %v is crossed", a, b)
			}
		}
	}
}

// checkOverlay makes each operand a result, and holds its rings to its winding numbers.
func checkOverlay(t *testing.T, data []byte, scale int64) {
	paths, rules := pathsOf(data[:min(len(data), 70)], scale)
	o, err := New(t.Context(), paths, NoLimit)
	if err != nil {
		t.Fatal(err)
	}
	checkPlanar(t, o)
	labels, _ := o.Label(t.Context(), rules, func(results []int32, inside *Operands) []int32 {
		return slices.AppendSeq(results, inside.Descending)
	})
	for i, rings := range labels.Rings(len(paths)) {
		for _, step := range o.Route(int32(i)) {
			if !isNear(paths[i].Points[step.Segment:step.Segment+2], o.Start(step.Edge), 0.75) {
				t.Fatalf("path %d has moved to %v", i, o.Start(step.Edge))
			}
		}
		var polygons [][]Point
		for _, ring := range rings {
			var polygon []Point
			for _, h := range ring {
				if slices.Contains(polygon, o.Start(h)) {
					t.Fatalf("a ring of path %d passes %v twice", i, o.Start(h))
				}
				polygon = append(polygon, o.Start(h))
			}
			polygons = append(polygons, append(polygon, polygon[0]))
		}
		for k := range int64(121) {
			q := Point{(3*(k%11))*scale + scale/3, (3*(k/11))*scale + scale/7}
			var got int32
			for _, polygon := range polygons {
				got += windingOf(polygon, q)
			}
			want := rules[i].Holds(windingOf(paths[i].Points, q))
			if got < 0 || got > 1 || (got == 1) != want && !isNear(paths[i].Points, q, 0.75) {
				t.Fatalf("the rings of path %d wind %d times round %v; inside should be %v", i, got, q, want)
			}
		}
	}
}

var scales = []int64{1, 3, 1001, Reach / 32}

func TestRandomRings(t *testing.T) {
	for seed := range uint64(240) {
		r := rand.New(rand.NewPCG(seed, 2))
		data := make([]byte, 7+r.IntN(60))
		spread := []int{4, 12, 32}[seed%3]
		for i := range data {
			data[i] = byte(r.IntN(spread) + 32*r.IntN(8))
		}
		checkOverlay(t, data, scales[seed%4])
	}
}

func FuzzOverlay(f *testing.F) {
	f.Add([]byte{1, 0, 0, 30, 0, 30, 30, 0, 30, 1, 5, 5, 9, 5, 9, 9, 5, 9, 0, 12, 5, 20, 5, 15, 9}, uint8(2))
	f.Add([]byte{7, 0, 0, 9, 9, 9, 0, 0, 9, 0, 0, 0, 9, 9, 4, 4}, uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, scale uint8) { checkOverlay(t, data, scales[scale%4]) })
}

func TestPartsInsideEachOther(t *testing.T) {
	square := func(x, y, side int64) Path {
		return Path{Points: []Point{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}, {x, y}}}
	}
	paths := []Path{square(0, 0, 1000), square(2000, 0, 10)}
	for k := range int64(9) { // Each hole has an island, and the rays pass through their neighbours' corners.
		x, y := 100+300*(k%3), 100+300*(k/3)
		paths = append(paths, square(x, y, 100), square(x+10, y+10, 5))
	}
	o, _ := New(t.Context(), paths, NoLimit)
	labels, _ := o.Label(t.Context(), []Rule{Nonzero}, func(results []int32, _ *Operands) []int32 { return append(results, 0) })
	if rings := labels.Rings(1)[0]; len(rings) != 2 {
		t.Errorf("the union has %d rings, want 2", len(rings))
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	paths, _ := pathsOf([]byte{0, 0, 0, 9, 0, 0, 9}, 1)
	if _, err := New(ctx, paths, NoLimit); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
