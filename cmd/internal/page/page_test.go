package page_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/cmd/internal/page"
	"github.com/mdspline/mdspline/internal/document/scene"
	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// flags returns the settings for a list such as "join=0.1 project=true".
func flags(list string) (settings []options.Setting) {
	for flag := range strings.FieldsSeq(list) {
		name, value, _ := strings.Cut(flag, "=")
		settings = append(settings, options.Setting{Option: name, Value: value})
	}
	return settings
}

// converted opens a file and converts it.
func converted(t *testing.T, name, content string, settings page.Settings) (page.Job, page.Answer) {
	t.Helper()
	return openedAndConverted(t, page.Job{Name: name, File: []byte(content), Settings: settings})
}

func openedAndConverted(t *testing.T, job page.Job) (page.Job, page.Answer) {
	t.Helper()
	job.Kind = "open"
	job.Sheet, job.Kind = *sample.Must(page.Do(t.Context(), job, nil)).Sheet, "convert"
	return job, sample.Must(page.Do(t.Context(), job, nil))
}

func marks(layers []scene.Layer, label string) (points []geom.Point) {
	for _, l := range layers {
		for at := 0; l.Label == label && at < len(l.Data); at += 3 {
			points = append(points, geom.Pt(l.Data[at+1], l.Data[at+2]))
		}
	}
	return points
}

const roof = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100"><path fill="none" stroke="red" d="M10 50l40 1l60 -1"/></svg>`

func TestResultsLieOverTheSourceInEveryFormat(t *testing.T) {
	for _, format := range []string{"dxf", "svg", "svgz", "mdspline", "mdpack", "bezier"} {
		job, answer := converted(t, "roof", roof, page.Settings{Options: flags("tolerance=3px"), Format: format})
		ends := geom.BoxOf(marks(answer.Layers, "open end")...)
		if ends.Min.Add(job.Sheet.Origin).Dist(geom.Pt(10, 50)) > 3 || math.Abs(ends.Size().X-100) > 6 || answer.Report.After.Points != 2 {
			t.Errorf("%s: %d points, with ends in %v", format, answer.Report.After.Points, ends)
		}
		job.Kind, job.Output = "locate", answer.Output
		if worst := sample.Must(page.Do(t.Context(), job, nil)).Worst; math.Abs(worst.X-50) > 10 {
			t.Errorf("%s: the greatest deviation is at %v", format, worst)
		}
	}
}

func TestEachSettingTakesEffect(t *testing.T) {
	drawing := testkit.DXF(`0 SECTION|2 ENTITIES|0 TEXT|1 hello|0 CIRCLE|10 5|20 5|40 2|0 CIRCLE|10 5|20 5|40 2
		0 LINE|10 0|20 0|11 9|21 0|0 LINE|10 9.05|20 0|11 9|21 9|0 LINE|10 20|20 0|11 29|21 0|31 7
		0 ELLIPSE|10 20|20 30|11 8|21 0|40 0.5|41 0|42 6.283185307179586|0 ENDSEC|0 EOF`)
	for _, test := range []struct {
		settings      page.Settings
		word          string
		before, after int
	}{
		{page.Settings{Whole: true}, "hello", 0, 1},
		{page.Settings{Options: flags("form=lines-and-arcs")}, "\nELLIPSE", 1, 0},
		{page.Settings{Options: flags("duplicates=remove")}, "\nCIRCLE", 2, 1},
		{page.Settings{Options: flags("join=0.1")}, "\nLINE\n", 3, 1},
		{page.Settings{Options: flags("option=version=R12")}, "AC1009", 0, 1},
		{page.Settings{Options: flags("project=true")}, "31\n7", 1, 0},
	} {
		test.settings.Options = append(test.settings.Options, flags("tolerance=0.1")...)
		test.settings.Format = "dxf"
		_, plain := converted(t, "a.dxf", drawing, page.Settings{Options: flags("tolerance=0.1"), Format: "dxf"})
		_, set := converted(t, "a.dxf", drawing, test.settings)
		before, after := strings.Count(string(plain.Output), test.word), strings.Count(string(set.Output), test.word)
		if before != test.before || after != test.after {
			t.Errorf("%+v: %q is there %d times, and without it %d", test.settings, test.word, after, before)
		}
	}
}

func TestErrorsNameTheFile(t *testing.T) {
	for _, test := range [][3]string{
		{"a.dxf", "", "a.dxf: the file is empty"},
		{"a.svg", roof[:80], "a.svg: line 1"},
		{"a.mdpack", "\x89MDP\x01 and no more", "a.mdpack: the file is damaged"},
		{"a.dwg", "AC1027", "a.dwg: DWG is not read"},
		{"a.txt", "hello", "a.txt: this is not a DXF"},
	} {
		_, err := page.Do(t.Context(), page.Job{Kind: "open", Name: test[0], File: []byte(test[1])}, nil)
		if !strings.HasPrefix(fmt.Sprint(err), test[2]) {
			t.Errorf("got %v, want %s", err, test[2])
		}
	}
}
