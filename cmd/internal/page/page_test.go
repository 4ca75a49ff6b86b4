package page_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/cmd/internal/page"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/watch"
	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// flags returns the settings for a list such as "join=0.1 project=true".
func flags(list string) (settings []options.Setting) {
	for flag := range strings.FieldsSeq(list) {
		name, value, _ := strings.Cut(flag, "=")
		settings = append(settings, options.Setting{Option: name, Value: value})
	}
	return settings
}

// tryToConvert opens a file and converts it, as the page's scripts do. An empty format is the whole document.
func tryToConvert(t *testing.T, name, content, format, list string) (page.Job, page.Answer, error) {
	t.Helper()
	job := page.Job{Kind: "open", Name: name, File: []byte(content), Settings: page.Settings{Options: flags(list), Format: format}}
	job.Reading = slices.DeleteFunc(flags(list), func(s options.Setting) bool { return !options.Named(s.Option).Reads })
	job.Sheet = *sample.Must(page.Do(t.Context(), job, nil)).Sheet
	job.Kind = "convert"
	answer, err := page.Do(t.Context(), job, nil)
	return job, answer, err
}

func converted(t *testing.T, name, content, format, list string) page.Answer {
	t.Helper()
	_, answer, err := tryToConvert(t, name, content, format, list)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func dataOf(layers []page.Layer, label string) []float64 {
	for _, l := range layers {
		if l.Label == label {
			return l.Data
		}
	}
	return nil
}

func marks(layers []page.Layer, label string) (points []geom.Point) {
	for mark := range slices.Chunk(dataOf(layers, label), 3) {
		points = append(points, geom.Pt(mark[1], mark[2]))
	}
	return points
}

func TestResultsLieOverTheSourceInEveryFormat(t *testing.T) {
	sources := map[string]string{
		"roof.svg": `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100"><path fill="none" stroke="red" d="M10 50l40 1l60 -1"/></svg>`,
		"roof.dxf": testkit.DXF(`0 SECTION|2 ENTITIES|0 LWPOLYLINE|90 3|10 10|20 50|10 50|20 51|10 110|20 50|0 ENDSEC|0 EOF`),
	}
	for name, roof := range sources {
		for _, format := range []string{"", "dxf", "svg", "svgz", "mdspline", "mdpack", "bezier"} {
			answer := converted(t, name, roof, format, "tolerance=3")
			origin, points := answer.Result.Frame.Origin, answer.Result.Report.After.Points
			ends := geom.BoxOf(marks(answer.Layers, "open end")...)
			if ends.Min.Add(origin).Dist(geom.Pt(10, 50)) > 3 || math.Abs(ends.Size().X-100) > 6 || points != 2 {
				t.Errorf("%s to %s: %d points, with ends in %v", name, format, points, ends)
			}
			job := page.Job{Kind: "locate", Pieces: [2][]float64{dataOf(answer.Layers, "source"), dataOf(answer.Layers, "line")}}
			worst := marks(sample.Must(page.Do(t.Context(), job, nil)).Layers, "greatest deviation")[0].Add(origin)
			if math.Abs(worst.X-50) > 10 {
				t.Errorf("%s to %s: the greatest deviation is at %v", name, format, worst)
			}
		}
	}
}

func TestEachSettingTakesEffect(t *testing.T) {
	drawing := testkit.DXF(`0 SECTION|2 ENTITIES|0 TEXT|1 hello|0 CIRCLE|10 5|20 5|40 2|0 CIRCLE|10 5|20 5|40 2
		0 LINE|10 0|20 0|11 9|21 0|0 LINE|10 9.05|20 0|11 9|21 9|0 LINE|10 20|20 0|11 29|21 0|31 7
		0 ELLIPSE|10 20|20 30|11 8|21 0|40 0.5|41 0|42 6.283185307179586|0 ENDSEC|0 EOF`)
	plain := converted(t, "a.dxf", drawing, "dxf", "tolerance=0.1")
	for _, test := range []struct {
		format, flag, word string
		before, after      int
	}{
		{"", "", "hello", 0, 1},
		{"dxf", "form=lines-and-arcs", "\nELLIPSE", 1, 0},
		{"dxf", "duplicates=remove", "\nCIRCLE", 2, 1},
		{"dxf", "join=0.1", "\nLINE\n", 3, 1},
		{"dxf", "option=version=R12", "AC1009", 0, 1},
		{"dxf", "project=true", "31\n7", 1, 0},
	} {
		set := converted(t, "a.dxf", drawing, test.format, "tolerance=0.1 "+test.flag)
		before, after := strings.Count(string(plain.Output), test.word), strings.Count(string(set.Output), test.word)
		if before != test.before || after != test.after {
			t.Errorf("%q: %q is there %d times, and without it %d", test.flag, test.word, after, before)
		}
	}
}

func TestAJobShowsItsRolesAndIsJudged(t *testing.T) {
	panel := testkit.Read(t, testkit.Data("recipes/panel.svg"))
	job, answer, err := tryToConvert(t, "panel.svg", panel, "dxf", "for=cutting offset=0.1mm")
	result := sample.Must(answer, err).Result
	wantInks := []page.Ink{{"Cut", "#ff0000", 9}, {"Score", "#0000ff", 1}, {"", "#000000", 1}}
	if !slices.Equal(job.Sheet.Inks, wantInks) {
		t.Errorf("the inks are %v", job.Sheet.Inks)
	}
	for _, use := range []watch.Use{{Layer: "Cut", Colour: "#ff0000", IsCut: true}, {Layer: "Score", Colour: "#0000ff"}, {Colour: "#000000"}} {
		if !slices.Contains(result.Job.Uses, use) {
			t.Errorf("%v is not among %v", use, result.Job.Uses)
		}
	}
	if !result.IsChecked || len(result.Doubts) > 0 || dataOf(answer.Layers, "part") == nil || dataOf(answer.Layers, "mark") == nil {
		t.Errorf("checked is %t, with the doubts %v", result.IsChecked, result.Doubts)
	}
	doubts := converted(t, "a.svg", string(svgOf(`<circle cx="50" cy="50" r="9"/>`)), "svg", "for=sticker").Result.Doubts
	if len(doubts) != 1 || doubts[0].Code != "no-unit" {
		t.Errorf("a sticker in pixels has the doubts %v", doubts)
	}
	doubts = converted(t, "box.svg", testkit.Read(t, testkit.Data("recipes/box.svg")), "dxf", "for=cutting").Result.Doubts
	if len(doubts) != 1 || doubts[0].Code != "role" {
		t.Errorf("without a kerf, a box with a frame in another colour has the doubts %v", doubts)
	}
}

func TestAStoredSplineIsNotFittedAgain(t *testing.T) {
	report := converted(t, "parts.mdpack", testkit.Read(t, testkit.Data("v1/parts.mdpack")), "mdspline", "").Result.Report
	if !report.Exact || report.After.Points != report.Before.Points {
		t.Errorf("got %v", report)
	}
}

func TestACompressedDocumentKeepsItsExtension(t *testing.T) {
	zipped := converted(t, "a.svg", testkit.Read(t, testkit.Data("badge.svg")), "svgz", "").Output
	for _, name := range []string{"b.svgz", "b.svg"} {
		answer := converted(t, name, string(zipped), "", "")
		if answer.Command.Output != "b-compact.svgz" || answer.Output[0] != 0x1f {
			t.Errorf("%s gives %s, which starts with %q", name, answer.Command.Output, answer.Output[0])
		}
	}
}

func TestAPDFGetsOnlyItsCommand(t *testing.T) {
	answer := converted(t, "-plan.PDF", "%PDF-1.4", "dxf", "for=cutting mirror=true width=300mm")
	const want = "convert ./-plan.PDF ./-plan-cut.dxf --for cutting --mirror --width 300mm"
	if got := strings.Join(answer.Command.Arguments, " "); got != want || answer.Result != nil {
		t.Errorf("got %s", got)
	}
}

func TestEachShapingTakesEffect(t *testing.T) {
	file := svgOf(`<rect width="100" height="100" fill="#fff"/><rect x="10" y="10" width="20" height="20"/>
		<rect x="20" y="20" width="20" height="20"/><path d="M10 70h100" stroke="red" stroke-width="4" stroke-dasharray="9"/>`)
	for code, flag := range map[string]string{
		"welded":          "overlaps=weld",
		"paper":           "paper=white",
		"stroke-outlined": "strokes=outline",
		"clipped":         "crop=true",
		"dashes-split":    "dashes=split",
		"ordered":         "order=inside-first",
		"vanished":        "offset=-15px",
	} {
		hasCode := func(n formats.Note) bool { return n.Code == code }
		for _, chosen := range []string{flag, ""} {
			notes := converted(t, "a.svg", string(file), "svg", "tolerance=0.1 "+chosen).Result.Report.Notes
			if slices.ContainsFunc(notes, hasCode) != (chosen != "") {
				t.Errorf("%q: looked for %s in %v", chosen, code, notes)
			}
		}
	}
}

func TestErrorsNameTheFile(t *testing.T) {
	for _, test := range [][4]string{
		{"open", "a.dxf", "", "a.dxf: the file is empty"},
		{"open", "a.svg", string(svgOf("<path/>")[:66]), "a.svg: line 1"},
		{"open", "a.mdpack", "\x89MDP\x01 and no more", "a.mdpack: the file is damaged"},
		{"open", "a.png", "\x89PNG\r\n\x1a\n", "a.png: "},
		{"open", "a.dwg", "AC1027", "a.dwg: DWG is not read"},
		{"open", "a.txt", "hello", "a.txt: this is not a DXF"},
		{"font", "a.ttf", "nonsense", "the font a.ttf: "},
	} {
		_, err := page.Do(t.Context(), page.Job{Kind: test[0], Name: test[1], File: []byte(test[2])}, nil)
		if !strings.HasPrefix(fmt.Sprint(err), test[3]) {
			t.Errorf("got %v, want %s", err, test[3])
		}
	}
}
