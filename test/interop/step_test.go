//go:build interop

package interop_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// body is what FreeCAD must find in a STEP file that is 2 mm high.
type body struct {
	Solids int     `json:"solids"`
	Area   float64 `json:"area"` // in mm²
	Round  int     `json:"cylinders"`
}

func inMillimetres(content string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100" fill-rule="evenodd">` + content + `</svg>`
}

func TestFreeCADReadsSTEP(t *testing.T) {
	const (
		pi     = math.Pi
		lines  = `<g fill="none" stroke="red" stroke-width="0.1">`
		washer = lines + `<rect x="10" y="10" width="40" height="20"/><circle cx="20" cy="20" r="5"/></g>`
	)
	folder, wanted := t.TempDir(), map[string]body{}
	for name, c := range map[string]struct {
		content, flags string
		body
	}{
		"plate":         {washer, "", body{1, 800 - 25*pi, 1}},
		"exact":         {washer, "--exact", body{1, 800 - 25*pi, 1}},
		"inches":        {washer, "--to-units in", body{1, 800 - 25*pi, 1}},
		"metres":        {washer, "--to-units m", body{1, 800 - 25*pi, 1}},
		"huge":          {washer, "--width 400m", body{1, 1e8 * (800 - 25*pi), 1}},
		"small":         {washer, "--width 0.4mm", body{1, 1e-4 * (800 - 25*pi), 1}},
		"kerf":          {washer, "--for cutting --offset 1mm", body{1, 920 + pi - 16*pi, 5}},
		"ellipses":      {`<path d="M10 30a30 15 0 0 1 60 0a30 15 0 0 1 -60 0M30 30a10 4 0 0 1 20 0z"/>`, "", body{1, 450*pi - 20*pi, 0}},
		"one-segment":   {`<path d="M50 10c60 60 -60 60 0 0z"/>`, "--exact", body{1, 1080, 0}},
		"still-handles": {`<path d="M10 10C10 10 40 40 70 10z"/>`, "--exact", body{1, 540, 0}},
		"bow-tie":       {`<path d="M10 10L30 30V10L10 30z"/>`, "", body{2, 200, 0}},
		"island":        {`<path d="M0 0h50v50H0zM10 10h30v30H10zM20 20h10v10H20z"/>`, "", body{2, 1700, 0}},
		"corners":       {`<path d="M0 0h9v9H0zM9 9h9v9H9z"/>`, "", body{2, 162, 0}},
		"shared-line":   {lines + `<path d="M1 1h9v9H1z"/><path d="M10 1h9v9h-9z"/></g>`, "", body{1, 162, 0}},
		"hole-touches":  {`<path d="M0 0h40v40H0zM0 20l10 -10l10 10l-10 10zM20 20l5 -5v10z"/>`, "", body{1, 1375, 0}},
		"hole-tangent":  {`<path d="M0 0h40v40H0zM0 20a9 9 0 0 1 18 0a9 9 0 0 1 -18 0"/>`, "", body{1, 1600 - 81*pi, 1}},
		"hole-parts-it": {`<path d="M0 0h40v20H0zM10 10a10 10 0 0 1 20 0a10 10 0 0 1 -20 0"/>`, "", body{2, 800 - 100*pi, 2}},
		"cusps":         {`<path d="M0 0h20a10 10 0 0 0 -10 10a10 10 0 0 0 -10 -10z"/>`, "", body{1, 200 - 50*pi, 2}},
		"tiny-edges":    {`<path d="M0 0h20l1e-8 1e-8v20l-1e-6 1e-6l-1e-4 0l0 1e-4H0z"/>`, "--exact", body{1, 400, 0}},
		"inlay":         {`<rect width="30" height="30" fill="red"/><circle cx="30" cy="15" r="9" fill="blue"/>`, "", body{2, 900 + 40.5*pi, 2}},
	} {
		arguments := []string{"convert", testkit.Write(t, folder, name+".svg", inMillimetres(c.content)), name + ".step", "--option", "height=2mm"}
		if said := mdspline(t, folder, append(arguments, strings.Fields(c.flags)...)...).Stderr; strings.Contains(said, "may refuse") {
			t.Errorf("%s is in doubt: %s", name, said)
		}
		wanted[name] = c.body
	}
	for _, name := range []string{"bracket.dxf", "gear.svg", "badge.svg"} {
		mdspline(t, folder, "convert", testkit.Data(name), name+".stp", "--option", "height=2mm")
		mdspline(t, folder, "convert", testkit.Data(name), name+"-flat.stp", "--option", "height=0")
		mdspline(t, folder, "convert", testkit.Data(name), name+".stl", "--option", "height=2mm")
	}
	testkit.Write(t, folder, "layers.dxf", testkit.DXF(
		"0 SECTION|2 ENTITIES|0 CIRCLE|8 Tür 板|62 1|10 0|20 0|40 5|0 CIRCLE|8 it's|62 5|10 20|20 0|40 5|0 ENDSEC|0 EOF"))
	mdspline(t, folder, "convert", "layers.dxf", "layers.stp")
	text, err := json.Marshal(wanted)
	if err != nil {
		t.Fatal(err)
	}
	testkit.Write(t, folder, "wanted.json", string(text))
	t.Setenv("DRAWINGS", folder)
	inFreeCAD(t, "freecadcmd", script("freecad_step_test.py"))
}
