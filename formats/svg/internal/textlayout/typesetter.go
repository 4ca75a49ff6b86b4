// Package textlayout turns SVG text elements into outlines, in three stages: characters.go gathers an element's
// characters, clusters.go shapes and places their glyphs, and ink.go draws those and their decorations.
package textlayout

import (
	"context"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Typesetter draws the text elements of one document.
type Typesetter struct {
	document   *xmltree.Document
	properties *property.Resolver
	styles     *style.Resolver
	fonts      *typeset.Library
	fontNotes  *formats.Notes
}

// New returns the typesetter for a document, and adds the fonts that it embeds to the library. Characters that
// the fonts lack are noted in fontNotes, even in text that is only measured or used as a clip.
func New(
	d *xmltree.Document, properties *property.Resolver, styles *style.Resolver, fonts *typeset.Library, fontNotes *formats.Notes,
) *Typesetter {
	for _, font := range styles.EmbeddedFonts() {
		fonts.Embed(font.Query, font.Serves, font.Data)
	}
	return &Typesetter{document: d, properties: properties, styles: styles, fonts: fonts, fontNotes: fontNotes}
}

// PaintFunc receives the outlines, in user space, of a run of glyphs or of a decoration, with the state of the element
// that they belong to. It may change both.
type PaintFunc func(s *style.State, curves []md.Curve) error

// layout is the drawing of one text element.
type layout struct {
	*Typesetter
	ctx   context.Context
	log   *report.Log
	paint PaintFunc
}

// Draw lays out the text element whose state is s, and passes its outlines to paint in the order of painting.
func (t *Typesetter) Draw(ctx context.Context, log *report.Log, s *style.State, paint PaintFunc) error {
	l := layout{Typesetter: t, ctx: ctx, log: log, paint: paint}
	clusters, err := l.clustersOf(s)
	if err != nil {
		return err
	}
	return l.paintText(clusters)
}

// Cells returns a rectangle for each cluster of a text, as wide as its advance and as high as its font. SVG takes those,
// and not the ink, for the bounding box.
func (t Typesetter) Cells(ctx context.Context, log *report.Log, s *style.State) (cells []md.Curve, err error) {
	t.fontNotes = nil // The text gets them when it is drawn.
	l := layout{Typesetter: &t, ctx: ctx, log: log}
	clusters, err := l.clustersOf(s)
	for _, c := range clusters {
		font, size := c.span.font, c.span.size
		cell := geom.BoxOf(geom.Pt(0, -font.Ascent*size), geom.Pt(c.advance, -font.Descent*size))
		cells = append(cells, md.Polygon(cell.Corners()...).Transform(c.placement))
	}
	return cells, err
}
