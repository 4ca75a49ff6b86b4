package testkit

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// CSSCase is a small SVG with what a browser paints of it.
type CSSCase struct {
	SVG    string     `json:"svg"`
	Bounds [4]float64 `json:"bounds"` // left, top, right and bottom, in px
	Color  [4]float64 `json:"color"`  // red, green, blue and alpha, from 0 to 255
}

// CSSCases returns the table that both the SVG reader and Chromium are held to.
func CSSCases(t testing.TB) (cases []CSSCase) {
	t.Helper()
	for line := range strings.Lines(Read(t, filepath.Join(Root(), "formats", "svg", "testdata", "css.txt"))) {
		values, content, isCase := strings.Cut(line, " | ")
		if !isCase || strings.HasPrefix(line, "#") {
			continue
		}
		c := CSSCase{SVG: `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">` + strings.TrimSpace(content) + "</svg>"}
		var rgba []byte
		if _, err := fmt.Sscanf(values, "%g %g %g %g #%x", &c.Bounds[0], &c.Bounds[1], &c.Bounds[2], &c.Bounds[3], &rgba); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		for i, channel := range rgba {
			c.Color[i] = float64(channel)
		}
		cases = append(cases, c)
	}
	if len(cases) == 0 {
		t.Fatal("there are no cases")
	}
	return cases
}
