package page_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/cmd/internal/page"
	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// someSettings has a row for each control, with values that the user may pick.
var someSettings = [][]string{
	{"for=cutting", "for=sticker"}, {"for=cutting"}, {"tolerance=0.1mm", "tolerance=0.3%", "tolerance=0.002in"},
	{"width=300mm", "height=2in", "width=48px", "width=50%"}, {"width=80mm"}, {"offset=0.1mm", "offset=3mm", "offset=-0.2mm"},
	{"mirror=true"}, {"dpi=25.4", "units=cm"}, {"overlaps=weld", "overlaps=silhouette", "overlaps=keep"}, {"strokes=outline"},
	{"paper=white"}, {"crop=true"}, {"holes=fill"}, {"text=true"}, {"continuity=g1"}, {"split=colour", "split=part"},
	{"duplicates=remove"}, {"layers-by=colour"},
}

func randomSettings(r *rand.Rand, name string) (format, list string) {
	outputs := []string{"dxf", "svg", "svgz", "mdspline", "mdpack", "bezier", ""}
	if filepath.Ext(name) == ".png" {
		outputs = outputs[:len(outputs)-1]
	}
	format = outputs[r.IntN(len(outputs))]
	var chosen []string
	for _, row := range someSettings {
		flag := row[r.IntN(len(row))]
		option := options.Named(flags(flag)[0].Option)
		isTaken := format != "" || option.Commands&options.Simplify != 0 && option.Group != options.Size
		isRepeated := slices.ContainsFunc(chosen, func(other string) bool { return strings.HasPrefix(other, option.Name+"=") })
		if r.IntN(4) == 0 && isTaken && !isRepeated {
			chosen = append(chosen, flag)
		}
	}
	return format, strings.Join(chosen, " ")
}

// boundsOf returns the box round the outlines of a picture.
func boundsOf(picture *page.Picture) geom.Box {
	box := geom.EmptyBox()
	var pen geom.Point
	for data := picture.Data; len(data) > 0; {
		verb := int(data[0])
		data = data[1:]
		switch verb {
		case 0: // a shape
			data = data[1:]
		case -2: // a close
		default:
			points := []geom.Point{pen}
			for range max(verb, 1) {
				pen, data = geom.Pt(data[0], data[1]), data[2:]
				points = append(points, pen)
			}
			if verb > 0 {
				box = box.Union(bezier.New(points...).Bounds())
			}
		}
	}
	return box
}

// measured returns the size in mm that `info` gives for a download, or for all the files in it.
func measured(t *testing.T, folder string, answer page.Answer) geom.Point {
	t.Helper()
	paths := []string{filepath.Join(folder, answer.Command.Output)}
	if answer.Result.Files != nil {
		archive := sample.Must(zip.NewReader(bytes.NewReader(answer.Output), int64(len(answer.Output))))
		paths = nil
		for _, name := range answer.Result.Files {
			paths = append(paths, testkit.Write(t, folder, name, string(sample.Must(fs.ReadFile(archive, name)))))
		}
	}
	box := geom.EmptyBox()
	for _, path := range paths {
		s := sample.Must(convert.Info(t.Context(), path, convert.Options{}))
		low, scale := geom.Pt(s.Min[0], s.Min[1]), s.Units.Millimetres()
		box = box.Union(geom.BoxOf(low.Scale(scale), low.Add(geom.Pt(s.Size[0], s.Size[1])).Scale(scale)))
	}
	return box.Size()
}

func TestSizeViewDownloadAndCommandAgree(t *testing.T) {
	testkit.DependOnSource(t)
	names := []string{"badge.svg", "plate.dxf", "recipes/logo.svg", "recipes/logo.png", "recipes/panel.svg", "recipes/icons/home.svg"}
	for seed := range 90 {
		path := names[seed%len(names)]
		name := filepath.Base(path)
		format, list := randomSettings(rand.New(rand.NewPCG(uint64(seed), 0)), name)
		t.Run(fmt.Sprint(name, " ", format, " ", list), func(t *testing.T) {
			t.Parallel()
			folder, content := t.TempDir(), testkit.Read(t, testkit.Data(path))
			answer := converted(t, name, content, format, list)
			testkit.Write(t, folder, name, content)
			testkit.Succeed(t, folder, nil, testkit.Binary, answer.Command.Arguments...)
			if testkit.Read(t, folder, answer.Command.Output) != string(answer.Output) {
				t.Errorf("%v writes another file", answer.Command.Arguments)
			}
			result := answer.Result
			shown := result.Size.Scale(result.Units.Millimetres())
			if size := measured(t, folder, answer); size.Dist(shown) > 1e-6*shown.Len() {
				t.Errorf("the size shown is %v mm, and the download's %v", shown, size)
			}
			view := boundsOf(answer.Picture)
			if size := view.Size().Scale(result.Report.Units.Millimetres()); size.Dist(shown) > 1e-4*shown.Len() {
				t.Errorf("the size shown is %v mm, and the After view's %v", shown, size)
			}
			if math.Min(view.Min.X, view.Min.Y) < 0 || view.Max.X > result.Frame.Size.X || view.Max.Y > result.Frame.Size.Y {
				t.Errorf("the After view, %v, leaves its frame, %v", view, result.Frame.Size)
			}
		})
	}
}
