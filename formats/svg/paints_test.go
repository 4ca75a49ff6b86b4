package svg_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
)

func TestGroupsBeyondTheLimitAreNoted(t *testing.T) {
	content := `<rect width="1" height="1"/>`
	for i := range formats.MaxNesting + 2 {
		content = fmt.Sprintf(`<g id="level%d">%s</g>`, i, content)
	}
	d, notes := check.Read(t, format, page(content), none)
	if len(d.Shapes[0].Group.Path()) != formats.MaxNesting || !strings.Contains(notes, "2 × id, title or opacity") {
		t.Error(len(d.Shapes[0].Group.Path()), notes)
	}
}

func TestAFloodOfStopsIsRefused(t *testing.T) {
	stops := strings.Repeat(`<stop/><stop stop-color="red"/>`, 2500)
	shapes := strings.Repeat(`<rect width="1" height="1" fill="url(#a)"/>`, 1001)
	check.Refused(t, format, page(`<linearGradient id="a">`+stops+`</linearGradient>`+shapes), "5 million stops")
}

func TestAGradientTakesNoIDThatIsInUse(t *testing.T) {
	d, _ := check.Read(t, format, page(`<linearGradient id="a"><stop/><stop offset="1" stop-color="red"/></linearGradient>
		<rect width="1" height="1" fill="url(#a)"/>`), none)
	text, _ := check.Write(t, format, d, formats.WriteOptions{})
	_, rest, _ := strings.Cut(text, `<linearGradient id="`)
	d.Shapes[0].ID, _, _ = strings.Cut(rest, `"`)
	text, _ = check.Write(t, format, d, formats.WriteOptions{})
	back, _ := check.Read(t, format, text, none)
	if strings.Count(text, `id="`+d.Shapes[0].ID+`"`) != 1 || back.Shapes[0].Style.Fill.Gradient == nil {
		t.Error(text)
	}
}
