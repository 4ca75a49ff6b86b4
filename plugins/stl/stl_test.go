package stl_test

import (
	"bytes"
	"cmp"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	mesh "github.com/hschendel/stl"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/stl"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// volume requires that every edge have exactly one face on each side, and that every face's normal
// agree with the order of its corners.
func volume(t *testing.T, data []byte) (volume float64) {
	t.Helper()
	point := func(v mesh.Vec3) geom.Point { return geom.Point{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])} }
	solid, edges := sample.Must(mesh.ReadAll(bytes.NewReader(data))), map[[2]mesh.Vec3]int{}
	for _, f := range solid.Triangles {
		a, b, c := point(f.Vertices[0]), point(f.Vertices[1]), point(f.Vertices[2])
		if volume += a.Dot(b.Cross(c)) / 6; !(b.Sub(a).Cross(c.Sub(a)).Unit().Dot(point(f.Normal)) > 0.999) {
			t.Fatalf("the face %v is flat or turned over", f)
		}
		for i, v := range f.Vertices {
			edges[[2]mesh.Vec3{v, f.Vertices[(i+1)%3]}]++
		}
	}
	for e, count := range edges {
		if count != 1 || edges[[2]mesh.Vec3{e[1], e[0]}] != 1 {
			t.Fatalf("the edge %v is not watertight", e)
		}
	}
	return volume
}

