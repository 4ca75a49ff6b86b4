package stl_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/plugins/stl"
)

func TestWaysOfWritingAMesh(t *testing.T) {
	two, cube := testkit.Read(t, "testdata", "two-solids.stl"), testkit.Read(t, "testdata", "nan-normals.stl")
	binary := testkit.Read(t, "testdata", "trailing-byte.stl")
	exact := binary[:len(binary)-1]
	for name, c := range map[string]struct{ text, want string }{
		"two solids":          {two, "[100 100]"},
		"NaN normals":         {cube, "[100]"},
		"upper case":          {strings.ToUpper(cube), "[100]"},
		"no name":             {strings.ReplaceAll(cube, "solid a", "solid"), "[100]"},
		"a keyword as a name": {strings.ReplaceAll(cube, "solid a", "solid my vertex 1"), "[100]"},
		"no normals":          {regexp.MustCompile(" normal .*").ReplaceAllString(cube, ""), "[100]"},
		"one line":            {strings.ReplaceAll(cube, "\n", " "), "[100]"},
		"decimal commas":      {strings.ReplaceAll(cube, " 10", " 10,0"), "[100]"},
		"no end":              {cube[:strings.Index(cube, "endsolid")], "[100] warning"},
		"a trailing byte":     {binary, "[100]"},
		"solid, but binary":   {"solid facet " + binary[12:], "[100]"},
		"no count":            {exact[:80] + "\x00\x00\x00\x00" + exact[84:], "[100]"},
		"two binary solids":   {exact + exact, "[100 100]"},
		"data after the end":  {exact + strings.Repeat("x", 60), "[100] skipped"},
		"truncated text":      {cube[:strings.LastIndex(cube, "vertex")+9], "line 83: the file is truncated"},
		"truncated binary":    {binary[:600], "truncated"},
		"a word for a number": {strings.Replace(cube, "vertex 0", "vertex zero", 1), `line 4: expected a coordinate, found "zero"`},
	} {
		var notes formats.Notes
		d, err := stl.Format().Reader.Read(t.Context(), strings.NewReader(c.text), formats.ReadOptions{Notes: &notes})
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: %v", name, err)
			}
			continue
		}
		var areas []float64
		for curve := range d.Curves {
			areas = append(areas, curve.Bezier().SignedArea())
		}
		got := fmt.Sprint(areas)
		for _, n := range notes.List() {
			got += strings.TrimSuffix(" "+string(n.Level), " info")
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
