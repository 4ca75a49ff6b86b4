// Package write makes a PDF of one page from a drawing.
package write

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

const pointsPerMillimetre = 72 / 25.4

// The sides of a page that Acrobat opens, in the page's own unit, and the largest such unit, in points.
const (
	shortestSide = 3
	longestSide  = 14400
	largestUnit  = 75000
)

const (
	roundingShare = 0.1  // of the slack; the rest is for arcs
	finestArcs    = 1e-7 // of the page, for arcs where there is no slack; viewers calculate no finer
)

// writer gathers the objects of a file. All its streams have the page's space, and share one dictionary of resources.
type writer struct {
	*file
	ctx      context.Context
	notes    *formats.Notes
	toPage   geom.Transform
	scale    float64 // of toPage
	decimals int
	hairline float64 // on the page
	// These are how far the cubics for an arc may be from it, and how far any has been, in the drawing.
	arcSlack, arcDeviation float64

	resources reference
	named     map[string]*strings.Builder // the entries of each kind of resource
	isNamed   map[reference]bool
	layers    layers
}

// File writes a drawing at true size, and returns a bound on how far its curves move. The hairline's width is in mm.
func File(ctx context.Context, out io.Writer, d *formats.Drawing, hairline float64, options formats.WriteOptions) (float64, error) {
	toPoints := d.Units.Millimetres() * pointsPerMillimetre
	sheet := sheetOf(d, toPoints)
	unit := max(math.Ceil(max(sheet.Size().X, sheet.Size().Y)*toPoints/longestSide), 1)
	if unit > largestUnit {
		return 0, errors.New("the page would be more than the 381 km across that PDF allows; make it smaller with --scale or --width")
	}
	if unit > 1 {
		const text = "the page is more than 5.08 m across, and programs that know no UserUnit show it %g times too small"
		options.Notes.Put(formats.Warning.Note("large-page", fmt.Sprintf(text, unit)), 1)
	}
	w := &writer{
		file: newFile(), ctx: ctx, notes: options.Notes, scale: toPoints / unit, hairline: hairline * pointsPerMillimetre / unit,
		named: map[string]*strings.Builder{}, isNamed: map[reference]bool{},
	}
	w.toPage = geom.Translation(geom.Pt(-sheet.Min.X, -sheet.Min.Y)).Then(geom.Scaling(w.scale, w.scale, 1))
	w.decimals = decimalsFor(roundingShare * options.Slack * w.scale)
	w.arcSlack = cmp.Or((1-roundingShare)*options.Slack, finestArcs*sheet.Diagonal())
	catalogue, pages, page := w.reserve(), w.reserve(), w.reserve()
	w.resources = w.reserve()
	w.listLayers(d)
	data, err := w.content(d.Shapes, 0)
	if err != nil {
		return 0, err
	}
	size := numbers(max(sheet.Size().X*w.scale, shortestSide), max(sheet.Size().Y*w.scale, shortestSide))
	const pageEntries = "<</Type/Page/Parent %v/MediaBox[0 0 %s]/UserUnit %s/Resources %v/Contents %v>>"
	w.set(page, pageEntries, pages, size, numbers(unit), w.resources, w.addStream("", data))
	w.set(pages, "<</Type/Pages/Count 1/Kids[%v]>>", page)
	w.set(catalogue, "<</Type/Catalog/Pages %v/ViewerPreferences<</PrintScaling/None>>%s>>", pages, w.layers.properties())
	w.setResources()
	return w.arcDeviation + roundingError(w.decimals)/w.scale, w.writeTo(out, catalogue)
}

// sheetOf returns the drawing's page. Without one, it leaves a margin, since drivers drop a line on the very edge.
func sheetOf(d *formats.Drawing, toPoints float64) geom.Box {
	if d.Page != nil {
		return *d.Page
	}
	box := d.Bounds()
	if box.Empty() {
		box = geom.Box{}
	}
	reach := 0.0
	for _, s := range d.Shapes {
		reach = max(reach, s.Style.Reach())
	}
	return box.Padded(max(reach, pointsPerMillimetre/toPoints))
}

func roundingError(decimals int) float64 { return math.Pow10(-decimals) / math.Sqrt2 }

func decimalsFor(slack float64) int {
	const fewest, most = 3, 6 // Viewers calculate in single precision, so more would only make the file larger.
	decimals := fewest
	for decimals < most && roundingError(decimals) > slack {
		decimals++
	}
	return decimals
}

// name returns what the streams call an object that is a resource of some kind.
func (w *writer) name(kind string, r reference) string {
	name := fmt.Sprintf("/R%d", int(r))
	if !w.isNamed[r] {
		w.isNamed[r] = true
		w.named[kind] = cmp.Or(w.named[kind], new(strings.Builder))
		fmt.Fprintf(w.named[kind], "%s %v", name, r)
	}
	return name
}

func (w *writer) setResources() {
	var entries strings.Builder
	for _, kind := range slices.Sorted(maps.Keys(w.named)) {
		fmt.Fprintf(&entries, "/%s<<%s>>", kind, w.named[kind])
	}
	w.set(w.resources, "<<%s>>", entries.String())
}

// addGroup returns a form that is painted as one, within a box on the page.
func (w *writer) addGroup(data []byte, box geom.Box, space string) reference {
	const entries = "/Type/XObject/Subtype/Form/BBox[%s]/Group<</S/Transparency/I true/CS/%s>>/Resources %v"
	return w.addStream(fmt.Sprintf(entries, numbers(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y), space, w.resources), data)
}

// boxOf returns a box on the page around all that some shapes paint.
func (w *writer) boxOf(shapes ...formats.Shape) geom.Box {
	box := geom.EmptyBox()
	for _, s := range shapes {
		box = box.Union(md.Bounds(s.Curves).Padded(s.Style.Reach()))
	}
	if box.Empty() {
		return geom.Box{}
	}
	return geom.BoxOf(w.toPage.Apply(box.Min), w.toPage.Apply(box.Max)).Padded(w.hairline + 1)
}
