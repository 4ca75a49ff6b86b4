package manual_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"text/template"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// figures lists what the manual says of its samples. The words are a template, which gets the command's convert.Report.
var figures = []struct{ page, command, words string }{
	{
		"README.md",
		"convert testdata/badge.svg badge.mdspline --tolerance 0.05mm",
		"A drawing of {{.Before.Points}} points, and the same within {{.Tolerance}} mm in {{.After.Points}}]",
	}, {
		"README.md",
		"convert testdata/badge.svg badge.mdspline --tolerance 0.05mm",
		"has {{.Before.Points}} control points, and {{.After.Points}} as `.mdspline` at {{.Tolerance}} mm",
	}, {
		"README.md",
		"convert testdata/badge.svg badge.dxf --tolerance 0.05mm",
		"As DXF it needs {{.After.Points}}.",
	}, {
		"README.md",
		"convert testdata/gear.svg gear.mdspline --tolerance 0.05mm",
		"into {{.Before.Segments}} lines. At {{.Tolerance}} mm it comes back in {{.After.Points}} points",
	}, {
		"docs/commands.md",
		"convert testdata/bracket.dxf bracket.mdspline",
		"```text\n{{.}}\n```",
	}, {
		"docs/recipes.md",
		"simplify testdata/bracket.dxf light.dxf --tolerance 0.05mm",
		"\n{{.Before.Points}} points become {{.After.Points}},",
	}, {
		"docs/recipes.md",
		"simplify testdata/recipes/map.svg map.svg --tolerance 0.25px",
		"from {{.Before.Bytes}} to {{.After.Bytes}} bytes",
	}, {
		"docs/recipes.md",
		"convert testdata/recipes/label.svg label.bezier.json --text --no-system-fonts --max-degree 2 --tolerance 0.1px",
		"with {{.After.Points}} points for the font's {{.Before.Points}}.",
	}, {
		"docs/recipes.md",
		"convert testdata/recipes/label.svg label.mdpack --text --no-system-fonts --tolerance 0.1px",
		"into {{.After.Bytes}} bytes",
	},
}

func TestFiguresAreTrue(t *testing.T) {
	testkit.DependOnSource(t)
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS(testkit.Data(""))); err != nil {
		t.Fatal(err)
	}
	for _, figure := range figures {
		summary := testkit.Succeed(t, folder, nil, testkit.Binary, strings.Fields(figure.command+" --json")...).Stderr
		var report convert.Report
		if err := json.Unmarshal([]byte(summary), &report); err != nil {
			t.Fatal(err)
		}
		var words strings.Builder
		if err := template.Must(template.New("").Parse(figure.words)).Execute(&words, &report); err != nil {
			t.Fatal(err)
		}
		page := testkit.Read(t, testkit.Root(), figure.page)
		if !strings.Contains(page, words.String()) {
			t.Errorf("%s should say this, and scripts/pictures may need to run:\n%s", figure.page, &words)
		}
		// The README's captions have no commands beside them.
		if figure.page != "README.md" && !strings.Contains(page, "mdspline "+figure.command+"\n") {
			t.Errorf("%s no longer shows the command that its figure comes from: %s", figure.page, figure.command)
		}
	}
}