func extrude(t *testing.T, shapes ...formats.Shape) []byte {
	t.Helper()
	var out bytes.Buffer
	if _, err := stl.Format().Writer.Write(t.Context(), &out, &formats.Drawing{Shapes: shapes}, formats.WriteOptions{Slack: 1e-4, Options: map[string]string{"height": "0.2cm"}}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func square(x, y, side float64) md.Curve {
	return sample.Polyline(true, geom.Pt(x, y), geom.Pt(x+side, y), geom.Pt(x+side, y+side), geom.Pt(x, y+side))
}

func filled(evenOdd bool, curves ...md.Curve) formats.Shape {
	return formats.Shape{Style: &formats.Style{Fill: formats.Solid(formats.Color{}), EvenOdd: evenOdd}, Curves: curves}
}

func TestFillRules(t *testing.T) {
	loose := func(curves ...md.Curve) []formats.Shape { return []formats.Shape{{Curves: curves}} }
	for name, c := range map[string]struct {
		shapes []formats.Shape
		area   float64
	}{
		"nonzero":         {[]formats.Shape{filled(false, square(0, 0, 4), square(1, 1, 2))}, 16},
		"nonzero hole":    {[]formats.Shape{filled(false, square(0, 0, 4), square(1, 1, 2).Reverse())}, 12},
		"even-odd":        {[]formats.Shape{filled(true, square(0, 0, 2), square(1, 1, 2))}, 6},
		"union":           {[]formats.Shape{filled(true, square(0, 0, 2)), filled(false, square(1, 1, 2).Reverse())}, 7},
		"island":          {loose(square(2, 2, 1), square(0, 0, 5).Reverse(), square(1, 1, 3)), 17},
		"drawn twice":     {loose(square(0, 0, 5), square(1, 1, 3), square(1, 1, 3).Reverse()), 16},
		"corners touch":   {loose(square(0, 0, 1), square(1, 1, 1), square(2, 0, 1)), 3},
		"hole at an edge": {loose(square(0, 0, 4), square(0, 1, 1)), 15},
		"round holes":     {loose(sample.Plate(), sample.Circle(geom.Pt(20, 20), 5)), 4600 + 75*math.Pi},
	} {
		if got := volume(t, extrude(t, c.shapes...)); math.Abs(got/(2*c.area)-1) > 1e-5 {
			t.Errorf("%s: volume %g, want %g", name, got, 2*c.area)
		}
	}
}

// scannedArea integrates along scan lines, and shares nothing with the triangulation.
func scannedArea(shapes []formats.Shape, lines int) (area float64) {
	type crossing struct {
		x           float64
		shape, sign int
	}
	box := geom.EmptyBox()
	for c := range (&formats.Drawing{Shapes: shapes}).Curves {
		box = c.Grow(box)
	}
	step, rows := box.Size().Y/float64(lines), make([][]crossing, lines)
	for i, s := range shapes {
		for _, c := range s.Curves {
			points := c.Bezier().Flatten(1e-6 * box.Diagonal())
			for j, b := range points[1:] {
				a := points[j]
				for row := max(int((min(a.Y, b.Y)-box.Min.Y)/step)-1, 0); row < lines; row++ {
					if y := box.Min.Y + step*(float64(row)+0.5); (a.Y > y) != (b.Y > y) {
						rows[row] = append(rows[row], crossing{a.X + (b.X-a.X)*(y-a.Y)/(b.Y-a.Y), i, int(math.Copysign(1, b.Y-a.Y))})
					} else if y > max(a.Y, b.Y) {
						break
					}
				}
			}
		}
	}
	for _, row := range rows {
		slices.SortFunc(row, func(p, q crossing) int { return cmp.Compare(p.x, q.x) })
		windings, covering := map[int]int{}, map[int]bool{}
		for k, c := range row {
			if len(covering) > 0 {
				area += (c.x - row[k-1].x) * step
			}
			if windings[c.shape] += c.sign; windings[c.shape] == 0 || shapes[c.shape].Style.EvenOdd && windings[c.shape]%2 == 0 {
				delete(covering, c.shape)
			} else {
				covering[c.shape] = true
			}
		}
	}
	return area
}

func TestTanglesAreWatertight(t *testing.T) {
	r := sample.New(1)
	for i := range 200 {
		shapes := []formats.Shape{filled(false, square(0, 0, 1))}
		for range 1 + r.IntN(3) {
			points := r.Points(3+r.IntN(25), false)
			for j := 0; i%2 == 0 && j < len(points); j++ { // on a coarse lattice, edges overlap and cross at vertices
				points[j] = geom.Pt(float64(r.IntN(6)), float64(r.IntN(6))).Scale(0.3)
			}
			shapes = append(shapes, filled(r.Chance(2), sample.Polyline(true, points...).Transform(geom.Scaling(3, 3, 1))))
		}
		if got, want := volume(t, extrude(t, shapes...)), 2*scannedArea(shapes, 3000); math.Abs(got/want-1) > 0.002 {
			t.Errorf("case %d: volume %g, want %g", i, got, want)
		}
	}
}

func TestPlateComesBackWithRoundHoles(t *testing.T) {
	folder := t.TempDir()
	holes := "0\nCIRCLE\n10\n20\n20\n25\n40\n2.5\n0\nCIRCLE\n10\n75\n20\n20\n40\n6\n0\nLINE\n10\n40\n20\n9\n11\n50\n21\n9\n0\nENDSEC\n0\nEOF\n"
	testkit.Write(t, folder, "plate.dxf", strings.Replace(testkit.Read(t, testkit.Data("plate.dxf")), "0\nENDSEC\n0\nEOF\n", holes, 1))
	for _, encoding := range []string{"binary", "ascii"} {
		run := func(line string) string {
			return testkit.Succeed(t, folder, nil, testkit.Binary, strings.Fields(line)...).Stderr
		}
		if said := run("convert plate.dxf plate.stl --option height=3 --option encoding=" + encoding); !strings.Contains(said, "1 × open outline") {
			t.Error(said)
		}
		run("convert plate.stl back.dxf --option z=1")
		back, _, err := convert.Load(t.Context(), filepath.Join(folder, "back.dxf"), convert.Options{})
		sample.Must(0, err)
		want := formats.Drawing{Shapes: []formats.Shape{{Curves: []md.Curve{sample.Plate(), sample.Circle(geom.Pt(20, 25), 2.5), sample.Circle(geom.Pt(75, 20), 6)}}}}
		text := testkit.Read(t, folder, "back.dxf")
		if gap := distance.Between(back.Pieces(), want.Pieces()); gap.Upper > 0.001 || strings.Count(text, "\nCIRCLE\n") != 2 || strings.Count(text, "\nLWPOLYLINE\n") != 1 || strings.Contains(text, "\nSPLINE\n") {
			t.Errorf("%s: %+v\n%s", encoding, gap, text)
		}
	}
}

func TestSlicing(t *testing.T) {
	cube := extrude(t, filled(false, square(0, 0, 4)))
	slice := func(data []byte, z string) (*formats.Drawing, error) {
		return stl.Format().Reader.Read(t.Context(), bytes.NewReader(data), formats.ReadOptions{Options: map[string]string{"z": z}})
	}
	for _, z := range []string{"0", "2", "30%"} {
		if c := sample.Must(slice(cube, z)).Shapes[0].Curves; len(c) != 1 || len(c[0].Points) != 4 || c[0].Bezier().SignedArea() != 16 {
			t.Errorf("at %s: %+v", z, c)
		}
	}
	if _, err := slice(cube, "-1"); err == nil || !strings.Contains(err.Error(), "runs from 0 to 2") {
		t.Error(err)
	}
	if _, err := slice(cube[:200], ""); err == nil || !strings.Contains(err.Error(), "truncated") {
		t.Error(err)
	}
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	var text bytes.Buffer
	cube := &formats.Drawing{Shapes: []formats.Shape{filled(false, square(0, 0, 4))}}
	sample.Must(stl.Format().Writer.Write(t.Context(), &text, cube, formats.WriteOptions{Options: map[string]string{"encoding": "ascii"}}))
	for name, saved := range map[string]string{
		"byte-order mark": "\ufeff" + text.String(),
		"CR":              strings.ReplaceAll(text.String(), "\n", "\r"),
		"CRLF":            strings.ReplaceAll(text.String(), "\n", "\r\n"),
		"UTF-16":          "\xff\xfe" + strings.Join(strings.Split(text.String(), ""), "\x00") + "\x00",
	} {
		d, err := stl.Format().Reader.Read(t.Context(), strings.NewReader(saved), formats.ReadOptions{})
		if err != nil || d.Shapes[0].Curves[0].Bezier().SignedArea() != 16 {
			t.Errorf("%s: %+v, %v", name, d, err)
		}
	}
}

// TestDrawings extrudes each drawing that MDSPLINE_DRAWINGS matches, and by default the samples.
func TestDrawings(t *testing.T) {
	paths := sample.Must(filepath.Glob(cmp.Or(os.Getenv("MDSPLINE_DRAWINGS"), testkit.Data("*.???"))))
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			d, _, err := convert.Load(t.Context(), path, convert.Options{Project: true})
			sample.Must(0, err)
			sample.Must(convert.Drawing(t.Context(), d, convert.Options{Exact: true}))
			var closed []formats.Shape
			for _, s := range d.Shapes {
				if curves := slices.DeleteFunc(slices.Clone(s.Curves), func(c md.Curve) bool { return !c.Closed }); len(curves) > 0 {
					closed = append(closed, filled(s.Style.EvenOdd, curves...))
				}
			}
			if len(closed) == 0 {
				return
			}
			out, options := filepath.Join(t.TempDir(), "out.stl"), formats.WriteOptions{Options: map[string]string{"origin": "corner"}}
			testkit.Succeed(t, "", nil, testkit.Binary, "convert", path, out, "--project", "--option", "origin=corner", "--tolerance", "0.002%", "--effort", "fast")
			volume(t, []byte(testkit.Read(t, out)))
			var solid bytes.Buffer
			sample.Must(stl.Format().Writer.Write(t.Context(), &solid, &formats.Drawing{Shapes: closed}, options))
			if got, want := volume(t, solid.Bytes()), scannedArea(closed, 40000); math.Abs(got/want-1) > 0.005 {
				t.Errorf("volume %g, want %g", got, want)
			}
		})
	}
	if len(paths) == 0 {
		t.Error("there are no drawings")
	}
}
