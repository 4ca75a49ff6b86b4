package bitmap

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/edge"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/mosaic"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/palette"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/raster"
)

var (
	laterNote    = formats.Skipped.Note("other-page", "page or frame after the first (save it as a file of its own to trace it)")
	paperNote    = formats.Info.Note("paper-evened", "the paper was lit unevenly, and was made white")
	speckNote    = formats.Info.Note("speck", "speck that was left out; {} keeps them", "option specks=0")
	pixelArtNote = formats.Info.Note("pixel-art", "the image looks like pixel art, so its steps were kept; {} rounds them", "option edges=smooth")
)

// quality is how well an image's pixels tell where its edges are. Lengths are in pixels.
type quality struct {
	noise      float64 // of the places along an edge
	resolution float64 // the tolerance that suits the traced edges
	specks     int     // the area up to which a patch is one
	faintest   float32 // the distance between colours that is more than noise, where white is 255 from black
}

var (
	clean   = quality{noise: 0.05, resolution: 0.18, specks: 1, faintest: 32}
	lossy   = quality{noise: 0.12, resolution: 0.22, specks: 6, faintest: 64}
	stepped = quality{noise: 0.4, resolution: 0.6, specks: 3, faintest: 32} // It has no anti-aliasing.
	square  = quality{resolution: 0.01, faintest: 32}
)

// tracing is one image on its way to a drawing.
type tracing struct {
	image    *raster.Image
	settings settings
	notes    *formats.Notes
	quality  quality
	palette  palette.Palette
	mosaic   *mosaic.Mosaic
}

func trace(ctx context.Context, m *raster.Image, s settings, options formats.ReadOptions) (*formats.Drawing, error) {
	t := &tracing{image: m, settings: s, notes: options.Notes}
	t.notes.Put(laterNote, m.LaterPages)
	if m.EvenPaper() {
		t.notes.Put(paperNote, 1)
	}
	t.findPatches(ctx)
	page := t.pageFor(options.DPI)
	for _, first := range t.removeSpecks() {
		t.notes.Put(speckNote, 1, page.placeOf(first, m.Width))
	}
	if err := t.checkMemory(); err != nil {
		return nil, err
	}
	borders := t.mosaic.Borders(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	switch {
	case t.settings.count > 0 || t.settings.colours != nil: // The user has said what the picture is to lose.
	case len(t.palette.Colours) > 2 && t.isShaded(borders):
		t.notes.Put(photoNote, 1)
	default:
		t.noteFaintLines(page)
	}
	edges := t.edgesOf(ctx, borders)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	d := t.drawing(page, borders, edges)
	return d, d.Validate()
}

// findPatches settles the image's quality and its colours, and divides it by them.
func (t *tracing) findPatches(ctx context.Context) {
	m := t.image
	t.quality = clean
	if m.IsLossy {
		t.quality = lossy
	}
	hasPureColours := !m.IsLossy && m.HasNoAntiAliasing()
	switch isPixelArt := hasPureColours && m.IsBlocky(); {
	case t.settings.edges == "square":
		t.quality = square
	case t.settings.edges == auto && isPixelArt:
		t.quality = square
		t.notes.Put(pixelArtNote, 1)
	case hasPureColours:
		t.quality = stepped
	}
	exact := hasPureColours || t.quality == square
	t.palette = palette.Find(m, cmp.Or(t.settings.count, palette.Most), exact)
	if t.settings.colours != nil {
		t.takeNamedColours()
	}
	labels := t.palette.Labels(ctx, m, exact)
	t.mosaic = mosaic.New(labels, m.Width)
	if !exact && len(t.palette.Colours) > 2 {
		t.removeFringes()
	}
	if t.quality != square {
		t.mosaic.JoinDiagonals(t.regret)
	}
}

// checkMemory refuses an image whose borders cannot fit. Those of a dithered one take far more than its pixels do.
func (t *tracing) checkMemory() error {
	const bytesPerStep = 400 // as measured on noise and on a chessboard
	length := t.mosaic.BorderLength()
	return memory.Check(bytesPerStep*float64(length), fmt.Sprintf("tracing %d pixels of border", length))
}

// removeFringes takes out the slivers that are only the blur between their neighbours.
func (t *tracing) removeFringes() {
	around := t.mosaic.Survey()
	t.mosaic.RemoveSpecks(func(patch int) bool {
		return !around[patch].HasCore && t.palette.IsMixture(t.mosaic.Patches[patch].Label, around[patch].Labels)
	}, t.regret)
}

// coverage returns the share of one patch's colour in a pixel that is a mixture of it and another's.
func (t *tracing) coverage(pixel image.Point, own, other int32) float64 {
	colourOf := func(patch int32) palette.Colour { return t.palette.Colours[t.mosaic.Patches[patch].Label] }
	c := t.palette.Of(t.image.At(pixel.Y*t.image.Width + pixel.X))
	return float64(c.Coverage(colourOf(own), colourOf(other)))
}

// takeNamedColours puts the user's in place of those that were found. What is transparent stays so.
func (t *tracing) takeNamedColours() {
	isPainted := func(c palette.Colour) bool { return !isClear(t.palette.Pixel(c)) }
	colours := slices.DeleteFunc(t.palette.Colours, isPainted)
	colours = colours[:min(len(colours), 1)]
	for _, p := range t.settings.colours {
		colours = append(colours, t.palette.Of(p))
	}
	t.palette.Colours = colours
}

// regret is how much worse another label would suit a pixel than its own.
func (t *tracing) regret(pixel int, own, other uint8) float32 {
	c := t.palette.Of(t.image.At(pixel))
	return c.Distance(t.palette.Colours[other]) - c.Distance(t.palette.Colours[own])
}

// removeSpecks returns the first pixel of each.
func (t *tracing) removeSpecks() []int {
	most := t.settings.specks
	if most < 0 {
		most = t.quality.specks
	}
	if most == 0 {
		return nil
	}
	return t.mosaic.RemoveSpecks(func(patch int) bool { return t.mosaic.Patches[patch].Pixels <= most }, t.regret)
}

func (t *tracing) edgesOf(ctx context.Context, borders []mosaic.Border) (edges []edge.Edge) {
	if t.quality == square {
		for i := range borders {
			edges = append(edges, edge.Square(&borders[i]))
		}
		return edges
	}
	tracer := edge.Tracer{Size: image.Pt(t.image.Width, t.image.Height), Noise: t.quality.noise, Coverage: t.coverage}
	return tracer.Trace(ctx, borders)
}
